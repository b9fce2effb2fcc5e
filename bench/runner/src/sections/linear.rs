//! How time grows on inputs where every attempt at a long token fails at the end of input.

use anyhow::{Context, Result};
use harness::measure;
use harness::options::Options;
use harness::table::{Table, figure};

use crate::agreement;
use crate::contender::{LEXGEN, LOGOS, MATCH, TABLE};

struct Case {
    name: &'static str,
    grammar: &'static str,
    /// The input is this, repeated.
    unit: &'static str,
}

const CASES: [Case; 4] = [
    Case { name: "open-comments", grammar: "c", unit: "/* " },
    Case { name: "run-without-end", grammar: "run", unit: "a" },
    Case { name: "cycle-without-end", grammar: "cycle", unit: "abc" },
    Case { name: "open-tags", grammar: "tag", unit: "<name " },
];

const SMALLEST: usize = 3_000;
const LARGEST: usize = 3_000_000;
/// The input stops growing when a pass would take longer than this, in seconds.
const PATIENCE: f64 = 0.5;

pub fn run(options: &Options) -> Result<()> {
    let passes = options.passes_or(5);
    let mut table = Table::new(&["Input", "Scanner", "Bytes", "ms", "ms for ten times", "Growth"]);
    for case in CASES.iter().filter(|case| options.selects(case.name)) {
        let input = |bytes: usize| case.unit.repeat(bytes / case.unit.len());
        agreement::check(case.grammar, &input(SMALLEST)).context(case.name)?;
        for contender in [LEXGEN, MATCH, TABLE, LOGOS] {
            let scanner = contender.scanner(case.grammar).context("the grammar has no scanner")?;
            let (bytes, small, large) = last_tenfold_step(|bytes| {
                let text = input(bytes);
                let times = (0..passes).map(|_| measure::seconds(|| (scanner.checksum)(&text)));
                times.fold(f64::INFINITY, f64::min)
            });
            let figures = [
                contender.name().to_owned(),
                bytes.to_string(),
                figure(small * 1e3, 2),
                figure(large * 1e3, 2),
                figure(large / small, 1),
            ];
            table.row(case.name, figures);
        }
    }
    table.print("Time for ten times the input. Growth is 10 if linear and 100 if quadratic.");
    Ok(())
}

/// The largest size that is practical to compare with ten times itself, and the two times.
fn last_tenfold_step(seconds: impl Fn(usize) -> f64) -> (usize, f64, f64) {
    let (mut bytes, mut small) = (SMALLEST, seconds(SMALLEST));
    loop {
        let large = seconds(bytes * 10);
        if bytes * 10 >= LARGEST || large * (large / small) > PATIENCE {
            return (bytes, small, large);
        }
        (bytes, small) = (bytes * 10, large);
    }
}
