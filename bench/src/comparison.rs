//! The usual table: each row has one job, done by lexgen and by logos.

use anyhow::{Context, Result};

use crate::race::{self, Contender, Job};
use crate::table::{Table, figure};
use crate::{Input, Options};

#[derive(Clone, Copy)]
pub struct Row<'a> {
    name: &'a str,
    input: &'a Input,
    lexgen: Job<'a>,
    logos: Job<'a>,
    allocates: bool,
}

/// A [`Row`] for a job in `jobs/`, which the modules `ours` and `theirs` both have.
#[macro_export]
macro_rules! both {
    ($name:expr, $input:expr, $($job:tt)+) => {
        $crate::Row::new($name, $input, &ours::$($job)+, &theirs::$($job)+)
    };
}

impl<'a> Row<'a> {
    pub fn new(name: &'a str, input: &'a Input, lexgen: Job<'a>, logos: Job<'a>) -> Self {
        Row { name, input, lexgen, logos, allocates: false }
    }

    /// Says that the job itself needs the heap. In other rows, lexgen must not allocate.
    pub fn allocating(self) -> Self {
        Row { allocates: true, ..self }
    }

    /// The speeds of lexgen and logos in MB/s, and then those of `others`.
    pub fn speeds(&self, options: &Options, others: &[Contender]) -> Result<Vec<f64>> {
        let lexgen = Contender::new("lexgen", self.lexgen);
        let pair = [
            Contender { may_allocate: self.allocates, ..lexgen },
            Contender::new("logos", self.logos),
        ];
        race::speeds(options, self.input, &[&pair, others].concat())
            .with_context(|| format!("in the row \"{}\"", self.name))
    }
}

/// Prints the speeds of lexgen and logos, and their ratio.
pub fn compare(options: &Options, caption: &str, rows: &[Row]) -> Result<()> {
    let mut table = Table::new(&["Job", "lexgen", "logos", "lexgen/logos"]);
    for row in rows.iter().filter(|row| options.selects(row.name)) {
        table.row(row.name, figures(&row.speeds(options, &[])?));
    }
    table.print(caption);
    Ok(())
}

/// Like [`compare`], and adds each lexer's time over that of its `plain` job on the same input.
pub fn compare_costs(
    options: &Options,
    caption: &str,
    plain: [Job; 2],
    rows: &[Row],
) -> Result<()> {
    let plain = plain.map(|job| Contender::new("plain", job).uncompared());
    let mut table =
        Table::new(&["Job", "lexgen", "logos", "lexgen/logos", "lexgen's cost", "logos's cost"]);
    for row in rows.iter().filter(|row| options.selects(row.name)) {
        let speeds = row.speeds(options, &plain)?;
        let costs = [speeds[2] / speeds[0], speeds[3] / speeds[1]].map(|cost| figure(cost, 1));
        table.row(row.name, figures(&speeds).into_iter().chain(costs));
    }
    table.print(caption);
    Ok(())
}

fn figures(speeds: &[f64]) -> [String; 3] {
    [figure(speeds[0], 0), figure(speeds[1], 0), figure(speeds[0] / speeds[1], 2)]
}
