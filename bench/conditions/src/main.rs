//! What guards and fallback tokens cost, each beside plain rules, and how their time grows.

#[path = "../../../examples/javascript/lexer/mod.rs"]
mod example_javascript;
mod lexers;

use std::hash::{Hash, Hasher};
use std::hint::black_box;

use anyhow::Result;
use harness::options::{Options, USAGE};
use harness::table::{Table, figure};
use harness::{measure, read_input};
use lexgen::Lexer;

use lexers::{Addresses, AddressesByRule, Markup, MarkupByRule, Switched, plain};

/// Scans a text, and gives its checksum.
type Job = fn(&str) -> u64;

fn main() -> Result<()> {
    let options = Options::parse(&Vec::from_iter(std::env::args().skip(1)))?;
    if options.help {
        print!("{USAGE}");
        return Ok(());
    }
    shares(&options)?;
    growth(&options);
    Ok(())
}

fn shares(options: &Options) -> Result<()> {
    let rows: [(&str, &str, [Job; 2]); 3] = [
        (
            "javascript-example",
            "javascript",
            [|text| scan::<example_javascript::Token>(text), |text| scan::<plain::Token>(text)],
        ),
        (
            "fallback-dense",
            "html",
            [|text| scan::<Markup>(text), |text| scan::<MarkupByRule>(text)],
        ),
        (
            "fallback-sparse",
            "python_library",
            [|text| scan::<Addresses>(text), |text| scan::<AddressesByRule>(text)],
        ),
    ];
    let mut table = Table::new(&["Row", "MB/s", "Plain rules, MB/s", "Share"]);
    for (name, input, jobs) in rows.into_iter().filter(|row| options.selects(row.0)) {
        let text = read_input(input)?;
        let mut best = [f64::INFINITY; 2];
        for _ in 0..options.passes_or(20) {
            for (job, best) in jobs.iter().zip(&mut best) {
                *best = best.min(measure::seconds(|| job(black_box(&text))));
            }
        }
        let [ours, plain] = best.map(|seconds| text.len() as f64 / seconds / 1e6);
        table.row(name, [figure(ours, 0), figure(plain, 0), figure(ours / plain, 2)]);
    }
    table.print("Speed with guards or a fallback token, as a share of that with plain rules.");
    Ok(())
}

fn growth(options: &Options) {
    const BYTES: usize = 300_000;
    let rows: [(&str, &str, Job); 3] = [
        ("unclosed-openers", "<a ", |text| scan::<Markup>(text)),
        ("unclosed-among-tokens", "<a &amp; ", |text| scan::<Markup>(text)),
        ("switched-off-far", "a / ", |text| scan::<Switched>(text)),
    ];
    let mut table = Table::new(&["Row", "Bytes", "ms", "ms for ten times", "Growth"]);
    for (name, unit, job) in rows.into_iter().filter(|row| options.selects(row.0)) {
        let [small, large] = [BYTES, 10 * BYTES].map(|bytes| {
            let text = unit.repeat(bytes / unit.len()) + ";";
            let times = (0..options.passes_or(5)).map(|_| measure::seconds(|| job(&text)));
            times.fold(f64::INFINITY, f64::min) * 1e3
        });
        let figures = [figure(small, 2), figure(large, 2), figure(large / small, 1)];
        table.row(name, [BYTES.to_string()].into_iter().chain(figures));
    }
    table.print("Time for ten times the input. Growth is 10 if linear and 100 if quadratic.");
}

#[inline(never)]
fn scan<'s, T: Lexer<'s, Source = str, Extras: Default>>(text: &'s str) -> u64 {
    let (mut scanner, mut sum) = (T::lexer(text), 0);
    while let Some(item) = scanner.next() {
        let mut kind = Kind(driver::ERROR);
        if let Ok(token) = &item {
            std::mem::discriminant(token).hash(&mut kind);
        }
        sum = driver::fold(sum, kind.0, scanner.span());
    }
    sum
}

/// Takes the number out of a discriminant.
struct Kind(u64);

impl Hasher for Kind {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes[0].into();
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
