//! The example Rust lexer, with its modes, beside the hand-written lexer of rustc.

use anyhow::{Result, ensure};
use harness::measure;
use harness::options::Options;
use harness::read_input;
use harness::table::{Table, figure};
use lexgen_scanners::rust_example;

pub fn run(options: &Options) -> Result<()> {
    let text = read_input("syn")?;
    ensure!(rust_example::checksum(&text) == rustc_checksum(&text), "the boundaries differ");
    let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..options.passes_or(20) {
        ours = ours.min(measure::seconds(|| rust_example::checksum(&text)));
        theirs = theirs.min(measure::seconds(|| rustc_checksum(&text)));
    }
    let speed = |seconds: f64| figure(text.len() as f64 / 1e6 / seconds, 0);
    let mut table = Table::new(&["Workload", "lexgen", "rustc_lexer", "lexgen/rustc_lexer"]);
    table.row("rust-syn", [speed(ours), speed(theirs), figure(theirs / ours, 2)]);
    table.print("MB/s. Both yield blanks and comments as tokens, and their boundaries agree.");
    Ok(())
}

#[inline(never)]
fn rustc_checksum(text: &str) -> u64 {
    let (mut sum, mut start) = (0, 0);
    for token in rustc_lexer::tokenize(text) {
        // The kinds have other numbers, so they are kept out of the sum but must still be made.
        std::hint::black_box(token.kind);
        sum = driver::fold(sum, 0, start..start + token.len);
        start += token.len;
    }
    sum
}
