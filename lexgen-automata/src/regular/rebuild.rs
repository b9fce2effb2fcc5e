//! From an automaton back to a pattern.

use std::collections::{BTreeMap, BTreeSet};

use super::error::{ELIMINATION_STATES, Error, KLEENE_STATES};
use super::graph::Graph;
use super::terms::{TermId, Terms};
use crate::alphabet::Alphabet;
use crate::dfa::Dfa;
use crate::pattern::Pattern;

/// A way from an automaton back to a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Removes one state after another, first those that lengthen the pattern least.
    #[default]
    Elimination,
    /// Kleene's recurrence over the states in order. Its patterns tend to be longer.
    Kleene,
}

pub fn rebuild(dfa: &Dfa<bool>, alphabet: &Alphabet, method: Method) -> Result<Pattern, Error> {
    let (mut terms, most_states) = match method {
        Method::Elimination => {
            let advice = "keep the pattern you have, or simplify its parts one by one";
            (Terms::new("state elimination", advice), ELIMINATION_STATES)
        }
        Method::Kleene => {
            (Terms::new("Kleene's recurrence", "try state elimination"), KLEENE_STATES)
        }
    };
    if dfa.len() - 1 > most_states {
        return Err(terms.exceeded(most_states, "states"));
    }
    let (graph, _) = Graph::of_dfa(dfa, &dfa.starts[..1], alphabet, |&accepts| accepts);
    let mut edges = vec![BTreeMap::new(); graph.nodes.len()];
    for (node, edges) in graph.nodes.iter().zip(&mut edges) {
        for (step, target) in &node.edges {
            edges.extend(step.class().map(|class| (*target, terms.set(&class.0))));
        }
    }
    let accepting: Vec<usize> = (0..edges.len()).filter(|&i| graph.nodes[i].accepts).collect();
    let term = match method {
        Method::Elimination => eliminate(&mut terms, edges, &accepting)?,
        Method::Kleene => kleene(&mut terms, &edges, &accepting)?,
    };
    terms.export(term)
}

/// For each state, the term on its edge to each other state.
type Edges = Vec<BTreeMap<usize, TermId>>;

fn eliminate(terms: &mut Terms, mut edges: Edges, accepting: &[usize]) -> Result<TermId, Error> {
    let (start, end) = (edges.len(), edges.len() + 1);
    edges.extend([BTreeMap::from([(0, TermId::EMPTY_WORD)]), BTreeMap::new()]);
    for &state in accepting {
        edges[state].insert(end, TermId::EMPTY_WORD);
    }
    let mut sources = vec![BTreeSet::new(); edges.len()];
    for (source, targets) in edges.iter().enumerate() {
        for &target in targets.keys().filter(|&&target| target != source) {
            sources[target].insert(source);
        }
    }

    // In a tie the state furthest from the start goes first, so common prefixes are factored out.
    let mut remaining: BTreeMap<usize, usize> =
        (0..start).map(|state| (state, growth(terms, &edges, &sources[state], state))).collect();
    while let Some((&state, _)) = remaining.iter().rev().min_by_key(|entry| entry.1) {
        remaining.remove(&state);
        let mut exits = std::mem::take(&mut edges[state]);
        let entries = std::mem::take(&mut sources[state]);
        let turns = terms.closure(exits.remove(&state).unwrap_or(TermId::NOTHING));
        for &source in &entries {
            let entry = edges[source].remove(&state).unwrap_or(TermId::NOTHING);
            for (&target, &exit) in &exits {
                let through = terms.sequence(&[entry, turns, exit]);
                let edge = edges[source].entry(target).or_insert(TermId::NOTHING);
                let both = terms.either(*edge, through);
                *edge = terms.checked(both)?;
                sources[target].extend((source != target).then_some(source));
            }
        }
        for &adjacent in entries.iter().chain(exits.keys()) {
            sources[adjacent].remove(&state);
            if let Some(weight) = remaining.get_mut(&adjacent) {
                *weight = growth(terms, &edges, &sources[adjacent], adjacent);
            }
        }
    }
    Ok(edges[start].get(&end).copied().unwrap_or(TermId::NOTHING))
}

/// How much longer, in classes, all the edges' terms would get if `state` were removed.
fn growth(terms: &Terms, edges: &Edges, sources: &BTreeSet<usize>, state: usize) -> usize {
    let size = |edge: Option<&TermId>| edge.map_or(0, |&term| terms.facts[term].classes);
    let turn = size(edges[state].get(&state));
    let entries: usize = sources.iter().map(|&source| size(edges[source].get(&state))).sum();
    let exits = edges[state].values().map(|exit| size(Some(exit))).sum::<usize>() - turn;
    let ins = sources.len();
    let outs = edges[state].len() - usize::from(edges[state].contains_key(&state));
    entries * outs.saturating_sub(1)
        + exits * ins.saturating_sub(1)
        + turn * (ins * outs).saturating_sub(1)
}

fn kleene(terms: &mut Terms, edges: &Edges, accepting: &[usize]) -> Result<TermId, Error> {
    let count = edges.len();
    let mut paths = vec![vec![TermId::NOTHING; count]; count];
    for (i, row) in paths.iter_mut().enumerate() {
        for (&j, &edge) in &edges[i] {
            row[j] = edge;
        }
        row[i] = terms.union(&[TermId::EMPTY_WORD, row[i]]);
    }
    // `paths[i][j]` is the words from i to j by way of the states taken so far. Taking the start
    // last writes each loop at the place where it is entered.
    for k in (0..count).rev() {
        let from_k = paths[k].clone();
        let turns = terms.closure(from_k[k]);
        // Only the start's row, and those of states still to be taken, are read again.
        for (i, row) in paths.iter_mut().enumerate().take(k.max(1)) {
            let to_k = row[k];
            for (j, path) in row.iter_mut().enumerate() {
                if to_k == TermId::NOTHING || from_k[j] == TermId::NOTHING {
                    continue;
                }
                let through = terms.sequence(&[to_k, turns, from_k[j]]);
                // If the path starts or ends at `k`, `through` includes the old `path`.
                let both = if i == k || j == k { through } else { terms.either(*path, through) };
                *path = terms.checked(both)?;
            }
        }
    }
    accepting.iter().try_fold(TermId::NOTHING, |sum, &state| {
        let sum = terms.either(sum, paths[0][state]);
        terms.checked(sum)
    })
}
