//! One rule as a table, made by running regex-automata's NFA on every class of characters.

use std::collections::{HashMap, HashSet};

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;

use crate::classes::Classes;

pub(crate) struct Regex {
    pub(crate) hir: Hir,
    pub(crate) nfa: NFA,
    /// A match ends the threads that rank below it, as in the regex crate.
    pub(crate) is_lazy: bool,
}

pub(crate) fn parse(pattern: &str) -> Hir {
    regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern).unwrap()
}

impl Regex {
    pub(crate) fn new(pattern: &str) -> Self {
        let hir = parse(pattern);
        let config = NFA::config().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&hir).unwrap();
        Self { hir, nfa, is_lazy: is_lazy(&ast::parse::Parser::new().parse(pattern).unwrap()) }
    }

    /// Follows the ε-edges that are open at `text[at]`, in order of preference.
    fn close(&self, threads: &[StateID], text: &[u8], at: usize) -> Vec<&State> {
        let mut pending: Vec<StateID> = threads.iter().rev().copied().collect();
        let (mut seen, mut reached) = (HashSet::new(), Vec::new());
        while let Some(id) = pending.pop() {
            match self.nfa.state(id) {
                _ if !seen.insert(id) => {}
                State::Union { alternates } => pending.extend(alternates.iter().rev()),
                State::BinaryUnion { alt1, alt2 } => pending.extend([alt2, alt1]),
                State::Capture { next, .. } => pending.push(*next),
                State::Look { look, next } => {
                    pending
                        .extend(self.nfa.look_matcher().matches(*look, text, at).then_some(next));
                }
                state @ State::Match { .. } if self.is_lazy => {
                    reached.push(state);
                    break;
                }
                state => reached.push(state),
            }
        }
        reached
    }

    /// Whether `threads` match between two characters, and the threads after the second.
    fn step(&self, threads: &[StateID], before: &[u8], next: &[u8]) -> (bool, Vec<StateID>) {
        let text = [before, next].concat();
        let mut states = self.close(threads, &text, before.len());
        let matches = states.iter().any(|state| matches!(state, State::Match { .. }));
        let mut threads = Vec::new();
        for at in before.len()..text.len() {
            if at > before.len() {
                states = self.close(&threads, &text, at);
            }
            let read = |state: &&State| match state {
                State::ByteRange { trans } => trans.matches(&text, at).then_some(trans.next),
                State::Sparse(sparse) => sparse.matches(&text, at),
                State::Dense(dense) => dense.matches(&text, at),
                _ => None,
            };
            threads = states.iter().filter_map(read).collect();
        }
        if !self.is_lazy {
            threads.sort();
            threads.dedup();
        }
        (matches, threads)
    }
}

fn is_lazy(ast: &Ast) -> bool {
    match ast {
        Ast::Repetition(repetition) => !repetition.greedy || is_lazy(&repetition.ast),
        Ast::Group(group) => is_lazy(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().any(is_lazy),
        Ast::Alternation(union) => union.asts.iter().any(is_lazy),
        _ => false,
    }
}

/// Rows are indexed by the class that comes next, or by [`Classes::edge`].
pub(crate) struct Machine {
    /// By what comes before the text.
    pub(crate) starts: Vec<usize>,
    pub(crate) next: Vec<Vec<usize>>,
    pub(crate) matches: Vec<Vec<bool>>,
    /// Some way of going on leads to a match.
    pub(crate) is_alive: Vec<bool>,
}

impl Machine {
    /// Matches a text if each regex does or does not, as its flag says. The first must.
    pub(crate) fn new(operands: &[(Regex, bool)], classes: &Classes) -> Self {
        let examples: Vec<&[u8]> =
            classes.examples.iter().map(Vec::as_slice).chain([&[][..]]).collect();
        let looks = operands.iter().any(|(regex, _)| !regex.nfa.look_set_any().is_empty());
        let mut states = States::default();
        let number = |states: &mut States, threads: Vec<Vec<StateID>>, before: &[u8]| {
            let state = match threads[0].is_empty() {
                true => (vec![Vec::new(); threads.len()], ""),
                false => (threads, if looks { as_assertions_see(before) } else { "" }),
            };
            states.number(state)
        };
        let first: Vec<_> = operands.iter().map(|(it, _)| vec![it.nfa.start_anchored()]).collect();
        let starts = examples.iter().map(|it| number(&mut states, first.clone(), it)).collect();
        let mut machine = Self { starts, next: Vec::new(), matches: Vec::new(), is_alive: vec![] };
        while let Some((threads, before)) = states.list.get(machine.next.len()).cloned() {
            let mut step = |next: &&[u8]| {
                let (mut all_agree, mut after) = (true, Vec::new());
                for ((regex, wanted), threads) in operands.iter().zip(&threads) {
                    let (matches, threads) = regex.step(threads, before.as_bytes(), next);
                    all_agree &= matches == *wanted;
                    after.push(threads);
                }
                (all_agree, number(&mut states, after, next))
            };
            let (matches, next) = examples.iter().map(&mut step).unzip();
            machine.matches.push(matches);
            machine.next.push(next);
        }
        machine.is_alive = machine.matches.iter().map(|row| row.contains(&true)).collect();
        while machine.spread_life() {}
        machine
    }

    fn spread_life(&mut self) -> bool {
        let mut changed = false;
        for (state, row) in self.next.iter().enumerate().rev() {
            if !self.is_alive[state] && row.iter().any(|&next| self.is_alive[next]) {
                (self.is_alive[state], changed) = (true, true);
            }
        }
        changed
    }

    /// Calls `found` with the end of each match at `units[start]` while it returns true.
    ///
    /// Returns the end of the longest text that could still have begun a match.
    pub(crate) fn run(
        &self,
        units: &[(usize, usize)],
        start: usize,
        mut found: impl FnMut(usize) -> bool,
    ) -> usize {
        let before = start.checked_sub(1).unwrap_or(units.len() - 1);
        let (mut state, mut end) = (self.starts[units[before].1], start);
        loop {
            let class = units[end].1;
            if self.matches[state][class] && !found(end) {
                return end;
            }
            state = self.next[state][class];
            if !self.is_alive[state] {
                return end;
            }
            end += 1;
        }
    }
}

/// A character that no assertion can tell from `before`.
fn as_assertions_see(before: &[u8]) -> &'static str {
    match String::from_utf8_lossy(before).chars().next() {
        None => "",
        Some('\n') => "\n",
        Some('\r') => "\r",
        Some(c) if !regex_syntax::is_word_character(c) => " ",
        Some(c) if c.is_ascii() => "a",
        Some(_) => "é",
    }
}

/// The threads of each operand, and the last character.
type Situation = (Vec<Vec<StateID>>, &'static str);

#[derive(Default)]
struct States {
    list: Vec<Situation>,
    numbers: HashMap<Situation, usize>,
}

impl States {
    fn number(&mut self, state: Situation) -> usize {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.list.push(state.clone());
            self.list.len() - 1
        })
    }
}

#[cfg(test)]
mod tests {
    use regex_automata::nfa::thompson::pikevm::PikeVM;
    use regex_automata::{Anchored, Input, MatchKind};

    use super::*;
    use crate::portable_rng::Rng;
    use crate::random::Patterns;

    #[test]
    fn a_table_finds_the_match_that_regex_automata_finds() {
        let rng = &mut Rng::with_seed(1);
        let mut matches_seen = 0;
        for _ in 0..60 {
            let pattern = Patterns { lazy: true, anchors: true, ..Patterns::default() }.any(rng, 3);
            let operands = [(Regex::new(&pattern), true)];
            let regex = &operands[0].0;
            let classes = Classes::new(&[regex], false);
            let machine = Machine::new(&operands, &classes);
            let kind = if regex.is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
            let mut builder = PikeVM::builder();
            builder.configure(PikeVM::config().match_kind(kind));
            let engine = builder.build_from_nfa(regex.nfa.clone()).unwrap();
            let cache = &mut engine.create_cache();

            let letters: Vec<char> = "aabbc01 \n\r_é-K".chars().collect();
            let text: String = (0..100).map(|_| rng.choice(&letters).unwrap()).collect();
            let units = classes.classify(text.as_bytes());
            for start in 0..units.len() {
                let mut longest = None;
                machine.run(&units, start, |end| {
                    longest = Some(units[end].0);
                    true
                });
                let input = Input::new(&text).range(units[start].0..).anchored(Anchored::Yes);
                let expected = engine.find(cache, input).map(|found| found.end());
                assert_eq!(longest, expected, "{pattern:?} at character {start} of {text:?}");
                matches_seen += usize::from(longest.is_some());
            }
        }
        assert!(matches_seen > 500);
    }
}
