//! What a scanner costs before it gets going: its first tokens in a new process, and its size.

use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use harness::options::Options;
use harness::read_input;
use harness::table::{Table, figure};

use crate::input::JAVASCRIPT;

/// Makes the runner time the first tokens and exit. A lexer's name and a count follow it.
pub const CHILD_FLAG: &str = "--first-tokens";

const COUNTS: [(&str, usize); 3] = [("first-1", 1), ("first-100", 100), ("first-10000", 10_000)];

pub fn run(options: &Options) -> Result<()> {
    let selects = |row| options.selects("startup") || options.selects(row);
    let mut table = Table::new(&["Tokens", "lexgen", "logos"]);
    for (name, count) in COUNTS.into_iter().filter(|(name, _)| selects(name)) {
        let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..options.passes_or(20) {
            let (lexgen, logos) = (spawn("lexgen", count)?, spawn("logos", count)?);
            ensure!(lexgen.checksum == logos.checksum, "{name}: the checksums differ");
            (ours, theirs) = (ours.min(lexgen.microseconds), theirs.min(logos.microseconds));
        }
        table.row(name, [figure(ours, 1), figure(theirs, 1)]);
    }
    table.print("Microseconds for the first tokens in a new process.");

    let mut table = Table::new(&["Scanner", "lexgen", "logos"]);
    for (name, bytes) in
        [("size", lexgen_ways::SCANNER_BYTES), ("size-counted", lexgen_ways::COUNTED_SCANNER_BYTES)]
    {
        if selects(name) {
            table.row(name, [bytes, logos_ways::SCANNER_BYTES].map(|bytes| bytes.to_string()));
        }
    }
    table.print("Bytes in a scanner. logos's size does not depend on its rules.");
    Ok(())
}

struct Report {
    checksum: u64,
    microseconds: f64,
}

fn spawn(lexer: &str, count: usize) -> Result<Report> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command.args([CHILD_FLAG, lexer, &count.to_string()]).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let report = String::from_utf8(output.stdout)?;
    let (checksum, microseconds) = report.trim().split_once(' ').context("no report")?;
    Ok(Report { checksum: checksum.parse()?, microseconds: microseconds.parse()? })
}

pub fn child(lexer: &str, count: usize) -> Result<()> {
    let first_tokens = match lexer {
        "lexgen" => lexgen_ways::loops::first_tokens,
        _ => logos_ways::loops::first_tokens,
    };
    let text = read_input(JAVASCRIPT)?;
    // The first reading of the clock has page faults of its own.
    std::hint::black_box(Instant::now().elapsed());
    let start = Instant::now();
    let checksum = std::hint::black_box(first_tokens(&text, count));
    let microseconds = start.elapsed().as_secs_f64() * 1e6;
    println!("{checksum} {microseconds}");
    Ok(())
}
