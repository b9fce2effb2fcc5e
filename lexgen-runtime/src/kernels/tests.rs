//! Each processor's compaction against the portable one. `tests/random` checks whole scanners.

extern crate std;

use std::boxed::Box;
use std::io::Write;
use std::vec::Vec;

use super::{CAPACITY, Counts, Field, LaneKernels, Records, Width};

const ZERO: Field = [0; size_of::<Field>() / 2];

/// The starts, ends, actions and lookups, and the reach.
fn compacted(width: Width, moves: &Field, length: usize, identifiers: u16) -> ([Vec<u16>; 4], u16) {
    // A block that is used again holds what the last use left.
    let [starts, ends, actions, lookups, boundaries] = [ZERO.map(|_| 0x0909); 5];
    let mut out = Box::new(Records { starts, ends, actions, lookups, boundaries });
    let Counts { records, lookups, reach } = LaneKernels::detect(width).compact(
        moves,
        length.next_multiple_of(16),
        identifiers,
        &mut out,
    );
    let [starts, ends, actions] =
        [out.starts, out.ends, out.actions].map(|it| it[..records].to_vec());
    ([starts, ends, actions, out.lookups[..lookups].to_vec()], reach)
}

#[test]
fn every_compaction_gives_the_records_of_the_portable_one() {
    let mut random = fastrand::Rng::with_seed(1);
    let longest = CAPACITY - 16;
    for length in (1..200).chain((200..longest).step_by(23)).chain([longest; 20]) {
        let (percent, last_note) = (random.choice([0, 2, 30, 100]).unwrap(), random.u16(1..256));
        let mut moves = ZERO.map(|_| random.u16(..));
        for step in &mut moves[..length] {
            let note = if random.u32(..100) < percent { random.u16(1..=last_note) } else { 0 };
            *step = *step & 0xFF00 | note;
        }
        moves[length..length.next_multiple_of(super::PADDING)].fill(0);
        let identifiers = random.choice([0, 1, 5, 248]).unwrap();
        let expected = compacted(Width::Portable, &moves, length, identifiers);
        for width in [Width::Narrow, Width::Widest] {
            assert_eq!(
                compacted(width, &moves, length, identifiers),
                expected,
                "{width:?} {length}"
            );
        }
    }
    if cfg!(target_arch = "x86_64") && !LaneKernels::detect(Width::Widest).is_wide() {
        // Unlike `eprintln`, this is shown though the test passes.
        let note = "note: the AVX-512 kernel was not tested, as this processor or build lacks it";
        writeln!(std::io::stderr(), "{note}").unwrap();
    }
}
