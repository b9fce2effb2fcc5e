//! Times one row, with the contenders taking turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use harness::{allocations, measure};

use crate::library::Export;
use crate::rows::{Job, Row};

/// A slow row makes fewer passes than asked: it stops after this long, once it has made three.
const TIME_LIMIT: Duration = Duration::from_secs(3);

/// MB/s.
#[derive(Clone, Copy)]
pub struct Speeds {
    pub lexgen: f64,
    pub logos: f64,
}

/// A job that is ready to run.
pub enum Loaded {
    Linked(fn(&str) -> u64),
    Exported(Export),
}

impl Job {
    pub fn load(&self) -> Result<Loaded> {
        Ok(match *self {
            Job::Linked(function) => Loaded::Linked(function),
            Job::Exported(library, symbol) => Loaded::Exported(library.load(symbol)?),
        })
    }
}

/// All that is timed. Profilers can find it by its name.
#[inline(never)]
pub fn pass(job: &Loaded, pieces: &[&str]) -> u64 {
    let checksum = |piece| match job {
        Loaded::Linked(function) => function(piece),
        Loaded::Exported(export) => export.call(piece),
    };
    pieces.iter().map(|&piece| checksum(black_box(piece))).fold(0, u64::wrapping_add)
}

/// The speeds of a row, and those of its baseline's jobs on the same text.
pub fn run(row: &Row, baseline: Option<&Row>, passes: usize) -> Result<(Speeds, Option<Speeds>)> {
    let plain = row.input.plain();
    let (text, plain_text) = (row.input.read()?, plain.read()?);
    let mut pairs = vec![Pair::new(row, row.input.pieces(&text))?];
    if let Some(baseline) = baseline {
        pairs.push(Pair::new(baseline, plain.pieces(&plain_text))?);
    }
    let start = Instant::now();
    for _ in (0..passes).take_while(|&done| done < 3 || start.elapsed() < TIME_LIMIT) {
        pairs.iter_mut().for_each(Pair::time);
    }
    Ok((pairs[0].best, pairs.get(1).map(|pair| pair.best)))
}

/// The two lexers on one text.
struct Pair<'t> {
    lexgen: Loaded,
    logos: Loaded,
    pieces: Vec<&'t str>,
    best: Speeds,
}

impl<'t> Pair<'t> {
    /// Fails unless both see the same tokens.
    fn new(row: &Row, pieces: Vec<&'t str>) -> Result<Self> {
        let (lexgen, logos) = (row.lexgen.load()?, row.logos.load()?);
        let (checksum, allocations) = allocations::counted(|| pass(&lexgen, &pieces));
        ensure!(checksum == pass(&logos, &pieces), "lexgen's checksum differs from logos's");
        ensure!(row.allocates || allocations == 0, "lexgen allocated {allocations} times");
        Ok(Pair { lexgen, logos, pieces, best: Speeds { lexgen: 0.0, logos: 0.0 } })
    }

    fn time(&mut self) {
        let megabytes = self.pieces.iter().map(|piece| piece.len()).sum::<usize>() as f64 / 1e6;
        let speed = |job| megabytes / measure::seconds(|| pass(job, &self.pieces));
        self.best.lexgen = self.best.lexgen.max(speed(&self.lexgen));
        self.best.logos = self.best.logos.max(speed(&self.logos));
    }
}
