//! Characters that a grammar treats alike, so that a search over all texts can try one of each.

use std::collections::{BTreeSet, HashMap};

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::machine::{Regex, parse};

pub(crate) struct Classes {
    bytes: bool,
    /// The first character and the class of each run.
    runs: Vec<(u32, usize)>,
    /// A member of each class, encoded.
    pub(crate) examples: Vec<Vec<u8>>,
}

impl Classes {
    pub(crate) fn new(regexes: &[&Regex], bytes: bool) -> Self {
        let mut sets = BTreeSet::new();
        for seen_by_assertions in [r"\w", r"(?-u:\w)", r"\n", r"\r"] {
            collect_sets(&parse(seen_by_assertions), &mut sets);
        }
        for regex in regexes {
            collect_sets(&regex.hir, &mut sets);
        }
        let starts: BTreeSet<u32> = if bytes {
            (0..256).collect()
        } else {
            let edges = sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]);
            edges.chain([0, 0xE000]).filter(|&unit| char::from_u32(unit).is_some()).collect()
        };
        let mut classes = Self { bytes, runs: Vec::new(), examples: Vec::new() };
        let mut numbers = HashMap::new();
        for start in starts {
            let (example, signature): (Vec<u8>, Vec<u8>) = if bytes {
                let byte = start as u8;
                let own = regexes.iter().map(|regex| regex.nfa.byte_classes().get(byte));
                (vec![byte], own.collect())
            } else {
                let holds = |set: &Vec<(u32, u32)>| {
                    let index = set.partition_point(|range| range.1 < start);
                    u8::from(set.get(index).is_some_and(|range| range.0 <= start))
                };
                let example = char::from_u32(start).unwrap().to_string();
                (example.into_bytes(), sets.iter().map(holds).collect())
            };
            let class = *numbers.entry(signature).or_insert_with(|| {
                classes.examples.push(example);
                classes.examples.len() - 1
            });
            classes.runs.push((start, class));
        }
        classes
    }

    /// The number that stands for the start or end of the input, after those of the classes.
    pub(crate) fn edge(&self) -> usize {
        self.examples.len()
    }

    /// The offset and class of each character or byte, and then of the end.
    pub(crate) fn classify(&self, input: &[u8]) -> Vec<(usize, usize)> {
        let class = |unit: u32| self.runs[self.runs.partition_point(|run| run.0 <= unit) - 1].1;
        let mut units: Vec<_> = if self.bytes {
            input.iter().map(|&byte| class(byte.into())).enumerate().collect()
        } else {
            let text = str::from_utf8(input).expect("a scanner of `str` needs UTF-8");
            text.char_indices().map(|(offset, c)| (offset, class(c.into()))).collect()
        };
        units.push((input.len(), self.edge()));
        units
    }
}

fn collect_sets(hir: &Hir, sets: &mut BTreeSet<Vec<(u32, u32)>>) {
    match hir.kind() {
        HirKind::Literal(text) => {
            let text = String::from_utf8_lossy(&text.0);
            sets.extend(text.chars().map(|c| vec![(c.into(), c.into())]));
        }
        HirKind::Class(Class::Unicode(class)) => {
            sets.insert(class.iter().map(|r| (r.start().into(), r.end().into())).collect());
        }
        HirKind::Class(Class::Bytes(class)) => {
            sets.insert(class.iter().map(|r| (r.start().into(), r.end().into())).collect());
        }
        kind => kind.subs().iter().for_each(|sub| collect_sets(sub, sets)),
    }
}
