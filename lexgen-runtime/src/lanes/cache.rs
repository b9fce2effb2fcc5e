//! Unpacks a lanes' table on first use.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU16, AtomicU32};

use crate::kernels::MoveTable;
use crate::tables::{LaneRow, LaneTable, Move};

/// Unpacking takes as long as scanning many blocks, which a process with little to scan is spared.
const REFUSALS: u32 = 8;

/// The moves by state and byte. It is all zero, and so no part of the binary, until first used.
#[repr(C, align(64))]
pub struct LaneCache {
    pub(super) moves: MoveTable,
    exits: [AtomicU32; 256],
    /// Not a `Once`, which does not start as zero. Threads that race store the same values.
    filled: AtomicBool,
    refusals: AtomicU32,
}

impl LaneCache {
    /// For a `static`.
    pub const fn empty() -> Self {
        Self {
            moves: [const { AtomicU16::new(0) }; 1 << 16],
            exits: [const { AtomicU32::new(0) }; 256],
            filled: AtomicBool::new(false),
            refusals: AtomicU32::new(0),
        }
    }

    /// Unless `eager`, it is none the first few times that it is asked for.
    #[inline]
    pub(super) fn filled(&self, table: &LaneTable<&[u8]>, eager: bool) -> Option<&Self> {
        if !self.filled.load(Acquire) {
            if !eager && self.refusals.fetch_add(1, Relaxed) < REFUSALS {
                return None;
            }
            self.fill(table);
        }
        Some(self)
    }

    #[inline(always)]
    pub(super) fn next(&self, state: u8, byte: u8) -> Move {
        Move(self.moves[(state as usize) << 8 | byte as usize].load(Relaxed))
    }

    /// The only bytes on which a state does not stay, if it has three at most.
    #[inline(always)]
    pub(super) fn exits(&self, state: u8) -> Option<[u8; 3]> {
        let [few, exits @ ..] = self.exits[state as usize].load(Relaxed).to_le_bytes();
        if few != 0 { Some(exits) } else { None }
    }

    #[cold]
    fn fill(&self, table: &LaneTable<&[u8]>) {
        let (mut rows, mut state) = (table.rows, 0);
        while let Some(row) = LaneRow::unpack(&mut rows) {
            let mut excepted = [None; 256];
            for &[column, note, target] in row.exceptions {
                excepted[column as usize] = Some(Move::new(note, target));
            }
            let (mut exits, mut exit_count) = ([0; 3], 0);
            for byte in 0..256 {
                let step = excepted[table.columns[byte] as usize].unwrap_or_else(|| {
                    let copy = self.next(row.model, byte as u8);
                    let renamed = copy.note().0 == row.old_note as u32;
                    if renamed { Move::new(row.new_note, copy.target()) } else { copy }
                });
                self.moves[state << 8 | byte].store(step.0, Relaxed);
                if step != Move::new(0, state as u8) {
                    if exit_count < exits.len() {
                        exits[exit_count..].fill(byte as u8);
                    }
                    exit_count += 1;
                }
            }
            let [a, b, c] = exits;
            let packed = u32::from_le_bytes([(exit_count <= exits.len()) as u8, a, b, c]);
            self.exits[state].store(packed, Relaxed);
            state += 1;
        }
        self.filled.store(true, Release);
    }
}
