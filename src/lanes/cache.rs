//! Unpacks the lanes' table, which in full would make a binary much larger.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU16, AtomicU32};

use crate::x86::Moves;

/// The moves by state and byte. It is all zero, and so no part of the binary, until first used.
///
/// Packed, each state is an earlier state to copy, a note to replace in it, the replacement, a
/// count in two bytes, and that many exceptions: a column of bytes, its note and its target.
#[derive(Debug)]
pub struct LaneCache {
    /// Not a `Once`, which does not start as zero. Threads that race store the same values.
    filled: AtomicBool,
    pub(super) moves: Moves,
    exits: [AtomicU32; 256],
}

impl LaneCache {
    /// For a `static`.
    pub const fn empty() -> Self {
        Self {
            filled: AtomicBool::new(false),
            moves: [const { AtomicU16::new(0) }; 1 << 16],
            exits: [const { AtomicU32::new(0) }; 256],
        }
    }

    #[inline]
    pub(super) fn filled(&self, columns: &[u8; 256], rows: &[u8]) -> &Self {
        if !self.filled.load(Acquire) {
            self.fill(columns, rows);
        }
        self
    }

    /// The only bytes on which a state does not stay, if it has three at most.
    #[inline]
    pub(super) fn exits(&self, state: usize) -> Option<[u8; 3]> {
        let [few, exits @ ..] = self.exits[state].load(Relaxed).to_le_bytes();
        (few != 0).then_some(exits)
    }

    #[cold]
    fn fill(&self, columns: &[u8; 256], mut rows: &[u8]) {
        let mut state = 0;
        while let Some((&[model, old_note, new_note, low, high], rest)) = rows.split_first_chunk() {
            let exceptions;
            (exceptions, rows) = rest.split_at(3 * u16::from_le_bytes([low, high]) as usize);
            let mut excepted = [None; 256];
            for &[column, note, target] in exceptions.as_chunks().0 {
                excepted[column as usize] = Some([note, target]);
            }
            let (mut exits, mut exit_count) = ([0; 3], 0);
            for (byte, &column) in columns.iter().enumerate() {
                let entry = u16::from_le_bytes(excepted[column as usize].unwrap_or_else(|| {
                    let [note, target] =
                        self.moves[(model as usize) << 8 | byte].load(Relaxed).to_le_bytes();
                    [if note == old_note { new_note } else { note }, target]
                }));
                self.moves[state << 8 | byte].store(entry, Relaxed);
                if entry as usize != state << 8 {
                    exits.iter_mut().skip(exit_count).for_each(|exit| *exit = byte as u8);
                    exit_count += 1;
                }
            }
            let [a, b, c] = exits;
            self.exits[state]
                .store(u32::from_le_bytes([(exit_count <= 3) as u8, a, b, c]), Relaxed);
            state += 1;
        }
        self.filled.store(true, Release);
    }
}
