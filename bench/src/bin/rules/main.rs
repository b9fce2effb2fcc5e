//! What some kinds of rule cost: groups, guards, fallback tokens, other options, and rules that force backing up.

mod backing_up;
mod groups;
mod items;
#[path = "../../../../examples/javascript/lexer/mod.rs"]
mod javascript_example;
mod lexers;
mod options;

use anyhow::Result;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::Job;
use lexgen::Lexer;

use lexers::{Addresses, AddressesByRule, Markup, MarkupByRule, javascript};

fn main() -> Result<()> {
    bench::run(&[
        ("groups", groups::run),
        ("guards", guards),
        ("items", items::run),
        ("options", options::run),
        ("backing-up", backing_up::run),
    ])
}

fn guards(options: &Options) -> Result<()> {
    let rows: [(&str, &str, [Job; 2]); 3] = [
        (
            "The JavaScript example, with a guard, modes and fields",
            "javascript",
            [
                |text| scan::<javascript_example::Token>(text),
                |text| scan::<javascript::Token>(text),
            ],
        ),
        (
            "A fallback token between HTML's tags",
            "html",
            [|text| scan::<Markup>(text), |text| scan::<MarkupByRule>(text)],
        ),
        (
            "A fallback token between rare web addresses",
            "python_library",
            [|text| scan::<Addresses>(text), |text| scan::<AddressesByRule>(text)],
        ),
    ];
    beside_plain_rules(
        options,
        &rows.map(|(name, input, jobs)| (name, input, jobs, Tokens::Differ)),
    )
}

/// Whether plain rules can make the same tokens, so that the checksums can be compared.
#[derive(PartialEq)]
enum Tokens {
    Agree,
    Differ,
}

/// A row has its name, that of its input, and the jobs for its rules and for plain ones.
fn beside_plain_rules(options: &Options, rows: &[(&str, &str, [Job; 2], Tokens)]) -> Result<()> {
    let mut table = Table::new(&["Rules", "These rules", "Plain rules", "Ratio"]);
    for (name, input, [job, plain], tokens) in rows.iter().filter(|row| options.selects(row.0)) {
        let is_compared = *tokens == Tokens::Agree;
        let plain = Contender { is_compared, ..Contender::new("plain", plain) };
        let contenders = [Contender::new("lexgen", job).without_heap(), plain];
        let speeds = race::speeds(options, &Input::read(input)?, &contenders)?;
        table.row(
            name,
            [figure(speeds[0], 0), figure(speeds[1], 0), figure(speeds[0] / speeds[1], 2)],
        );
    }
    table.print("lexgen's MB/s, beside its speed with plain rules on the same text.");
    Ok(())
}

/// The checksum of kinds and spans.
#[inline(never)]
fn scan<'s, T: Lexer<'s, Source = str, Extras: Default>>(text: &'s str) -> u64 {
    let (mut scanner, mut sum) = (T::lexer(text), 0);
    while let Some(item) = scanner.next() {
        sum = common::fold(sum, item.as_ref().map_or(common::ERROR, common::kind), scanner.span());
    }
    sum
}
