//! Chooses characters, and prefers those that a person can read.

use fastrand::Rng;
use lexgen_automata::alphabet::{Alphabet, Symbol};
use lexgen_automata::ids::IdVec;
use lexgen_automata::pattern::Unit;

/// Characters, or bytes in rules for bytes.
pub(super) type Text = Vec<u32>;

/// How many members stand for a symbol that has nothing readable in ASCII.
const MOST_OTHERS: usize = 64;

/// From the easiest to read to the hardest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Legibility {
    /// Printable ASCII, a line feed or a tab.
    Ascii,
    /// Another letter or digit.
    Letter,
    Other,
}

pub(super) struct Characters<'a> {
    pub(super) alphabet: &'a Alphabet,
    /// Each symbol's most legible members. Each is listed as often as it is to be chosen.
    preferred: IdVec<Symbol, (Legibility, Vec<u32>)>,
}

impl<'a> Characters<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        let preferred = alphabet.members.iter().map(|members| {
            let all = || members.ranges().iter().flat_map(|&(first, last)| first..=last);
            let ascii = all().take_while(|&unit| unit < 0x80);
            let ascii = Vec::from_iter(ascii.flat_map(|unit| vec![unit; weight(unit as u8)]));
            if !ascii.is_empty() {
                return (Legibility::Ascii, ascii);
            }
            let characters = || all().filter_map(char::from_u32);
            let letters =
                characters().filter(|c| alphabet.unit == Unit::Char && c.is_alphanumeric());
            match Vec::from_iter(letters.take(MOST_OTHERS).map(u32::from)) {
                letters if !letters.is_empty() => (Legibility::Letter, letters),
                _ => (Legibility::Other, characters().take(MOST_OTHERS).map(u32::from).collect()),
            }
        });
        Self { alphabet, preferred: preferred.collect() }
    }

    pub(super) fn legibility(&self, symbol: Symbol) -> Legibility {
        self.preferred[symbol].0
    }

    /// How often `symbol` is to be chosen among others that are as legible.
    pub(super) fn weight(&self, symbol: Symbol) -> u32 {
        self.preferred[symbol].1.len() as u32
    }

    pub(super) fn legible_member(&self, symbol: Symbol, rng: &mut Rng) -> u32 {
        *choose(&self.preferred[symbol].1, rng).expect("a symbol has a member")
    }

    pub(super) fn any_member(&self, symbol: Symbol, rng: &mut Rng) -> u32 {
        let ranges = self.alphabet.members[symbol].ranges();
        let &(first, last) = choose(ranges, rng).expect("a symbol has a member");
        // A range may hold the surrogates, but starts at a character.
        char::from_u32(rng.u32(first..=last)).map_or(first, u32::from)
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> Text {
        match self.alphabet.unit {
            Unit::Byte => bytes.iter().copied().map(u32::from).collect(),
            Unit::Char => String::from_utf8_lossy(bytes).chars().map(u32::from).collect(),
        }
    }

    pub(super) fn encode(&self, text: &[u32]) -> Vec<u8> {
        match self.alphabet.unit {
            Unit::Byte => text.iter().map(|&unit| unit as u8).collect(),
            Unit::Char => {
                String::from_iter(text.iter().filter_map(|&it| char::from_u32(it))).into()
            }
        }
    }
}

fn weight(ascii: u8) -> usize {
    match ascii {
        b' ' => 16,
        b'a'..=b'z' => 8,
        b'0'..=b'9' | b'\n' => 4,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' | b'\t' => 1,
        _ => 0,
    }
}

/// A random item. It draws a `u32`, so that a seed gives the same texts at every pointer width.
pub(super) fn choose<'a, T>(items: &'a [T], rng: &mut Rng) -> Option<&'a T> {
    items.get(rng.u32(..items.len().max(1) as u32) as usize)
}
