//! The command line.

use std::num::NonZeroUsize;

use anyhow::{Context, Result};

use crate::sections::{SECTIONS, Section};

#[derive(Default)]
pub struct Options {
    pub sections: Vec<&'static Section>,
    pub chart: bool,
    only: Vec<String>,
    passes: Option<NonZeroUsize>,
}

pub fn usage() -> String {
    let line = |section: &Section| format!("  {:<16}{}\n", section.name, section.title);
    format!(
        "Usage: bench/run [SECTION...] [--only NAME,...] [--passes N] [--chart]\n\n\
         Sections (all by default):\n{}\n\
         Options:\n  \
         --only NAME,... Only the rows whose names contain one of these\n  \
         --passes N      Take the best of N passes\n  \
         --chart         Draw the ratios of `scan` to docs/speed.svg\n",
        SECTIONS.iter().map(line).collect::<String>()
    )
}

impl Options {
    pub fn parse(arguments: &[String]) -> Result<Options> {
        let mut options = Options::default();
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            let mut value =
                || arguments.next().with_context(|| format!("{argument} needs a value"));
            match argument.as_str() {
                "--chart" => options.chart = true,
                "--only" => options.only.extend(value()?.split(',').map(str::to_owned)),
                "--passes" => {
                    options.passes = Some(value()?.parse().context("--passes needs a count")?);
                }
                name => {
                    let section = SECTIONS.iter().find(|section| section.name == name);
                    let unknown = || format!("unknown argument `{name}`\n\n{}", usage());
                    options.sections.push(section.with_context(unknown)?);
                }
            }
        }
        if options.sections.is_empty() {
            options.sections.extend(SECTIONS);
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
