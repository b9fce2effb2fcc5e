//! Lines such as `2031-04-17 relay:8080 user=ann done`. A date's groups are at fixed offsets.

use lexgen::Lexer;
use logos::Logos;

use super::{Workload, both, generated, word};
use crate::{contender, splitter};

pub const WORKLOAD: Workload = Workload {
    name: "Log lines",
    input: || generated(line),
    contenders: [fields, callbacks, by_hand, with_regex],
};

fn line(rng: &mut fastrand::Rng) -> String {
    let (year, month, day) = (rng.u32(1990..2040), rng.u32(1..13), rng.u32(1..29));
    let mut line = format!("{year}-{month:02}-{day:02} {}:{}", word(rng, 3..12), rng.u16(..));
    for _ in 0..rng.u32(1..7) {
        line += &match rng.u32(..3) {
            0 => format!(" {}", word(rng, 2..10)),
            _ => format!(" {}={}", word(rng, 2..10), word(rng, 1..20)),
        };
    }
    line + "\n"
}

#[derive(Lexer)]
#[lexer(skip "[ \n]+")]
enum Fields<'s> {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})")]
    Date { year: u16, month: u8, day: u8 },
    #[regex("(?<host>[a-z]+):(?<port>[0-9]+)")]
    Address { host: &'s str, port: u16 },
    #[regex("(?<key>[a-z]+)=(?<value>[a-z]+)")]
    Pair { key: &'s str, value: &'s str },
    #[regex("[a-z]+")]
    Word,
}

#[derive(Lexer)]
#[lexer(skip "[ \n]+")]
enum Callbacks<'s> {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})", |s| parse_date([s.group("year"), s.group("month"), s.group("day")]))]
    Date(u16, u8, u8),
    #[regex("(?<host>[a-z]+):(?<port>[0-9]+)", |s| Some((s.group("host")?, s.group("port")?.parse().ok()?)))]
    Address(&'s str, u16),
    #[regex("(?<key>[a-z]+)=(?<value>[a-z]+)", |s| s.group("key").zip(s.group("value")))]
    Pair(&'s str, &'s str),
    #[regex("[a-z]+")]
    Word,
}

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum ByHand<'s> {
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}", |s| parse_date([0..4, 5..7, 8..10].map(|part| s.slice().get(part))))]
    Date((u16, u8, u8)),
    #[regex("[a-z]+:[0-9]+", |s| split(s.slice(), b':').and_then(parse_port))]
    Address((&'s str, u16)),
    #[regex("[a-z]+=[a-z]+", |s| split(s.slice(), b'='))]
    Pair((&'s str, &'s str)),
    #[regex("[a-z]+")]
    Word,
}

/// On short texts this is quicker than `split_once`.
fn split(token: &str, separator: u8) -> Option<(&str, &str)> {
    let at = token.bytes().position(|byte| byte == separator)?;
    Some((&token[..at], &token[at + 1..]))
}

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum WithRegex<'s> {
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}", |s| parse_date(date(s.slice())))]
    Date((u16, u8, u8)),
    #[regex("[a-z]+:[0-9]+", |s| both(address(s.slice())).and_then(parse_port))]
    Address((&'s str, u16)),
    #[regex("[a-z]+=[a-z]+", |s| both(pair(s.slice())))]
    Pair((&'s str, &'s str)),
    #[regex("[a-z]+")]
    Word,
}

splitter!(date, 3, "([0-9]{4})-([0-9]{2})-([0-9]{2})");
splitter!(address, 2, "([a-z]+):([0-9]+)");
splitter!(pair, 2, "([a-z]+)=([a-z]+)");

#[inline]
fn parse_port<'s>((host, port): (&'s str, &str)) -> Option<(&'s str, u16)> {
    Some((host, port.parse().ok()?))
}

#[inline]
fn parse_date([year, month, day]: [Option<&str>; 3]) -> Option<(u16, u8, u8)> {
    Some((year?.parse().ok()?, month?.parse().ok()?, day?.parse().ok()?))
}

contender!(fields, Fields::lexer,
    Fields::Date { year, month, day } => [year.into(), month.into(), day.into()],
    Fields::Address { host, port } => [1, host.len() as u64, port.into()],
    Fields::Pair { key, value } => [2, key.len() as u64, value.len() as u64],
    Fields::Word => [3, 0, 0],
);
contender!(callbacks, Callbacks::lexer,
    Callbacks::Date(year, month, day) => [year.into(), month.into(), day.into()],
    Callbacks::Address(host, port) => [1, host.len() as u64, port.into()],
    Callbacks::Pair(key, value) => [2, key.len() as u64, value.len() as u64],
    Callbacks::Word => [3, 0, 0],
);
contender!(by_hand, ByHand::lexer,
    ByHand::Date((year, month, day)) => [year.into(), month.into(), day.into()],
    ByHand::Address((host, port)) => [1, host.len() as u64, port.into()],
    ByHand::Pair((key, value)) => [2, key.len() as u64, value.len() as u64],
    ByHand::Word => [3, 0, 0],
);
contender!(with_regex, WithRegex::lexer,
    WithRegex::Date((year, month, day)) => [year.into(), month.into(), day.into()],
    WithRegex::Address((host, port)) => [1, host.len() as u64, port.into()],
    WithRegex::Pair((key, value)) => [2, key.len() as u64, value.len() as u64],
    WithRegex::Word => [3, 0, 0],
);
