//! The automata's alphabet: the coarsest classes of characters that no pattern tells apart.
//!
//! With the patterns `[a-z]+` and `if` there are four: `f`, `i`, the other letters, and all the
//! rest. A state then has four moves, however large Unicode is.

use std::ops::Range;

use regex_syntax::hir::LookSet;

use crate::ids::{Id, IdVec, Ids, Interner, QuickSet, define_id, sort_and_dedup};
use crate::limits::{Budget, Exceeded};
use crate::pattern::{CharSet, LookClass, Node, Pattern, Unit};

define_id! {
    /// One class of characters. Symbols are numbered in the order of their first members.
    Symbol
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub unit: Unit,
    /// Where each run of characters starts, and its symbol. The runs cover every character.
    pub runs: Vec<(u32, Symbol)>,
    pub members: IdVec<Symbol, CharSet>,
    /// Each symbol's first member stands for it: no assertion in the patterns tells members apart.
    pub look_classes: IdVec<Symbol, LookClass>,
}

impl Alphabet {
    pub fn new(unit: Unit, patterns: &[&Pattern], budget: &mut Budget) -> Result<Self, Exceeded> {
        let sets = distinct_sets(patterns);
        // A run is a stretch of characters in which no set starts or ends.
        let mut starts = vec![0];
        for set in sets.iter() {
            for &(first, last) in set.ranges() {
                starts.push(first as usize);
                if last < unit.last() {
                    starts.push(last as usize + 1);
                }
            }
        }
        sort_and_dedup(&mut starts);
        let mut runs = Vec::new();
        for &start in &starts {
            runs.push((start as u32, Symbol::new(0)));
        }

        // All runs begin in one class. Each set moves its part of every class to a new one.
        let mut classes = vec![0; runs.len()];
        let mut class_count = 1;
        for set in sets.iter() {
            let mut moved = Interner::<usize, usize>::default();
            for &range in set.ranges() {
                let covered = runs_in(&runs, range);
                budget.spend(4 * covered.len())?;
                for class in &mut classes[covered] {
                    *class = class_count + moved.intern(class);
                }
            }
            class_count += moved.len();
        }

        let mut symbols = Interner::<usize, usize>::default();
        let mut ranges = Vec::new();
        for index in 0..runs.len() {
            let symbol = symbols.intern(&classes[index]);
            if symbol == ranges.len() {
                ranges.push(Vec::new());
            }
            let last = if index + 1 < runs.len() { runs[index + 1].0 - 1 } else { unit.last() };
            ranges[symbol].push((runs[index].0, last));
            runs[index].1 = Symbol::new(symbol);
        }
        let (mut members, mut look_classes) = (IdVec::default(), IdVec::default());
        for ranges in &mut ranges {
            look_classes.push(LookClass::of(ranges[0].0, unit));
            members.push(CharSet::new(std::mem::take(ranges)));
        }
        Ok(Self { unit, runs, members, look_classes })
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn symbols(&self) -> Ids<Symbol> {
        self.members.ids()
    }

    pub fn symbol_of(&self, unit: u32) -> Symbol {
        self.runs[runs_before(&self.runs, unit + 1) - 1].1
    }

    /// The symbols that make up `set`, which must come from the alphabet's patterns.
    pub(crate) fn symbols_in(&self, set: &CharSet) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for &range in set.ranges() {
            for run in &self.runs[runs_in(&self.runs, range)] {
                symbols.push(run.1);
            }
        }
        sort_and_dedup(&mut symbols);
        symbols
    }

    /// A member of `symbol` to show to a person: a letter or digit if it has one, else printable.
    pub fn example(&self, symbol: Symbol) -> u32 {
        let members = &self.members[symbol];
        let preferred =
            [('a', 'z'), ('A', 'Z'), ('0', '9'), ('!', '~'), (' ', ' '), ('¡', char::MAX)];
        for &(first, last) in &preferred {
            if let [range, ..] = members.within(first.into(), last.into()).ranges() {
                return range.0;
            }
        }
        members.ranges()[0].0
    }

    /// An example of `word`, as a Rust literal.
    pub fn quote(&self, word: &[Symbol]) -> String {
        let (mut text, mut bytes) = (String::new(), Vec::new());
        for &symbol in word {
            let unit = self.example(symbol);
            text.push(char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
            bytes.push(unit as u8);
        }
        match self.unit {
            Unit::Char => format!("{text:?}"),
            Unit::Byte => format!("\"{}\"", bytes.escape_ascii()),
        }
    }
}

/// How many runs start below `unit`.
fn runs_before(runs: &[(u32, Symbol)], unit: u32) -> usize {
    runs.partition_point(|run| run.0 < unit)
}

fn runs_in(runs: &[(u32, Symbol)], (first, last): (u32, u32)) -> Range<usize> {
    runs_before(runs, first)..runs_before(runs, last + 1)
}

/// The sets in `patterns`, and those that their assertions look for.
fn distinct_sets(patterns: &[&Pattern]) -> Interner<usize, CharSet> {
    let mut sets = Interner::default();
    let mut looks = LookSet::empty();
    let mut seen = QuickSet::default();
    let mut pending = patterns.to_vec();
    while let Some(pattern) = pending.pop() {
        if seen.insert(pattern.identity()) {
            match pattern.node() {
                Node::Set(set) => _ = sets.intern(set),
                Node::Look(look) => looks.set_insert(*look),
                node => pending.append(&mut node.children()),
            }
        }
    }
    if looks.contains_anchor_line() {
        sets.intern(&CharSet::single('\n'.into()));
    }
    if looks.contains_anchor_crlf() {
        sets.intern(&CharSet::single('\r'.into()));
    }
    if looks.contains_word_ascii() {
        sets.intern(&CharSet::word(false));
    }
    if looks.contains_word_unicode() {
        sets.intern(&CharSet::word(true));
    }
    sets
}
