//! The time for the first tokens in a new process.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use bench::table::{Table, figure};
use bench::{Options, input};
use logos_jobs::calls as theirs;

use crate::ours::calls as ours;

/// Makes this program time one lexer on one row, and exit. Their indices follow it.
const CHILD_FLAG: &str = "--first-tokens";

/// lexgen's and logos's function for the checksum of a text's first tokens.
type Jobs = [fn(&str, usize) -> u64; 2];

const NO_FIELDS: Jobs = [ours::no_fields::first, theirs::no_fields::first];
const OWNED: Jobs = [ours::owned::first, theirs::owned::first];

const ROWS: [(&str, usize, Jobs); 4] = [
    ("The first token", 1, NO_FIELDS),
    ("The first 100 tokens", 100, NO_FIELDS),
    ("The first 100 tokens, with owned payloads", 100, OWNED),
    ("The first 10,000 tokens", 10_000, NO_FIELDS),
];

pub fn run(options: &Options) -> Result<()> {
    let mut table = Table::new(&["In a new process", "lexgen", "logos", "Cost over logos's"]);
    for (row, (name, ..)) in ROWS.iter().enumerate().filter(|(_, row)| options.selects(row.0)) {
        let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..options.passes_or(40) {
            let (lexgen, logos) = (spawn(row, 0)?, spawn(row, 1)?);
            ensure!(lexgen.checksum == logos.checksum, "{name}: the checksums differ");
            (ours, theirs) = (ours.min(lexgen.microseconds), theirs.min(logos.microseconds));
        }
        table.row(name, [figure(ours, 1), figure(theirs, 1), figure(ours / theirs, 2)]);
    }
    table.print("Microseconds.");
    Ok(())
}

struct Report {
    checksum: u64,
    microseconds: f64,
}

fn spawn(row: usize, lexer: usize) -> Result<Report> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command.args([CHILD_FLAG, &row.to_string(), &lexer.to_string()]).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let report = String::from_utf8(output.stdout)?;
    let (checksum, microseconds) = report.trim().split_once(' ').context("no report")?;
    Ok(Report { checksum: checksum.parse()?, microseconds: microseconds.parse()? })
}

/// `None` unless [`spawn`] started this process.
pub fn run_as_child() -> Option<Result<()>> {
    match &Vec::from_iter(std::env::args())[..] {
        [_, flag, row, lexer] if flag == CHILD_FLAG => Some(report(row, lexer)),
        _ => None,
    }
}

fn report(row: &str, lexer: &str) -> Result<()> {
    let (_, count, jobs) = ROWS.get(row.parse::<usize>()?).context("no such row")?;
    let job = jobs.get(lexer.parse::<usize>()?).context("no such lexer")?;
    let text = input::read("javascript")?;
    // The first reading of the clock has page faults of its own.
    black_box(Instant::now().elapsed());
    let start = Instant::now();
    let checksum = black_box(job(&text, *count));
    let microseconds = start.elapsed().as_secs_f64() * 1e6;
    println!("{checksum} {microseconds}");
    Ok(())
}
