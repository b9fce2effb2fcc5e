//! Patterns, read and printed in two notations.

use super::error::{Error, limited};
use super::graph::Graph;
use super::nfa::SHRINK;
use super::print::{Binding, Printer};
use super::{Class, Dfa, Method, Nfa, derivative, textbook};
use crate::alphabet::Alphabet;
use crate::compile::{build_nfa, language};
use crate::ids::Id;
use crate::pattern::{self, Case, CharSet, Node, PatternParser, Repeat, Source, SourceId, Unit};
use crate::spec::RuleId;

/// A way to write patterns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The regex crate's syntax, as in a rule: `(0|1)*1?`.
    #[default]
    Regex,
    /// `+` for union, juxtaposition, `*`, `ε` and `∅`: `(0+1)*(1+ε)`.
    ///
    /// White space is ignored, and every other character is a letter. These need a backslash:
    /// the space and `\ + * ( ) ε ∅ | ? [ ] { }`. `\t`, `\n`, `\r` and `\x{…}` are as in a regex.
    Textbook,
}

/// A regular expression.
///
/// ```
/// use lexgen_core::regular::{Notation, Pattern};
///
/// let pattern = Pattern::regex("[01]+0?")?;
/// assert_eq!(pattern.print(Notation::Textbook)?, "(0+1)(0+1)*(0+ε)");
/// assert!(pattern.to_dfa()?.accepts("110"));
/// # Ok::<(), lexgen_core::regular::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern(
    /// Holds no assertion, lazy repetition or set operator.
    pub(super) pattern::Pattern,
);

impl Pattern {
    /// Reads `text` in either notation.
    ///
    /// # Errors
    ///
    /// As [`regex`](Self::regex) and [`textbook`](Self::textbook).
    pub fn parse(text: &str, notation: Notation) -> Result<Self, Error> {
        match notation {
            Notation::Regex => Self::regex(text),
            Notation::Textbook => Self::textbook(text),
        }
    }

    /// Reads the regex crate's syntax.
    ///
    /// A lazy quantifier means what it means in a rule: the pattern stands for the texts that the
    /// regex crate would match whole, and is rewritten without the quantifier.
    ///
    /// # Errors
    ///
    /// If `text` is no pattern, or holds an anchor or a word boundary.
    pub fn regex(text: &str) -> Result<Self, Error> {
        let parsed = parse_as_rule(text, Notation::Regex)?;
        let (shape, parsed) = (parsed.shape(), Self(parsed));
        if shape.has_look {
            let message = "an anchor or a word boundary depends on the text around a word, so it \
                           has no place in a language; leave it out, as words always match whole";
            return Err(Error::syntax(None, message));
        }
        if shape.has_lazy { parsed.to_dfa()?.to_pattern(Method::Elimination) } else { Ok(parsed) }
    }

    /// Reads [textbook notation](Notation::Textbook).
    ///
    /// # Errors
    ///
    /// If `text` is no pattern.
    pub fn textbook(text: &str) -> Result<Self, Error> {
        parse_as_rule(text, Notation::Textbook).map(Self)
    }

    /// The pattern as text. In regex syntax it can be pasted into a rule.
    ///
    /// # Errors
    ///
    /// If the text or a class passes its [limit](Error).
    pub fn print(&self, notation: Notation) -> Result<String, Error> {
        Printer::new(notation, Unit::Char).print(&self.0, Binding::Union)
    }

    /// Every character that the pattern mentions.
    pub fn letters(&self) -> Class {
        let (mut sets, mut pending) = (Vec::new(), vec![&self.0]);
        while let Some(pattern) = pending.pop() {
            match pattern.node() {
                Node::Set(set) => sets.push(set),
                node => pending.extend(node.children()),
            }
        }
        sets.sort_unstable_by_key(|set| std::ptr::from_ref(*set));
        sets.dedup_by_key(|set| std::ptr::from_ref(*set));
        Class::new(CharSet::union_of(sets))
    }

    /// Thompson's ε-NFA, with one accepting state.
    ///
    /// # Errors
    ///
    /// If it passes its [limit](Error).
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        limited("Thompson's construction", "use smaller counts", |budget| {
            let alphabet = Alphabet::new(Unit::Char, &[&self.0], budget)?;
            let nfa = build_nfa(&[&self.0], &alphabet, budget)?;
            Ok(Nfa(Graph::of_nfa(&nfa, &[RuleId::new(0)], &alphabet, |_| true)))
        })
    }

    /// The minimal DFA: Thompson's construction, subsets and Hopcroft's algorithm in one call.
    ///
    /// # Errors
    ///
    /// If an automaton passes its [limit](Error).
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        limited("the subset construction", SHRINK, |budget| {
            let alphabet = Alphabet::new(Unit::Char, &[&self.0], budget)?;
            Ok(Dfa::new(language(&self.0, &alphabet, budget)?, alphabet))
        })
    }

    /// Brzozowski's derivative: what may follow `c` at the start of a word.
    ///
    /// ```
    /// use lexgen_core::regular::{Notation, Pattern};
    ///
    /// let rest = Pattern::regex("(ab)*c")?.derivative('a')?;
    /// assert_eq!(rest.print(Notation::Regex)?, "b(ab)*c");
    /// # Ok::<(), lexgen_core::regular::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result passes the [limit](Error) on patterns.
    pub fn derivative(&self, c: char) -> Result<Self, Error> {
        derivative::derivative(&self.0, c).map(Self)
    }

    /// The DFA whose states are the pattern's distinct derivatives. It need not be minimal.
    ///
    /// # Errors
    ///
    /// If the derivatives pass their [limit](Error).
    pub fn to_dfa_by_derivatives(&self) -> Result<Dfa, Error> {
        let alphabet = limited("this pattern", "use fewer different classes", |budget| {
            Alphabet::new(Unit::Char, &[&self.0], budget)
        })?;
        Ok(Dfa::new(derivative::automaton(&self.0, &alphabet)?, alphabet))
    }

    pub(super) fn words_of_length(alphabet: &Class, min: u32, max: Option<u32>) -> Self {
        let letter = pattern::Pattern::set((*alphabet.0).clone());
        Self(pattern::Pattern::new(Node::Repeat(letter, Repeat { min, max, lazy: false })))
    }
}

/// Reads `text`, keeping any assertions and lazy quantifiers.
pub fn parse_as_rule(text: &str, notation: Notation) -> Result<pattern::Pattern, Error> {
    match notation {
        Notation::Textbook => textbook::parse(text),
        Notation::Regex => PatternParser::new(Unit::Char, &[])
            .parse(&Source::regex(SourceId::new(0), text).into(), Case::Exact)
            .map_err(|error| Error::syntax(error.range, error.cause)),
    }
}
