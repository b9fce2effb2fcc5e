//! Time and memory.

use std::ffi::OsStr;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// What a process used.
pub struct Run {
    pub seconds: f64,
    /// The largest resident set among the process and its children.
    pub peak_megabytes: f64,
}

/// Runs a program to its end under GNU time. A direct child would inherit the runner's own peak.
pub fn process(program: impl AsRef<OsStr>, configure: impl FnOnce(&mut Command)) -> Result<Run> {
    let mut command = Command::new("time");
    command.args(["--format", "\n%M"]).arg(program);
    configure(&mut command);
    let start = Instant::now();
    let output = command.output().context("cannot run GNU time")?;
    let seconds = start.elapsed().as_secs_f64();
    let stderr = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{stderr}");
    let kibibytes: f64 = stderr.lines().last().context("GNU time printed nothing")?.parse()?;
    Ok(Run { seconds, peak_megabytes: kibibytes * 1024.0 / 1e6 })
}

/// The quickest of `passes` runs.
pub fn quickest(passes: usize, mut run: impl FnMut() -> Result<Run>) -> Result<Run> {
    let runs = (0..passes).map(|_| run()).collect::<Result<Vec<_>>>()?;
    runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).context("no passes")
}
