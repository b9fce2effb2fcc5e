//! Random regexes over few characters, so that rules overlap, each with a text that it may match.

use fastrand::Rng;

/// Pairs share a first byte of UTF-8, or a letter in another case.
const CHARACTERS: [&str; 16] =
    ["a", "a", "a", "b", "b", "k", "K", "0", " ", "\n", "é", "è", "É", "€", "→", "😀"];
const CLASSES: [(&str, &str); 12] = [
    ("[ab]", "b"),
    ("[a-z]", "k"),
    ("[a-z0-9]", "0"),
    ("[^a]", "é"),
    (r"[^\n]", "€"),
    (".", "a"),
    (r"\s", " "),
    ("[à-ÿ]", "è"),
    ("[aéα€]", "α"),
    ("[b中😀-😐]", "😁"),
    ("[é]", "é"),
    (r"(?-u:\w)", "K"),
];
/// The first two together are `é`.
const BYTES: [(&str, &[u8]); 4] = [
    (r"(?-u:\xC3)", b"\xC3"),
    (r"(?-u:\xA9)", b"\xA9"),
    (r"(?-u:\xC3\xA9)", b"\xC3\xA9"),
    (r"(?-u:[\x80-\xFF])", b"\xFF"),
];
const REPEATS: [(&str, usize); 10] = [
    ("*", 0),
    ("*", 3),
    ("+", 1),
    ("+", 4),
    ("?", 1),
    ("*?", 2),
    ("+?", 2),
    ("??", 0),
    ("{2}", 2),
    ("{1,3}", 2),
];
const ASSERTIONS: [&str; 5] = ["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)", "(?m:^)"];

#[derive(Clone, Default)]
pub struct Pattern {
    pub regex: String,
    pub sample: Vec<u8>,
}

pub struct Patterns<'r> {
    pub rng: &'r mut Rng,
    pub over_bytes: bool,
    pub has_assertions: bool,
    /// The subpattern `part`.
    pub part: Option<Pattern>,
}

/// Draws a `u32`, which is the same on every host.
pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.u32(..choices.len() as u32) as usize]
}

impl Patterns<'_> {
    pub fn word(&mut self) -> String {
        (0..self.rng.u8(1..=3)).map(|_| pick(self.rng, &CHARACTERS)).collect()
    }

    pub fn sequence(&mut self, depth: u8) -> Pattern {
        let mut whole = Pattern::default();
        for index in 0..self.rng.u8(1..=3) {
            let Pattern { regex, sample } = self.atom(depth);
            let is_repeated = self.rng.u8(..if index == 0 { 6 } else { 2 }) == 0;
            let (repeat, count) = if is_repeated { pick(self.rng, &REPEATS) } else { ("", 1) };
            whole.regex += &(regex + repeat);
            whole.sample.extend(sample.repeat(count));
        }
        if self.has_assertions && self.rng.u8(..4) == 0 {
            whole.regex += pick(self.rng, &ASSERTIONS);
        }
        whole
    }

    fn atom(&mut self, depth: u8) -> Pattern {
        let (regex, sample) = match (self.rng.u8(..12), &self.part) {
            (0, Some(part)) => ("(?&part)".to_owned(), part.sample.clone()),
            (1 | 2, _) if depth > 0 => {
                let (first, second) = (self.sequence(depth - 1), self.sequence(depth - 1));
                let opening = pick(self.rng, &["(", "(?:", "(?i:"]);
                let sample = if self.rng.bool() { first.sample } else { second.sample };
                (format!("{opening}{}|{})", first.regex, second.regex), sample)
            }
            (3 | 4, _) if self.over_bytes => {
                let (regex, sample) = pick(self.rng, &BYTES);
                (regex.to_owned(), sample.to_vec())
            }
            (5..=7, _) => {
                let (regex, sample) = pick(self.rng, &CLASSES);
                (regex.to_owned(), sample.into())
            }
            _ => {
                let character = pick(self.rng, &CHARACTERS);
                (character.to_owned(), character.into())
            }
        };
        Pattern { regex, sample }
    }
}
