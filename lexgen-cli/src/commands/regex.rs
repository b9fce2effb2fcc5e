//! `lexgen regex`.

use std::io::Write;

use lexgen_core::regular::{self, Dfa, Notation, Pattern};

use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

#[derive(clap::Subcommand)]
pub(crate) enum Regex {
    /// Say whether two patterns are one language, or print a shortest word that parts them
    #[command(after_help = "Examples:
  lexgen regex equal '(a|b)*' '(a*b*)*'
  lexgen regex equal --textbook '(1*01*01*)*' '1*(01*01*)*'

The exit status is 1 if they differ.")]
    Equal {
        #[command(flatten)]
        syntax: Syntax,
        /// A pattern
        #[arg(allow_hyphen_values = true)]
        a: String,
        /// Another
        #[arg(allow_hyphen_values = true)]
        b: String,
    },
    /// Print a pattern rebuilt from the minimal DFA
    #[command(after_help = "Examples:
  lexgen regex simplify '[0-9]+|[0-9]+\\.[0-9]+'
  lexgen regex simplify --textbook --method kleene '(a*b*)*'")]
    Simplify {
        /// The way back from the automaton
        #[arg(long, value_enum, default_value = "elimination")]
        method: Method,
        #[command(flatten)]
        subject: Subject,
    },
    /// Print a pattern's characteristic equations, one for each state of the minimal DFA
    #[command(after_help = "Example:
  lexgen regex equations --textbook '10+(0+1)*1'")]
    Equations(Subject),
    /// Say whether the last n characters of a word decide if it matches, with the least n
    #[command(after_help = "Examples:
  lexgen regex definite --textbook '10+(0+1)*1'
  lexgen regex definite --alphabet '[ -~]' '.*\\.rs'

The exit status is 1 if the language is not definite.")]
    Definite {
        /// A pattern that mentions the characters of the alphabet [default: the pattern itself]
        #[arg(long, value_name = "PATTERN")]
        alphabet: Option<String>,
        #[command(flatten)]
        subject: Subject,
    },
}

#[derive(clap::Args)]
pub(crate) struct Subject {
    #[command(flatten)]
    syntax: Syntax,
    /// The pattern
    #[arg(allow_hyphen_values = true)]
    pattern: String,
}

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Syntax {
    /// Use textbook notation: + for union, juxtaposition, *, ε and ∅
    #[arg(long)]
    textbook: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Method {
    /// State elimination
    Elimination,
    /// Kleene's recurrence
    Kleene,
}

impl From<regular::Error> for Failure {
    fn from(error: regular::Error) -> Self {
        Self::Message(error.to_string())
    }
}

impl Syntax {
    pub(super) fn notation(self) -> Notation {
        if self.textbook { Notation::Textbook } else { Notation::Regex }
    }

    fn parse(self, text: &str) -> Result<Pattern, Failure> {
        Pattern::parse(text, self.notation()).map_err(|error| mistake_in(text, &error))
    }

    fn automaton(self, text: &str) -> Result<Dfa, Failure> {
        self.parse(text)?.to_dfa().map_err(|error| mistake_in(text, &error))
    }

    fn rebuild(self, dfa: &Dfa, method: Method) -> Result<String, regular::Error> {
        let method = match method {
            Method::Elimination => regular::Method::Elimination,
            Method::Kleene => regular::Method::Kleene,
        };
        dfa.to_pattern(method)?.print(self.notation())
    }
}

/// The error, with the part of `text` that is at fault marked below it.
pub(super) fn mistake_in(text: &str, error: &regular::Error) -> Failure {
    const MARGIN: usize = 40;
    let span = error.span().unwrap_or(0..text.len());
    let shown = |part: &str| -> Vec<char> {
        terminal::escape_controls(part).replace('\n', r"\n").chars().collect()
    };
    let (before, fault) = (shown(&text[..span.start]), shown(&text[span.clone()]));
    let before = &before[before.len().saturating_sub(MARGIN)..];
    let rest = fault.iter().copied().chain(shown(&text[span.end..])).take(2 * MARGIN);
    let line: String = before.iter().copied().chain(rest).collect();
    let marks = "^".repeat(fault.len().clamp(1, 2 * MARGIN));
    Failure::Message(format!("{error}\n  {line}\n  {}{marks}", " ".repeat(before.len())))
}

impl Regex {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        match self {
            Self::Equal { syntax, a, b } => {
                equal(out, &syntax.automaton(&a)?, &syntax.automaton(&b)?)
            }
            Self::Simplify { method, subject: Subject { syntax, pattern } } => {
                let rebuilt = syntax.rebuild(&syntax.automaton(&pattern)?, method)?;
                writeln!(out, "{rebuilt}")?;
                if rebuilt.chars().count() > pattern.chars().count() {
                    out.flush()?;
                    terminal::note("the pattern that you gave is shorter");
                }
                Ok(Answer::Yes)
            }
            Self::Equations(Subject { syntax, pattern }) => {
                for equation in syntax.automaton(&pattern)?.equations(syntax.notation())? {
                    writeln!(out, "{equation}")?;
                }
                Ok(Answer::Yes)
            }
            Self::Definite { alphabet, subject } => definite(out, &subject, alphabet.as_deref()),
        }
    }
}

fn equal(out: &mut Output, a: &Dfa, b: &Dfa) -> Result<Answer, Failure> {
    let Some(word) = a.word_in_only_one(b)? else {
        writeln!(out, "equal")?;
        return Ok(Answer::Yes);
    };
    let side = if a.accepts(&word) { "first" } else { "second" };
    writeln!(out, "not equal: only the {side} matches {word:?}")?;
    Ok(Answer::No)
}

fn definite(
    out: &mut Output,
    subject: &Subject,
    alphabet: Option<&str>,
) -> Result<Answer, Failure> {
    let Subject { syntax, pattern } = subject;
    let letters = syntax.parse(alphabet.unwrap_or(pattern))?.letters();
    let Some(definite) = syntax.automaton(pattern)?.definite(&letters)? else {
        writeln!(out, "not definite over {letters}")?;
        return Ok(Answer::No);
    };
    writeln!(out, "definite over {letters}, with n = {}", definite.length)?;
    for (name, part) in [("shorter words", &definite.short_words), ("endings", &definite.endings)] {
        match syntax.rebuild(part, Method::Elimination) {
            _ if part.shortest_word().is_none() => writeln!(out, "no {name}")?,
            Ok(pattern) => writeln!(out, "{name}: {pattern}")?,
            Err(_) => writeln!(out, "too many {name} to print")?,
        }
    }
    Ok(Answer::Yes)
}
