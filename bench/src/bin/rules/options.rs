//! `value`, modes that inherit and `until`, each beside the same tokens made without it.

use anyhow::Result;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::{Job, drain};
use lexgen::{Lexer, Scanner};
use memchr::memmem;

use crate::lexers::javascript;

common::token_modules!(
    c_memmem,
    c_until,
    javascript_closures,
    javascript_inherited,
    javascript_values,
    javascript_written_out,
    rust_memmem,
    rust_until,
);

/// The size of each generated input.
const BYTES: usize = 4_000_000;

macro_rules! jobs {
    ($($module:ident),+) => {
        [$(|text| drain!($module::Token::lexer(text))),+]
    };
}

pub fn run(options: &Options) -> Result<()> {
    type Source = fn() -> Result<Input>;
    let javascript: Source = || Input::read("javascript");
    let (raw_strings, memmem): ([Job; 2], _) =
        (jobs!(rust_until, rust_memmem), "A callback with `memmem`");
    let rows: [(&str, &str, Source, [Job; 2]); 8] = [
        ("`value` on each token", "No payloads", javascript, jobs!(javascript_values, javascript)),
        (
            "`value` on keywords and operators",
            "Closures",
            javascript,
            jobs!(javascript_values, javascript_closures),
        ),
        (
            "A mode that inherits",
            "`mode(*)` on each rule",
            javascript,
            jobs!(javascript_inherited, javascript_written_out),
        ),
        ("`until` for C's comments", memmem, || Input::read("sqlite"), jobs!(c_until, c_memmem)),
        ("`until` for Rust's raw strings", memmem, || Input::read("regex_automata"), raw_strings),
        ("`until`, raw strings of up to 20 bytes", memmem, || only_raw_strings(20), raw_strings),
        ("`until`, raw strings of up to 500 bytes", memmem, || only_raw_strings(500), raw_strings),
        ("`until`, raw strings of up to 20 KB", memmem, || only_raw_strings(20_000), raw_strings),
    ];
    let mut table = Table::new(&["Rules", "Beside", "These rules", "The others", "Ratio"]);
    for (name, beside, input, [ours, other]) in rows.into_iter().filter(|it| options.selects(it.0))
    {
        let contenders = [Contender::new("lexgen", &ours), Contender::new("other", &other)];
        let speeds = race::speeds(options, &input()?, &contenders)?;
        let figures =
            [figure(speeds[0], 0), figure(speeds[1], 0), figure(speeds[0] / speeds[1], 2)];
        table.row(name, [beside.to_owned()].into_iter().chain(figures));
    }
    table.print("lexgen's MB/s with each option, beside its speed on the same tokens without.");
    Ok(())
}

/// A list of raw strings that hold pieces of a C program, each of at most `longest` bytes.
fn only_raw_strings(longest: usize) -> Result<Input> {
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), String::new());
    let program = bench::input::read("sqlite")?;
    let mut characters = program.chars().filter(|&c| c != '#');
    while text.len() < BYTES {
        let hashes = "#".repeat(random.usize(1..4));
        let body = String::from_iter(characters.by_ref().take(random.usize(..=longest)));
        text += &format!("r{hashes}\"{body}\"{hashes},\n");
    }
    Ok(text.into())
}

pub fn rest_of_comment<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) {
    bump_through(scanner, b"*/");
}

pub fn rest_of_raw_string<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) {
    const CLOSERS: &[u8] = b"\"################";
    let opener = scanner.slice().as_bytes();
    let length = opener.len() - if opener[0] == b'b' { 2 } else { 1 };
    bump_through(scanner, &CLOSERS[..length]);
}

fn bump_through<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>, closer: &[u8]) {
    let rest = scanner.remainder().as_bytes();
    scanner.bump(memmem::find(rest, closer).map_or(rest.len(), |at| at + closer.len()));
}
