//! Times contenders on one input, in turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use crate::{Input, Options, allocations};

const PASSES: usize = 20;
/// Unless `--passes` is given, a race stops after this long, once it has made three passes.
const TIME_LIMIT: Duration = Duration::from_millis(750);

/// Scans a text and returns a checksum of its tokens.
pub type Job<'a> = &'a dyn Fn(&str) -> u64;

#[derive(Clone, Copy)]
pub struct Contender<'a> {
    pub name: &'a str,
    pub job: Job<'a>,
    /// Whether its checksum must equal that of the other contenders for which this is set.
    pub is_compared: bool,
    pub may_allocate: bool,
}

impl<'a> Contender<'a> {
    pub fn new(name: &'a str, job: Job<'a>) -> Self {
        Contender { name, job, is_compared: true, may_allocate: true }
    }

    /// For a contender whose tokens are not those of the others.
    pub fn uncompared(self) -> Self {
        Contender { is_compared: false, ..self }
    }

    pub fn without_heap(self) -> Self {
        Contender { may_allocate: false, ..self }
    }
}

/// All that is timed. Profilers can find it by its name.
#[inline(never)]
pub fn pass(job: Job, pieces: &[&str]) -> u64 {
    pieces.iter().map(|&piece| job(black_box(piece))).fold(0, u64::wrapping_add)
}

/// Each contender's best speed in MB/s, or NaN for one that `--alone` leaves out.
pub fn speeds(options: &Options, input: &Input, contenders: &[Contender]) -> Result<Vec<f64>> {
    let pieces = input.pieces();
    let runs = |contender: &Contender| options.alone.as_ref().is_none_or(|it| it == contender.name);
    let (mut passes, mut time_limit) = (options.passes_or(PASSES), Duration::MAX);
    if options.alone.is_some() {
        let names = Vec::from_iter(contenders.iter().map(|contender| contender.name));
        ensure!(contenders.iter().any(runs), "--alone must name one of {names:?}");
        passes = options.passes_or(1);
    } else {
        check(contenders, &pieces)?;
        if options.passes().is_none() {
            time_limit = TIME_LIMIT;
        }
    }
    let mut best = vec![f64::NAN; contenders.len()];
    let start = Instant::now();
    for _ in (0..passes).take_while(|&done| done < 3 || start.elapsed() < time_limit) {
        for (contender, best) in contenders.iter().zip(&mut best).filter(|(it, _)| runs(it)) {
            *best = best
                .max(input.megabytes() / options.clock.seconds(|| pass(contender.job, &pieces)));
        }
    }
    Ok(best)
}

fn check(contenders: &[Contender], pieces: &[&str]) -> Result<()> {
    let mut first = None;
    for &Contender { name, job, is_compared, may_allocate } in contenders {
        let (checksum, allocations) = allocations::counted(|| pass(job, pieces));
        ensure!(may_allocate || allocations == 0, "{name} allocated {allocations} times");
        if is_compared {
            let (other, expected) = *first.get_or_insert((name, checksum));
            ensure!(checksum == expected, "the checksums of {other} and {name} differ");
        }
    }
    Ok(())
}
