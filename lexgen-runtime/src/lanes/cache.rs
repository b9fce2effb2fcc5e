//! Unpacks a lanes' table on first use.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU16, AtomicU32};

use super::tuning::REFUSALS;
use crate::kernels::MoveTable;
use crate::tables::{LaneRow, LaneTable, Move};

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

    /// The unpacked table. Unless `eager`, the first few calls return `None` and unpack nothing.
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

    /// Works out each row by column, of which there are few, and only then writes it by byte.
    #[cold]
    fn fill(&self, table: &LaneTable<&[u8]>) {
        let columns: &[u8; 256] = table.columns.first_chunk().expect("each byte has a column");
        let (mut examples, mut column_count) = ([0; 256], 0);
        for (byte, &column) in columns.iter().enumerate() {
            examples[column as usize] = byte as u8;
            column_count = column_count.max(column as usize + 1);
        }
        let (mut rows, mut by_column) = (table.rows, [Move(0); 256]);
        let (mut model, mut loaded) = ([Move(0); 256], None);
        for (state, by_byte) in self.moves.as_chunks::<256>().0.iter().enumerate() {
            let Some(row) = LaneRow::unpack(&mut rows) else { break };
            // Most states are those of keywords, and follow one another with one model.
            if loaded != Some(row.model) {
                for (step, &byte) in model.iter_mut().zip(&examples[..column_count]) {
                    *step = self.next(row.model, byte);
                }
                // The first state names itself, as it has no model.
                loaded = Some(row.model).filter(|_| state > 0);
            }
            for (step, copy) in by_column.iter_mut().zip(&model[..column_count]) {
                let is_renamed = copy.0 as u8 == row.old_note;
                *step =
                    Move(if is_renamed { copy.0 & 0xFF00 | row.new_note as u16 } else { copy.0 });
            }
            for &[column, note, target] in row.exceptions {
                by_column[column as usize] = Move::new(note, target);
            }
            for (cell, &column) in by_byte.iter().zip(columns) {
                cell.store(by_column[column as usize].0, Relaxed);
            }
            let stay = Move::new(0, state as u8);
            let exits =
                (0..=u8::MAX).filter(|&byte| by_column[columns[byte as usize] as usize] != stay);
            self.exits[state].store(pack_exits(exits), Relaxed);
        }
        self.filled.store(true, Release);
    }
}

/// The word that [`LaneCache::exits`] reads.
fn pack_exits(mut exits: impl Iterator<Item = u8>) -> u32 {
    let first = exits.next().unwrap_or(0);
    let [second, third] = [exits.next(), exits.next()].map(|exit| exit.unwrap_or(first));
    u32::from_le_bytes([exits.next().is_none() as u8, first, second, third])
}
