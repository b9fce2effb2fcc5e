//! Automata as plain graphs whose edges carry classes, for listing, drawing and joining them.

use std::collections::HashMap;

use super::Class;
use super::error::{Error, NFA_EDGES};
use crate::alphabet::{Alphabet, Symbol};
use crate::dfa::{Dfa, StateId};
use crate::ids::{IdVec, Interner};
use crate::nfa::{Nfa, NfaId, NfaState};
use crate::pattern::{CharSet, Look};
use crate::spec::RuleId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Transition {
    Epsilon,
    Read(Class),
    Look(Look),
}

impl Transition {
    pub(super) fn class(&self) -> Option<&Class> {
        if let Self::Read(class) = self { Some(class) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Vertex<A> {
    /// What the state accepts. `A::default()` means nothing.
    pub accepts: A,
    pub edges: Vec<(Transition, usize)>,
}

/// Vertices are numbered breadth first, so that the first start is 0.
#[derive(Clone, Debug)]
pub struct Graph<A> {
    pub nodes: Vec<Vertex<A>>,
}

impl<A> Graph<A> {
    /// The part of `dfa` that `starts` reach, and the vertex of each start.
    ///
    /// The dead state is left out unless it is a start.
    pub fn of_dfa<L>(
        dfa: &Dfa<L>,
        starts: &[StateId],
        alphabet: &Alphabet,
        accepts: impl Fn(&L) -> A,
    ) -> (Self, Vec<usize>) {
        let mut numbers = Interner::<usize, StateId>::default();
        let starts = starts.iter().map(|start| numbers.intern(start)).collect();
        let mut classes = HashMap::<Vec<Symbol>, Class>::new();
        let mut nodes = Vec::new();
        while let Some(&state) = numbers.get(nodes.len()) {
            let mut moves: Vec<(usize, Symbol)> =
                dfa.moves(state).iter().map(|step| (numbers.intern(&step.1), step.0)).collect();
            moves.sort_unstable();
            let edges = moves.chunk_by(|a, b| a.0 == b.0).map(|group| {
                let class = classes
                    .entry(group.iter().map(|step| step.1).collect())
                    .or_insert_with_key(|symbols| Class::of_symbols(symbols, alphabet));
                (Transition::Read(class.clone()), group[0].0)
            });
            nodes.push(Vertex { accepts: accepts(&dfa.labels[state]), edges: edges.collect() });
        }
        (Self { nodes }, starts)
    }
}

impl<A: Clone + Default + PartialEq> Graph<A> {
    /// The fragments of `rules`, joined by a fresh start unless there is just one.
    pub fn of_nfa(
        nfa: &Nfa,
        rules: &[RuleId],
        alphabet: &Alphabet,
        accepts: impl Fn(RuleId) -> A,
    ) -> Self {
        let classes: IdVec<_, Class> =
            nfa.symbol_sets.iter().map(|symbols| Class::of_symbols(symbols, alphabet)).collect();
        let mut numbers = Interner::<usize, Option<NfaId>>::default();
        numbers.intern(&if let [only] = rules { Some(nfa.fragments[*only].start) } else { None });
        let mut nodes = Vec::new();
        while let Some(&state) = numbers.get(nodes.len()) {
            let mut node = Vertex::<A>::default();
            let mut link = |step, target| node.edges.push((step, numbers.intern(&Some(target))));
            match state.map(|state| (&nfa.states[state], nfa.owners[state])) {
                None => rules
                    .iter()
                    .for_each(|&rule| link(Transition::Epsilon, nfa.fragments[rule].start)),
                Some((NfaState::Split(targets), _)) => {
                    targets.iter().for_each(|&target| link(Transition::Epsilon, target));
                }
                Some((&NfaState::Read(set, _), _)) if nfa.symbol_sets[set].is_empty() => {}
                Some((&NfaState::Read(set, target), _)) => {
                    link(Transition::Read(Class::clone(&classes[set])), target);
                }
                Some((&NfaState::Look(look, target), _)) => link(Transition::Look(look), target),
                Some((NfaState::Accept, rule)) => node.accepts = accepts(rule),
            }
            nodes.push(node);
        }
        Self { nodes }
    }

    /// Each new edge stands for an old one that reads, with any ε-edges before and after it. The
    /// start accepts if its ε-closure does. States that had only ε-edges are left out.
    pub fn without_epsilon(&self) -> Result<Self, Error> {
        let mut work = 0;
        let mut closure = |state| {
            let (visited, kept) = self.closure(state);
            work += visited;
            if work > NFA_EDGES {
                let advice = "determinise the ε-NFA directly, or use smaller counts";
                return Err(Error::limit("removing ε", NFA_EDGES, "edges", advice));
            }
            Ok(kept)
        };
        let mut numbers = Interner::<usize, usize>::default();
        numbers.intern(&0);
        let mut nodes = Vec::new();
        while let Some(&state) = numbers.get(nodes.len()) {
            let mut node = Vertex { accepts: self.nodes[state].accepts.clone(), edges: Vec::new() };
            for member in closure(state)? {
                if state == 0 && node.accepts == A::default() {
                    node.accepts = self.nodes[member].accepts.clone();
                }
                let moves =
                    self.nodes[member].edges.iter().filter(|edge| edge.0 != Transition::Epsilon);
                for (step, target) in moves {
                    let targets = closure(*target)?;
                    node.edges.extend(targets.iter().map(|to| (step.clone(), numbers.intern(to))));
                }
            }
            node.edges.sort_by_key(|edge| edge.1);
            node.edges.dedup_by(merge_parallel);
            nodes.push(node);
        }
        Ok(Self { nodes })
    }

    /// How many states `state` reaches by ε, and those of them that accept or move.
    fn closure(&self, state: usize) -> (usize, Vec<usize>) {
        let mut reached = Interner::<usize, usize>::default();
        reached.intern(&state);
        let (mut kept, mut done) = (Vec::new(), 0);
        while let Some(&state) = reached.get(done) {
            let Vertex { accepts, edges } = &self.nodes[state];
            if *accepts != A::default() || edges.iter().any(|edge| edge.0 != Transition::Epsilon) {
                kept.push(state);
            }
            for (_, target) in edges.iter().filter(|edge| edge.0 == Transition::Epsilon) {
                reached.intern(target);
            }
            done += 1;
        }
        (done, kept)
    }
}

/// Folds `edge` into `kept` if one edge can do for both.
fn merge_parallel(edge: &mut (Transition, usize), kept: &mut (Transition, usize)) -> bool {
    match (&edge.0, &mut kept.0) {
        _ if edge.1 != kept.1 => false,
        (step, kept) if step == kept => true,
        (Transition::Read(class), Transition::Read(kept)) => {
            *kept = Class::new(CharSet::union_of([&*class.0, &*kept.0]));
            true
        }
        _ => false,
    }
}
