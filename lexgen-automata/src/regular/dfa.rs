//! Deterministic automata: products, and the questions that they answer.

use super::error::{Error, limited};
use super::graph::Graph;
use super::rebuild::rebuild;
use super::{Class, Method, Nfa, Pattern, State, common_alphabet};
use crate::alphabet::Alphabet;
use crate::dfa::{self, minimize, product};
use crate::pattern::Unit;

/// A deterministic automaton. A character without an edge leads to a dead state, which is not shown.
///
/// Each question has a shortest word for its answer:
///
/// ```
/// use lexgen_core::regular::Pattern;
///
/// let attempt = Pattern::textbook("(1*01*01*)*")?.to_dfa()?;
/// let even_zeros = Pattern::textbook("1*(01*01*)*")?.to_dfa()?;
///
/// assert_eq!(attempt.word_not_in(&even_zeros)?, None);
/// assert_eq!(attempt.word_in_only_one(&even_zeros)?.as_deref(), Some("1"));
/// # Ok::<(), lexgen_core::regular::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    /// Has one start.
    pub(super) table: dfa::Dfa<bool>,
    pub(super) alphabet: Alphabet,
}

impl Dfa {
    pub(super) fn new(mut table: dfa::Dfa<bool>, alphabet: Alphabet) -> Self {
        table.starts.truncate(1);
        Self { table, alphabet }
    }

    /// The states, numbered breadth first from the start.
    ///
    /// Two minimal automata have equal lists exactly if they have the same language.
    pub fn states(&self) -> Vec<State> {
        self.to_nfa().states()
    }

    /// The same states and edges, for the operations that [`Nfa`] has.
    pub fn to_nfa(&self) -> Nfa {
        Nfa(Graph::of_dfa(&self.table, &self.table.starts, &self.alphabet, |&accepts| accepts).0)
    }

    /// The automaton with the fewest states for the same language, by Hopcroft's algorithm.
    #[must_use]
    pub fn minimize(&self) -> Self {
        Self::new(minimize(&self.table), self.alphabet.clone())
    }

    /// Whether the whole of `word` is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        let step = |state, c: char| self.table.next(state, self.alphabet.symbol_of(c.into()));
        self.table.labels[word.chars().fold(self.table.starts[0], step)]
    }

    /// Emptiness: a word with the fewest characters, or `None` if the language has no word.
    pub fn shortest_word(&self) -> Option<String> {
        let reached = self.table.reach(&self.table.starts);
        let nearest = reached.states.iter().find(|&&state| self.table.labels[state])?;
        let units =
            reached.word_to(*nearest).into_iter().map(|symbol| self.alphabet.example(symbol));
        Some(units.filter_map(char::from_u32).collect())
    }

    /// Inclusion: a shortest word that `other` lacks, or `None` if it has them all.
    ///
    /// # Errors
    ///
    /// If the product passes its [limit](Error).
    pub fn word_not_in(&self, other: &Self) -> Result<Option<String>, Error> {
        Ok(self.difference(other)?.shortest_word())
    }

    /// Equality: a shortest word that just one of the two has, or `None` if they are equal.
    ///
    /// # Errors
    ///
    /// If the product passes its [limit](Error).
    pub fn word_in_only_one(&self, other: &Self) -> Result<Option<String>, Error> {
        Ok(self.product(other, |ours, theirs| ours != theirs)?.shortest_word())
    }

    /// The words of both.
    ///
    /// # Errors
    ///
    /// If the product passes its [limit](Error).
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.product(other, |ours, theirs| ours && theirs)
    }

    /// The words of `self` that are not words of `other`.
    ///
    /// # Errors
    ///
    /// If the product passes its [limit](Error).
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.product(other, |ours, theirs| ours && !theirs)
    }

    /// The words over `alphabet` that are not in the language.
    ///
    /// ```
    /// use lexgen_core::regular::{Method, Notation, Pattern};
    ///
    /// let pattern = Pattern::textbook("(0+1)*10(0+1)*")?;
    /// let rest = pattern.to_dfa()?.complement(&pattern.letters())?.minimize();
    /// assert_eq!(rest.to_pattern(Method::Elimination)?.print(Notation::Textbook)?, "0*1*");
    /// # Ok::<(), lexgen_core::regular::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result passes the [limit](Error) on products.
    pub fn complement(&self, alphabet: &Class) -> Result<Self, Error> {
        Pattern::words_of_length(alphabet, 0, None).to_dfa()?.difference(self)
    }

    /// A pattern for the language. Minimise first to keep it short.
    ///
    /// # Errors
    ///
    /// If the automaton or the pattern passes the method's [limit](Error).
    pub fn to_pattern(&self, method: Method) -> Result<Pattern, Error> {
        rebuild(&self.table, &self.alphabet, method).map(Pattern)
    }

    fn product(&self, other: &Self, accepts: fn(bool, bool) -> bool) -> Result<Self, Error> {
        let advice = "minimise both automata first, or use smaller counts";
        limited("the product of two automata", advice, |budget| {
            let sets = self.alphabet.members.iter().chain(other.alphabet.members.iter());
            let alphabet = common_alphabet(Unit::Char, sets, budget)?;
            budget.spend((self.table.len() + other.table.len()) * alphabet.len())?;
            let (ours, theirs) = (self.table_over(&alphabet), other.table_over(&alphabet));
            let table = product(&ours, &theirs, |&a, &b| accepts(a, b), &alphabet, budget)?;
            Ok(Self::new(table, alphabet))
        })
    }

    /// The same automaton over a finer alphabet.
    pub(super) fn table_over(&self, finer: &Alphabet) -> dfa::Dfa<bool> {
        let coarse = |symbol| self.alphabet.symbol_of(finer.members[symbol].ranges()[0].0);
        let symbols: Vec<_> = finer.symbols().map(|symbol| (symbol, coarse(symbol))).collect();
        let mut table = dfa::Dfa::new(finer.len(), false);
        table.starts.clone_from(&self.table.starts);
        for state in self.table.states().skip(1) {
            table.add_state(self.table.labels[state]);
            for &(fine, coarse) in &symbols {
                table.set_next(state, fine, self.table.next(state, coarse));
            }
        }
        table
    }
}
