//! The command line of one section. `bench/run --help` describes it.

use std::num::NonZeroUsize;

use anyhow::{Context, Result, bail};

use crate::measure::Clock;

#[derive(Default)]
pub struct Options {
    pub section: String,
    pub chart: bool,
    pub clock: Clock,
    pub held_out: bool,
    /// The one contender to run, for a profiler.
    pub alone: Option<String>,
    /// In lower case.
    only: Vec<String>,
    passes: Option<NonZeroUsize>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Options> {
        let section = arguments.next().unwrap_or_default();
        let mut options = Options { section, ..Options::default() };
        while let Some(argument) = arguments.next() {
            let mut value =
                || arguments.next().with_context(|| format!("{argument} needs a value"));
            match argument.as_str() {
                "--alone" => options.alone = Some(value()?),
                "--chart" => options.chart = true,
                #[cfg(unix)]
                "--cpu-time" => options.clock = Clock::Thread,
                "--held-out" => options.held_out = true,
                "--only" => options.only.push(value()?.to_lowercase()),
                "--passes" => {
                    options.passes = Some(value()?.parse().context("--passes needs a count")?);
                }
                _ => bail!("unknown option `{argument}`; see bench/run --help"),
            }
        }
        Ok(options)
    }

    /// Whether `--only` lets a row run. Case and backticks do not count.
    pub fn selects(&self, row: &str) -> bool {
        let row = row.replace('`', "").to_lowercase();
        self.only.is_empty() || self.only.iter().any(|part| row.contains(part))
    }

    pub fn passes(&self) -> Option<usize> {
        self.passes.map(NonZeroUsize::get)
    }

    pub fn passes_or(&self, default: usize) -> usize {
        self.passes().unwrap_or(default)
    }
}
