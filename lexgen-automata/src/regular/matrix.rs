//! A DFA as the equations X = TX + E, and what the rows of TⁿE tell (Saito, 1968).
//!
//! T holds the characters that lead from each state to each other, and E says which states accept.
//! Row i of TⁿE is the set of words of length n that state i accepts. Only which rows are equal
//! matters, so each row is held as a number that equal rows share.

use std::collections::HashSet;

use super::error::{Error, MATRIX_STEPS, limited};
use super::print::{Binding, Printer};
use super::{Class, Dfa, Notation, Pattern, common_alphabet};
use crate::alphabet::Symbol;
use crate::dfa::{self, StateId, minimize};
use crate::ids::{IdVec, Interner};
use crate::pattern::{self, Unit};

/// A language whose words' last few characters decide membership: R = e + Σ*f, e and f finite.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definite {
    /// The least n for which the last n characters decide.
    pub length: usize,
    /// e: the words of the language that are shorter than that.
    pub short_words: Dfa,
    /// f: the endings of that length that make a word.
    pub endings: Dfa,
}

impl Dfa {
    /// The characteristic equations, one for each of the [states](Self::states).
    ///
    /// `Xi` is the language that state i accepts, so `X0` is the whole.
    ///
    /// ```
    /// use lexgen_core::regular::{Notation, Pattern};
    ///
    /// let equations = Pattern::textbook("0*1")?.to_dfa()?.equations(Notation::Textbook)?;
    /// assert_eq!(equations, ["X0 = 0 X0 + 1 X1", "X1 = ε"]);
    /// # Ok::<(), lexgen_core::regular::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a class is too large for textbook notation.
    pub fn equations(&self, notation: Notation) -> Result<Vec<String>, Error> {
        let mut printer = Printer::new(notation, Unit::Char);
        let or = if notation == Notation::Textbook { " + " } else { " | " };
        let mut equations = Vec::new();
        for (index, state) in self.states().into_iter().enumerate() {
            let mut summands = Vec::from_iter(state.accepting.then(|| "ε".to_owned()));
            for edge in state.edges {
                let Some(class) = edge.reads else { continue };
                let class = pattern::Pattern::set((*class.0).clone());
                let letters = printer.print(&class, Binding::Concat)?;
                summands.push(format!("{letters} X{}", edge.target));
            }
            let sum = if summands.is_empty() { "∅".to_owned() } else { summands.join(or) };
            equations.push(format!("X{index} = {sum}"));
        }
        Ok(equations)
    }

    /// The [states](Self::states) in groups that accept the same words, by the matrix method.
    ///
    /// These are the states that [`minimize`](Self::minimize) merges, found another way.
    ///
    /// ```
    /// use lexgen_core::regular::Pattern;
    ///
    /// let subsets = Pattern::regex("ax|bx")?.to_nfa()?.determinize()?;
    /// assert_eq!(subsets.equivalent_states()?, [vec![0], vec![1, 2], vec![3]]);
    /// # Ok::<(), lexgen_core::regular::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes its [limit](Error).
    pub fn equivalent_states(&self) -> Result<Vec<Vec<usize>>, Error> {
        let symbols: Vec<Symbol> = self.alphabet.symbols().collect();
        let states: Vec<StateId> = self.table.states().collect();
        let mut powers = Powers::new(&self.table, &states, &symbols);
        // Once a power of T tells no more states apart, no later one does, so the search ends there.
        // Waiting for the rows to repeat could take exponentially long.
        let mut agreed = powers.rows.clone();
        loop {
            powers.advance("minimise by Hopcroft's algorithm instead")?;
            let finer = number(states.iter().map(|&state| (agreed[state], powers.rows[state])));
            let finer: IdVec<StateId, usize> = finer.into_iter().collect();
            if finer == agreed {
                break;
            }
            agreed = finer;
        }
        let mut shown = self.table.reach(&self.table.starts).states;
        shown.extend(shown.is_empty().then_some(StateId::DEAD));
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (index, group) in number(shown.iter().map(|&s| agreed[s])).into_iter().enumerate() {
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(index);
        }
        Ok(groups)
    }

    /// Whether the last n characters of a word over `alphabet` decide membership, for some n.
    ///
    /// ```
    /// use lexgen_core::regular::Pattern;
    ///
    /// let pattern = Pattern::textbook("10+(0+1)*1")?;
    /// let definite = pattern.to_dfa()?.definite(&pattern.letters())?;
    /// assert_eq!(definite.map(|definite| definite.length), Some(3));
    /// # Ok::<(), lexgen_core::regular::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes its [limit](Error).
    pub fn definite(&self, alphabet: &Class) -> Result<Option<Definite>, Error> {
        const ADVICE: &str = "use smaller counts";
        let sets = self.alphabet.members.iter().chain([&*alphabet.0]);
        let finer = limited("the test for definiteness", ADVICE, |budget| {
            common_alphabet(Unit::Char, sets, budget)
        })?;
        let table = minimize(&self.table_over(&finer));
        let symbols = finer.symbols_in(&alphabet.0);
        let mut states = Interner::<usize, StateId>::default();
        states.intern(&table.starts[0]);
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            symbols.iter().for_each(|&symbol| _ = states.intern(&table.next(state, symbol)));
            done += 1;
        }

        let mut powers = Powers::new(&table, &states, &symbols);
        let mut seen = HashSet::new();
        // If the last n characters decide, the minimal DFA has more than n states.
        for length in 0..states.len() {
            if states.iter().all(|&state| powers.rows[state] == 0) {
                let part = |min, max| {
                    let lengths = Pattern::words_of_length(alphabet, min as u32, Some(max as u32));
                    Ok::<_, Error>(self.intersection(&lengths.to_dfa()?)?.minimize())
                };
                let endings = part(length, length)?;
                let short_words = part(0, length)?.difference(&endings)?.minimize();
                return Ok(Some(Definite { length, short_words, endings }));
            }
            if !seen.insert(powers.rows.to_vec()) {
                break;
            }
            powers.advance(ADVICE)?;
        }
        Ok(None)
    }
}

/// The rows of E, TE, T²E and so on, for `states` that `symbols` never lead out of.
struct Powers<'a> {
    table: &'a dfa::Dfa<bool>,
    states: &'a [StateId],
    symbols: &'a [Symbol],
    rows: IdVec<StateId, usize>,
    steps: usize,
}

impl<'a> Powers<'a> {
    fn new(table: &'a dfa::Dfa<bool>, states: &'a [StateId], symbols: &'a [Symbol]) -> Self {
        let mut powers =
            Self { table, states, symbols, rows: IdVec::filled(0, table.len()), steps: 0 };
        powers.set_rows(number(states.iter().map(|&state| table.labels[state])));
        powers
    }

    fn set_rows(&mut self, rows: Vec<usize>) {
        for (&state, row) in self.states.iter().zip(rows) {
            self.rows[state] = row;
        }
    }

    /// Multiplies by T: two rows are then equal if each symbol leads to rows that were.
    fn advance(&mut self, advice: &str) -> Result<(), Error> {
        self.steps += self.table.len() * (self.symbols.len() + 8);
        if self.steps > MATRIX_STEPS {
            return Err(Error::limit("the matrix method", MATRIX_STEPS, "steps", advice));
        }
        let row = |&state: &StateId| -> Vec<usize> {
            self.symbols.iter().map(|&symbol| self.rows[self.table.next(state, symbol)]).collect()
        };
        self.set_rows(number(self.states.iter().map(row)));
        Ok(())
    }
}

/// A number for each item, shared by equal items and rising from 0.
fn number<T: Clone + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<usize> {
    let mut numbers = Interner::<usize, T>::default();
    items.map(|item| numbers.intern(&item)).collect()
}
