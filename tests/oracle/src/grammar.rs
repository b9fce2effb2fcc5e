//! A rule set as plain data.

#![allow(missing_docs, reason = "each item has the name of lexgen's option")]

/// The rules of one lexer.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// Scans `[u8]`, not `str`.
    pub bytes: bool,
    /// Zero for a lexer without `modes`.
    pub modes: usize,
    /// Pairs of a mode and the one that it inherits from.
    pub parents: Vec<(usize, usize)>,
    pub start: usize,
    /// Each may use those before it, as `(?&p0)` and so on.
    pub subpatterns: Vec<String>,
    /// Skips come first, as they do in an enum.
    pub rules: Vec<Rule>,
    pub has_error_token: bool,
    pub has_end_token: bool,
    pub has_on_token: bool,
    pub has_indentation: bool,
    /// Each callback then reports the spans of [`reported`](crate::reported).
    pub has_reports: bool,
    /// Each has a fallback token of its own.
    pub fallback_modes: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub pattern: String,
    /// A `#[token]`, not a `#[regex]`.
    pub is_fixed: bool,
    pub case: Case,
    pub and: Option<String>,
    pub except: Option<String>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub until: Option<String>,
    /// The number for [`guard`](crate::guard).
    pub guard: Option<u8>,
    pub priority: Option<u8>,
    /// Empty for the first mode only.
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub product: Product,
    pub callback: Option<Callback>,
    pub role: Option<Role>,
}

/// A pair of brackets has a number, and one closing rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Trivia,
    Newline,
    Open(usize),
    Close(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Exact,
    Unicode,
    /// Only for a fixed rule without other patterns.
    Ascii,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Product {
    #[default]
    Token,
    Skip,
    More,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

/// Every callback first folds its span into the extras, so that the calls can be compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callback {
    Note,
    /// The payload is the length of the text.
    Measure,
    SkipIfOdd,
    RejectIfOdd,
    /// Takes in this many more characters, as far as there are any.
    Bump(usize),
    /// Gives back the last character, unless it is the only one.
    GiveBack,
    /// Also folds the span of the group `body` into the extras.
    NoteBody,
    /// Lets a refused change pass.
    Change(Change),
}

impl Grammar {
    /// The same rules, for what cannot run Rust. The extras then never change.
    pub fn without_callbacks(mut self) -> Self {
        self.rules.iter_mut().for_each(|rule| rule.callback = None);
        Self { has_on_token: false, ..self }
    }

    /// The pattern of `rule` as the regex crate would have it.
    pub(crate) fn main_regex(&self, rule: &Rule) -> String {
        if !rule.is_fixed {
            return self.regex(rule, &rule.pattern);
        }
        let spell = |c: char| match rule.case {
            Case::Ascii if c.is_ascii_alphabetic() => {
                format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase())
            }
            _ => regex_syntax::escape(&c.to_string()),
        };
        self.regex(rule, &rule.pattern.chars().map(spell).collect::<String>())
    }

    /// Another pattern of `rule` as the regex crate would have it.
    pub(crate) fn regex(&self, rule: &Rule, pattern: &str) -> String {
        let mut regex = pattern.to_owned();
        for (number, subpattern) in self.subpatterns.iter().enumerate().rev() {
            regex = regex.replace(&format!("(?&p{number})"), &format!("(?:{subpattern})"));
        }
        if rule.case == Case::Unicode { format!("(?i){regex}") } else { regex }
    }
}

impl Rule {
    pub(crate) fn belongs_to(&self, mode: usize) -> bool {
        self.modes.contains(&mode) || self.modes.is_empty() && mode == 0
    }

    /// The look-aheads, each with whether it must be present.
    pub(crate) fn contexts(&self) -> impl Iterator<Item = (&String, bool)> {
        let present = self.followed_by.iter().map(|context| (context, true));
        present.chain(self.not_followed_by.iter().map(|context| (context, false)))
    }

    /// The patterns of `and` and `except`, each with whether it must match.
    pub(crate) fn operands(&self) -> impl Iterator<Item = (&String, bool)> {
        let within = self.and.iter().map(|operand| (operand, true));
        within.chain(self.except.iter().map(|operand| (operand, false)))
    }
}
