//! Time and memory.

use std::ffi::OsStr;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy, Default)]
pub enum Clock {
    #[default]
    Wall,
    /// Stands still while the thread waits for a processor, which suits a busy machine.
    #[cfg(unix)]
    Thread,
}

impl Clock {
    pub fn seconds<T>(self, work: impl FnOnce() -> T) -> f64 {
        match self {
            Clock::Wall => {
                let start = Instant::now();
                black_box(work());
                start.elapsed().as_secs_f64()
            }
            #[cfg(unix)]
            Clock::Thread => {
                let start = thread_seconds();
                black_box(work());
                thread_seconds() - start
            }
        }
    }
}

#[cfg(unix)]
fn thread_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the call only writes to `time`.
    let status = unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    assert_eq!(status, 0, "this system has no clock for a thread's processor time");
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// What a process used.
pub struct Run {
    pub seconds: f64,
    /// The largest resident set among the process and its children.
    pub peak_megabytes: f64,
}

/// Runs a program to its end under GNU time. A direct child would inherit this program's own peak.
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
