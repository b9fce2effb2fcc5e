//! The kernels for lanes side by side. The portable ones are what a processor without vector
//! kernels runs.

use anyhow::Result;
use harness::options::Options;

use super::scan::{race_all, tabulate};
use crate::contender::{Contender, LOGOS, NARROW, PORTABLE, WIDEST};
use crate::workload::Workload;

const CONTENDERS: [Contender; 4] = [PORTABLE, NARROW, WIDEST, LOGOS];

pub fn run(options: &Options) -> Result<()> {
    let rows = race_all(options, &CONTENDERS, Workload::is_plain_file)?;
    tabulate(rows.iter(), &CONTENDERS, &[(PORTABLE, LOGOS), (NARROW, LOGOS), (WIDEST, LOGOS)]).print(
        "MB/s by `next()`, then ratios. `narrow` has vectors of 16 bytes: SSSE3 or NEON. `widest` \
         is the same where the processor or the compiler has nothing wider.",
    );
    Ok(())
}
