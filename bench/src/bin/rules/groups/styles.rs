//! Declarations such as `margin: 12px 0 auto;`. Tokens are short, and most have groups.

use lexgen::Lexer;
use logos::Logos;

use super::{Workload, generated, word};
use crate::{contender, splitter};

pub const WORKLOAD: Workload = Workload {
    name: "Style declarations",
    input: || generated(line),
    contenders: [fields, callbacks, by_hand, with_regex],
};

fn line(rng: &mut fastrand::Rng) -> String {
    let mut line = format!("  {}:", word(rng, 3..14));
    for _ in 0..rng.u32(1..5) {
        let (digits, unit) = (rng.u32(1..5), ["px", "px", "em", "rem", "vh", "s"][rng.usize(..6)]);
        line += &match rng.u32(..5) {
            0 => format!(" {}", word(rng, 3..9)),
            1 => format!(" {}", rng.u32(..10_u32.pow(digits))),
            _ => format!(" {}{unit}", rng.u32(..10_u32.pow(digits))),
        };
    }
    line + ";\n"
}

#[derive(Lexer)]
#[lexer(skip "[ \n]+")]
enum Fields<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Number { value: u64, unit: Option<&'s str> },
    #[regex("(?<name>[a-z]+):")]
    Label { name: &'s str },
    #[regex("[a-z]+|;")]
    Other,
}

#[derive(Lexer)]
#[lexer(skip "[ \n]+")]
enum Callbacks<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?", |s| Some((s.group("value")?.parse().ok()?, s.group("unit"))))]
    Number(u64, Option<&'s str>),
    #[regex("(?<name>[a-z]+):", |s| s.group("name"))]
    Label(&'s str),
    #[regex("[a-z]+|;")]
    Other,
}

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum ByHand<'s> {
    #[regex("[0-9]+[a-z]*", |s| split_number(s.slice()))]
    Number((u64, Option<&'s str>)),
    #[regex("[a-z]+:", |s| &s.slice()[..s.slice().len() - 1])]
    Label(&'s str),
    #[regex("[a-z]+|;")]
    Other,
}

fn split_number(token: &str) -> Option<(u64, Option<&str>)> {
    match token.bytes().position(|byte| !byte.is_ascii_digit()) {
        Some(at) => Some((token[..at].parse().ok()?, Some(&token[at..]))),
        None => Some((token.parse().ok()?, None)),
    }
}

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum WithRegex<'s> {
    #[regex("[0-9]+[a-z]*", |s| { let [value, unit] = number(s.slice()); value.and_then(|digits| digits.parse().ok()).zip(Some(unit)) })]
    Number((u64, Option<&'s str>)),
    #[regex("[a-z]+:", |s| label(s.slice())[0])]
    Label(&'s str),
    #[regex("[a-z]+|;")]
    Other,
}

splitter!(number, 2, "([0-9]+)([a-z]+)?");
splitter!(label, 1, "([a-z]+):");

fn length(text: Option<&str>) -> u64 {
    text.map_or(0, |text| text.len() as u64)
}

contender!(fields, Fields::lexer,
    Fields::Number { value, unit } => [1, value, length(unit)],
    Fields::Label { name } => [2, name.len() as u64, 0],
    Fields::Other => [3, 0, 0],
);
contender!(callbacks, Callbacks::lexer,
    Callbacks::Number(value, unit) => [1, value, length(unit)],
    Callbacks::Label(name) => [2, name.len() as u64, 0],
    Callbacks::Other => [3, 0, 0],
);
contender!(by_hand, ByHand::lexer,
    ByHand::Number((value, unit)) => [1, value, length(unit)],
    ByHand::Label(name) => [2, name.len() as u64, 0],
    ByHand::Other => [3, 0, 0],
);
contender!(with_regex, WithRegex::lexer,
    WithRegex::Number((value, unit)) => [1, value, length(unit)],
    WithRegex::Label(name) => [2, name.len() as u64, 0],
    WithRegex::Other => [3, 0, 0],
);
