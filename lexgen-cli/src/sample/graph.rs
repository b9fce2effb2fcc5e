//! The graph whose paths are the texts that one rule wins.
//!
//! A node is a state of the rule's own NFA together with one of the scanner's DFA. The NFA knows
//! the branches of the pattern, and the DFA knows which rule wins. With `[a-z]+` beside `if`, the
//! path for `if` gets to the NFA's end, but the DFA's state there is no *goal* for the first rule.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::ops::Add;

use lexgen_automata::alphabet::Symbol;
use lexgen_automata::compile::build_nfa;
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::Id;
use lexgen_automata::limits::Budget;
use lexgen_automata::nfa::{Nfa, NfaId, NfaState};
use lexgen_automata::pattern::{LookClass, Unit};
use lexgen_automata::spec::{ModeId, RuleId};
use lexgen_core::driver::LoadedSpec;

use super::Obstacle;
use super::characters::{Characters, Legibility};
use super::watch::winner_at_end;

const MOST_EDGES: usize = 4_000_000;

/// An index into a graph's nodes.
pub(super) type Node = usize;
/// An alternative of `|`, or the choice to repeat or to stop: a state of the NFA and its target.
pub(super) type Branch = (NfaId, NfaId);

/// Which texts are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Those that the rule wins as the whole input.
    WinsAlone,
    /// Those that it wins between some characters.
    MayWin,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Read(Symbol, Legibility),
    Take(Branch),
    Pass,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: Node,
    pub(super) to: Node,
    pub(super) step: Step,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    FromStart,
    ToEnd,
}

/// For each node, the cost of its cheapest path from the start or to the end, and that path's edge
/// at the node. It is `None` for a node with no such path.
pub(super) type Paths<C> = Vec<Option<(C, Option<usize>)>>;

pub(super) struct Graph {
    pub(super) edges: Vec<Edge>,
    /// By node, as indexes into `edges`.
    pub(super) outgoing: Vec<Vec<usize>>,
    pub(super) incoming: Vec<Vec<usize>>,
}

impl Graph {
    pub(super) const START: Node = 0;
    pub(super) const END: Node = 1;

    /// Every edge of the result lies on a path from the start to the end.
    pub(super) fn new(
        loaded: &LoadedSpec,
        characters: &Characters,
        rule: RuleId,
        mode: ModeId,
        goal: Goal,
    ) -> Result<Self, Obstacle> {
        // The token of `head/tail` is only a part of its match.
        if loaded.origins[rule].trailing.is_some() {
            return Err(Obstacle::NeedsContext);
        }
        let (automata, budget) = (&loaded.automata, &mut Budget::new(loaded.spec.max_states));
        let nfa = build_nfa(&[&loaded.spec.rules[rule].pattern], &automata.alphabet, budget);
        let (nfa, dfa) = (nfa.or(Err(Obstacle::TooLarge))?, &automata.minimal);
        let first = nfa.fragments[RuleId::new(0)].start;
        let starts = match goal {
            Goal::WinsAlone => &dfa.starts_of(mode)[..1],
            Goal::MayWin => dfa.starts_of(mode),
        };
        let is_goal = |state: StateId, last: LookClass| match goal {
            _ if last == LookClass::Edge => false,
            Goal::WinsAlone => winner_at_end(automata, dfa.labels[state], last) == Some(rule),
            Goal::MayWin => automata.ranking.outcomes(dfa.labels[state]).contains(&Some(rule)),
        };
        // A look-ahead may have an anchor, which sees the last character. With no look-aheads,
        // a node need only record whether any character has been read.
        let class_of = |symbol| match automata.contexts.dfa.starts.is_empty() {
            true => LookClass::Other,
            false => automata.alphabet.look_classes[symbol],
        };

        let (mut edges, mut nodes, mut pending) = (Vec::new(), HashMap::new(), Vec::new());
        let mut node = |place: (NfaId, StateId, LookClass), pending: &mut Vec<_>| {
            let fresh = nodes.len() + 2;
            *nodes.entry(place).or_insert_with(|| {
                pending.push((fresh, place));
                fresh
            })
        };
        for &start in starts {
            let to = node((first, start, LookClass::Edge), &mut pending);
            edges.push(Edge { from: Self::START, to, step: Step::Pass });
        }
        while let Some((from, (own, state, last))) = pending.pop() {
            let mut add =
                |step, place| edges.push(Edge { from, to: node(place, &mut pending), step });
            match nfa.states[own] {
                NfaState::Read(set, next) => {
                    for &symbol in &nfa.symbol_sets[set] {
                        let (step, state) = (
                            Step::Read(symbol, characters.legibility(symbol)),
                            dfa.next(state, symbol),
                        );
                        if !state.is_dead() {
                            add(step, (next, state, class_of(symbol)));
                        }
                    }
                }
                NfaState::Split(ref targets) => {
                    for (&next, step) in
                        targets.iter().zip(branches(&nfa, own, targets, characters))
                    {
                        add(step, (next, state, last));
                    }
                }
                // The DFA tests the anchor.
                NfaState::Look(_, next) => add(Step::Pass, (next, state, last)),
                NfaState::Accept if is_goal(state, last) => {
                    edges.push(Edge { from, to: Self::END, step: Step::Pass });
                }
                NfaState::Accept => {}
            }
            if edges.len() > MOST_EDGES {
                return Err(Obstacle::TooLarge);
            }
        }
        Self::with_edges(edges, nodes.len() + 2).trimmed()
    }

    fn with_edges(edges: Vec<Edge>, nodes: usize) -> Self {
        let (mut outgoing, mut incoming) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
        for (index, edge) in edges.iter().enumerate() {
            outgoing[edge.from].push(index);
            incoming[edge.to].push(index);
        }
        Self { edges, outgoing, incoming }
    }

    fn trimmed(mut self) -> Result<Self, Obstacle> {
        let to_end = self.cheapest(Direction::ToEnd, |_| 0);
        to_end[Self::START].ok_or(Obstacle::NeverWins)?;
        self.edges.retain(|edge| to_end[edge.to].is_some());
        Ok(Self::with_edges(self.edges, to_end.len()))
    }

    /// Dijkstra's algorithm.
    pub(super) fn cheapest<C: Copy + Default + Ord + Add<Output = C>>(
        &self,
        direction: Direction,
        cost: impl Fn(Step) -> C,
    ) -> Paths<C> {
        let (source, adjacent) = match direction {
            Direction::FromStart => (Self::START, &self.outgoing),
            Direction::ToEnd => (Self::END, &self.incoming),
        };
        let mut paths: Paths<C> = vec![None; adjacent.len()];
        paths[source] = Some((C::default(), None));
        let mut queue = BinaryHeap::from([Reverse((C::default(), source))]);
        while let Some(Reverse((so_far, node))) = queue.pop() {
            if paths[node].is_some_and(|(best, _)| best < so_far) {
                continue;
            }
            for &index in &adjacent[node] {
                let Edge { from, to, step } = self.edges[index];
                let next = if direction == Direction::FromStart { to } else { from };
                let total = so_far + cost(step);
                if paths[next].is_none_or(|(best, _)| total < best) {
                    paths[next] = Some((total, Some(index)));
                    queue.push(Reverse((total, next)));
                }
            }
        }
        paths
    }

    /// The steps of the cheapest path between `node` and the start or the end, in the order of the
    /// text.
    pub(super) fn steps<C: Copy>(
        &self,
        paths: &Paths<C>,
        direction: Direction,
        mut node: Node,
    ) -> Vec<Step> {
        let mut steps = Vec::new();
        while let Some((_, Some(index))) = paths[node] {
            let edge = self.edges[index];
            steps.push(edge.step);
            node = if direction == Direction::FromStart { edge.from } else { edge.to };
        }
        if direction == Direction::FromStart {
            steps.reverse();
        }
        steps
    }

    /// For each node, how many characters can still be read. It is `usize::MAX` before a loop.
    pub(super) fn longest(&self) -> Vec<usize> {
        let mut longest = vec![usize::MAX; self.outgoing.len()];
        let mut open = Vec::from_iter(self.outgoing.iter().map(Vec::len));
        let mut settled = vec![Self::END];
        while let Some(node) = settled.pop() {
            let by_edge = self.outgoing[node].iter().map(|&index| &self.edges[index]);
            longest[node] = by_edge.map(|it| longest[it.to] + it.step.length()).max().unwrap_or(0);
            for &index in &self.incoming[node] {
                let from = self.edges[index].from;
                open[from] -= 1;
                settled.extend((open[from] == 0).then_some(from));
            }
        }
        longest
    }
}

/// The step from `split` to each of its `targets`.
///
/// In rules for bytes a class is spelt out as many alternatives in UTF-8, which count as one
/// branch.
fn branches(nfa: &Nfa, split: NfaId, targets: &[NfaId], characters: &Characters) -> Vec<Step> {
    const MOST_WRITTEN: usize = 4;
    let alphabet = characters.alphabet;
    let reads_only = |&target: &NfaId, first: u32, last: u32| {
        let NfaState::Read(set, _) = nfa.states[target] else { return false };
        let is_within = |&symbol: &Symbol| {
            alphabet.members[symbol].within(first, last) == alphabet.members[symbol]
        };
        alphabet.unit == Unit::Byte && nfa.symbol_sets[set].iter().all(is_within)
    };
    let is_inside_character = targets.iter().all(|target| reads_only(target, 0x80, 0xBF));
    let leads = Vec::from_iter(targets.iter().filter(|target| reads_only(target, 0xC2, 0xF4)));
    let step = |target: &NfaId| match leads[..] {
        _ if targets.len() == 1 || is_inside_character => Step::Pass,
        [&first, ..] if leads.len() > MOST_WRITTEN && leads.contains(&target) => {
            Step::Take((split, first))
        }
        _ => Step::Take((split, *target)),
    };
    targets.iter().map(step).collect()
}

impl Step {
    pub(super) fn length(self) -> usize {
        matches!(self, Self::Read(..)).into()
    }

    /// Whether it goes round a loop. An NFA is built from its end, so any other move leads to an
    /// earlier state.
    pub(super) fn repeats(self) -> bool {
        matches!(self, Self::Take((from, to)) if to > from)
    }

    /// Zero for a character that is easy to read, or for none.
    pub(super) fn illegibility(self) -> usize {
        if let Self::Read(_, legibility) = self { legibility as usize } else { 0 }
    }
}
