//! Nondeterministic automata, and the operations that join them by ε-edges.

use super::error::{Error, limited};
use super::graph::{Graph, Transition, Vertex};
use super::{Class, Dfa, common_alphabet};
use crate::dfa::determinize;
use crate::ids::{Id, IdVec, Interner};
use crate::nfa::{self, Fragment, NfaId, NfaState, SymbolSetId};
use crate::pattern::Unit;
use crate::spec::RuleId;

pub(super) const SHRINK: &str =
    "use smaller counts, or avoid a count after a loop that overlaps it";

/// A nondeterministic automaton, which may have ε-edges.
///
/// ```
/// use lexgen_core::regular::Pattern;
///
/// let thompson = Pattern::regex("(a|b)*ab")?.to_nfa()?;
/// let plain = thompson.without_epsilon()?;
/// assert!(plain.states().iter().flat_map(|state| &state.edges).all(|edge| edge.reads.is_some()));
///
/// let minimal = plain.determinize()?.minimize();
/// assert_eq!(minimal.states().len(), 3);
/// # Ok::<(), lexgen_core::regular::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa(pub(super) Graph<bool>);

/// One state of an [`Nfa`] or a [`Dfa`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// Whether a word may end here.
    pub accepting: bool,
    /// The ways out.
    pub edges: Vec<Edge>,
}

/// A way from one [`State`] to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The characters that it reads one of, or `None` for an ε-edge.
    pub reads: Option<Class>,
    /// Where it leads, as an index into the list of states.
    pub target: usize,
}

impl Nfa {
    /// The states. The first is the start.
    pub fn states(&self) -> Vec<State> {
        let edge = |(step, target): &(Transition, usize)| Edge {
            reads: step.class().cloned(),
            target: *target,
        };
        let state = |node: &Vertex<bool>| State {
            accepting: node.accepts,
            edges: node.edges.iter().map(edge).collect(),
        };
        self.0.nodes.iter().map(state).collect()
    }

    /// The same language without ε-edges. Each new edge stands for an old one that reads, with any
    /// ε-edges before and after it.
    ///
    /// # Errors
    ///
    /// If the edges pass their [limit](Error).
    pub fn without_epsilon(&self) -> Result<Self, Error> {
        self.0.without_epsilon().map(Self)
    }

    /// The subset construction. The result is not yet minimal.
    ///
    /// # Errors
    ///
    /// If the DFA passes its [limit](Error).
    pub fn determinize(&self) -> Result<Dfa, Error> {
        let only_rule = RuleId::new(0);
        let mut classes = Interner::<SymbolSetId, &Class>::default();
        // An `NfaState` reads one class or splits, so a vertex becomes a split with a state for each edge.
        let mut states: IdVec<NfaId, NfaState> =
            IdVec::filled(NfaState::Split(Vec::new()), self.0.nodes.len());
        let accept = states.push(NfaState::Accept);
        for (index, node) in self.0.nodes.iter().enumerate() {
            let mut targets = Vec::from_iter(node.accepts.then_some(accept));
            for (step, target) in &node.edges {
                let target = NfaId::new(*target);
                targets.push(match step.class() {
                    Some(class) => states.push(NfaState::Read(classes.intern(&class), target)),
                    None => target,
                });
            }
            states[NfaId::new(index)] = NfaState::Split(targets);
        }
        limited("the subset construction", SHRINK, |budget| {
            let alphabet = common_alphabet(Unit::Char, classes.iter().map(|c| &*c.0), budget)?;
            let nfa = nfa::Nfa {
                owners: IdVec::filled(only_rule, states.len()),
                states,
                fragments: IdVec::from_iter([Fragment { start: NfaId::new(0), lazy: false }]),
                symbol_sets: classes.iter().map(|class| alphabet.symbols_in(&class.0)).collect(),
            };
            let subsets = determinize(&nfa, &[vec![only_rule]], &alphabet, budget)?;
            Ok(Dfa::new(subsets.accepting(), alphabet))
        })
    }

    /// The words of either automaton.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let mut union = Self::lone_start();
        union.append(self, &[0]);
        union.append(other, &[0]);
        union
    }

    /// A word of `self`, then a word of `other`.
    ///
    /// ```
    /// use lexgen_core::regular::Pattern;
    ///
    /// let (a, b) = (Pattern::regex("a")?.to_nfa()?, Pattern::regex("b")?.to_nfa()?);
    /// let built = a.union(&b).closure().concat(&b).determinize()?;
    /// assert_eq!(built.word_in_only_one(&Pattern::regex("[ab]*b")?.to_dfa()?)?, None);
    /// # Ok::<(), lexgen_core::regular::Error>(())
    /// ```
    #[must_use]
    pub fn concat(&self, other: &Self) -> Self {
        let mut both = self.clone();
        let ends = both.take_accepting();
        both.append(other, &ends);
        both
    }

    /// Any number of words of `self` in a row, or none.
    #[must_use]
    pub fn closure(&self) -> Self {
        let mut closure = Self::lone_start();
        closure.append(self, &[0]);
        for end in closure.take_accepting() {
            closure.0.nodes[end].edges.push((Transition::Epsilon, 0));
        }
        closure.0.nodes[0].accepts = true;
        closure
    }

    fn lone_start() -> Self {
        Self(Graph { nodes: vec![Vertex::default()] })
    }

    /// Makes every state reject, and returns those that accepted.
    fn take_accepting(&mut self) -> Vec<usize> {
        let nodes = &mut self.0.nodes;
        (0..nodes.len()).filter(|&index| std::mem::take(&mut nodes[index].accepts)).collect()
    }

    /// Adds a copy of `other`, with an ε-edge to its start from each of `sources`.
    fn append(&mut self, other: &Self, sources: &[usize]) {
        let nodes = &mut self.0.nodes;
        let offset = nodes.len();
        nodes.extend_from_slice(&other.0.nodes);
        for edge in nodes[offset..].iter_mut().flat_map(|node| &mut node.edges) {
            edge.1 += offset;
        }
        for &source in sources {
            nodes[source].edges.push((Transition::Epsilon, offset));
        }
    }
}
