//! Random patterns whose short words are known without any automaton.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::regular::{Dfa, Pattern};

pub const LONGEST: usize = 5;

pub type Words = BTreeSet<String>;

pub struct Sample {
    pub text: String,
    /// Its words of up to `LONGEST` letters.
    pub words: Words,
}

impl Sample {
    pub fn random(rng: &mut Rng, depth: u32) -> Self {
        if depth == 0 || rng.u8(..8) == 0 {
            let (text, words): (&str, &[&str]) = match rng.u8(..16) {
                0 => ("()", &[""]),
                1 => (r"[^\s\S]", &[]),
                2 | 3 => ("[ab]", &["a", "b"]),
                4 => ("[a-c]", &["a", "b", "c"]),
                5 | 6 => ("c", &["c"]),
                7..=10 => ("b", &["b"]),
                _ => ("a", &["a"]),
            };
            let words = words.iter().map(|&word| word.to_owned()).collect();
            return Self { text: text.to_owned(), words };
        }
        let Self { text, words } = Self::random(rng, depth - 1);
        let (text, words) = match rng.u8(..12) {
            0 | 1 => (format!("({text})*"), repeat(&words, 0, LONGEST)),
            2 => (format!("({text})+"), repeat(&words, 1, LONGEST)),
            3 => (format!("({text})?"), repeat(&words, 0, 1)),
            4 => {
                let (min, max) = (rng.usize(0..=2), rng.usize(2..=3));
                (format!("({text}){{{min},{max}}}"), repeat(&words, min, max))
            }
            5..=7 => {
                let other = Self::random(rng, depth - 1);
                (format!("({text}|{})", other.text), &words | &other.words)
            }
            _ => {
                let other = Self::random(rng, depth - 1);
                (text + &other.text, concat(&words, &other.words))
            }
        };
        Self { text, words }
    }

    pub fn pattern(&self) -> Pattern {
        Pattern::regex(&self.text).unwrap()
    }

    pub fn dfa(&self) -> Dfa {
        self.pattern().to_dfa().unwrap()
    }
}

pub fn samples(seed: u64, count: usize) -> impl Iterator<Item = Sample> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| Sample::random(&mut rng, 4))
}

pub fn concat(heads: &Words, tails: &Words) -> Words {
    let joined = heads.iter().flat_map(|head| {
        let fitting = tails.iter().filter(|tail| head.len() + tail.len() <= LONGEST);
        fitting.map(move |tail| format!("{head}{tail}"))
    });
    joined.collect()
}

pub fn repeat(words: &Words, min: usize, max: usize) -> Words {
    let (mut all, mut power) = (Words::new(), Words::from([String::new()]));
    for copies in 0..=max {
        if copies >= min {
            all.extend(power.iter().cloned());
        }
        power = concat(&power, words);
    }
    all
}

/// Every word over `letters` of up to `longest` of them, shortest first.
pub fn all_words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while words[done].len() < longest {
        let stem = words[done].clone();
        words.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        done += 1;
    }
    words
}

pub fn words_of(dfa: &Dfa) -> Words {
    all_words("abc", LONGEST).into_iter().filter(|word| dfa.accepts(word)).collect()
}
