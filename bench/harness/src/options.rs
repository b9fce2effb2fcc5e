//! The command line.

use std::num::NonZeroUsize;

use anyhow::{Context, Result, bail};

pub const USAGE: &str = "\
Options:
  --only NAME,...  Only the rows whose names contain one of these
  --passes N       Take the best of N passes
  --held-out       Also the languages that nothing may be tuned on
  --chart          Draw the ratios of `scan` to docs/speed.svg
  --once ROW LEXER Run one row of `ways` once, with `lexgen` or `logos`, for a profiler
";

#[derive(Default)]
pub struct Options {
    /// The names of the sections asked for.
    pub sections: Vec<String>,
    pub help: bool,
    pub chart: bool,
    pub held_out: bool,
    /// A row and a contender.
    pub once: Option<(String, String)>,
    /// The command line without the sections.
    pub flags: Vec<String>,
    only: Vec<String>,
    passes: Option<NonZeroUsize>,
}

impl Options {
    pub fn parse(arguments: &[String]) -> Result<Options> {
        let mut options = Options::default();
        let mut arguments = arguments.iter().cloned();
        while let Some(argument) = arguments.next() {
            if !argument.starts_with('-') {
                options.sections.push(argument);
                continue;
            }
            options.flags.push(argument.clone());
            let mut value = || {
                let value = arguments.next().inspect(|value| options.flags.push(value.clone()));
                value.with_context(|| format!("{argument} needs a value"))
            };
            match argument.as_str() {
                "--help" => options.help = true,
                "--chart" => options.chart = true,
                "--held-out" => options.held_out = true,
                "--once" => options.once = Some((value()?, value()?)),
                "--only" => options.only.extend(value()?.split(',').map(str::to_owned)),
                "--passes" => {
                    options.passes = Some(value()?.parse().context("--passes needs a count")?);
                }
                _ => bail!("unknown option `{argument}`\n\n{USAGE}"),
            }
        }
        Ok(options)
    }

    pub fn selects(&self, row: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| row.contains(part))
    }

    pub fn passes_or(&self, default: usize) -> usize {
        self.passes.map_or(default, NonZeroUsize::get)
    }
}
