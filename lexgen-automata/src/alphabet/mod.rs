//! The automata's alphabet: the coarsest classes of characters that no pattern tells apart.

use std::ops::Range;

use regex_syntax::hir::LookSet;

use crate::ids::{Id, IdVec, Interner, QuickMap, QuickSet, define_id};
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
    /// What each symbol is to the assertions that the patterns use.
    pub look_classes: IdVec<Symbol, LookClass>,
}

impl Alphabet {
    pub fn new(unit: Unit, patterns: &[&Pattern], budget: &mut Budget) -> Result<Self, Exceeded> {
        let sets = distinct_sets(patterns);
        let mut starts = vec![0];
        starts.extend(
            sets.iter().flat_map(CharSet::ranges).flat_map(|&(first, last)| [first, last + 1]),
        );
        starts.sort_unstable();
        starts.dedup();
        starts.retain(|&start| start <= unit.last());

        // Each set splits every class that it meets in two.
        let mut classes = vec![0; starts.len()];
        let mut class_count = 1;
        let mut runs: Vec<_> = starts.iter().map(|&start| (start, Symbol::new(0))).collect();
        for set in sets.iter() {
            let mut inside = QuickMap::default();
            for &range in set.ranges() {
                let covered = runs_in(&runs, range);
                budget.spend(4 * covered.len())?;
                for class in &mut classes[covered] {
                    let fresh = class_count + inside.len();
                    *class = *inside.entry(*class).or_insert(fresh);
                }
            }
            class_count += inside.len();
        }

        let mut symbols = Interner::<Symbol, usize>::default();
        for (run, class) in runs.iter_mut().zip(&classes) {
            run.1 = symbols.intern(class);
        }
        let mut ranges = IdVec::filled(Vec::new(), symbols.len());
        for (index, &(start, symbol)) in runs.iter().enumerate() {
            ranges[symbol]
                .push((start, runs.get(index + 1).map_or(unit.last(), |next| next.0 - 1)));
        }
        let look_classes = ranges.iter().map(|ranges| LookClass::of(ranges[0].0, unit)).collect();
        let members = ranges.iter().cloned().map(CharSet::new).collect();
        Ok(Self { unit, runs, members, look_classes })
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + Clone + use<> {
        self.members.ids()
    }

    pub fn symbol_of(&self, unit: u32) -> Symbol {
        self.runs[self.runs.partition_point(|run| run.0 <= unit) - 1].1
    }

    /// The symbols that make up `set`, which must come from the alphabet's patterns.
    pub fn symbols_in(&self, set: &CharSet) -> Vec<Symbol> {
        let runs = set.ranges().iter().flat_map(|&range| &self.runs[runs_in(&self.runs, range)]);
        let mut symbols: Vec<Symbol> = runs.map(|run| run.1).collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// A member of `symbol` to show to a person: a letter or digit if it has one, else printable.
    pub fn example(&self, symbol: Symbol) -> u32 {
        let members = &self.members[symbol];
        let preferred =
            [('a', 'z'), ('A', 'Z'), ('0', '9'), ('!', '~'), (' ', ' '), ('¡', char::MAX)];
        let first_in = |(first, last): (char, char)| {
            members.within(first.into(), last.into()).ranges().first().copied()
        };
        preferred.into_iter().find_map(first_in).unwrap_or(members.ranges()[0]).0
    }

    /// `word` as a Rust literal.
    pub fn quote(&self, word: &[Symbol]) -> String {
        let units = word.iter().map(|&symbol| self.example(symbol));
        match self.unit {
            Unit::Char => format!("{:?}", units.filter_map(char::from_u32).collect::<String>()),
            Unit::Byte => {
                format!("\"{}\"", units.map(|unit| unit as u8).collect::<Vec<_>>().escape_ascii())
            }
        }
    }
}

fn runs_in(runs: &[(u32, Symbol)], (first, last): (u32, u32)) -> Range<usize> {
    runs.partition_point(|run| run.0 < first)..runs.partition_point(|run| run.0 <= last)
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
                node => pending.extend(node.children()),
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
