//! The predictions for one block of input, and the steps that make them.

use super::LaneCache;
use super::repair::repair;
use super::tuning::{LONG_STRIDE, MIDDLE_STRIDE};
use crate::kernels::{
    CAPACITY, Counts, Field, Input, LANES, LaneKernels, MOST_OVERLAP, OVERLAP, PADDING, Records,
};
use crate::tables::{Action, HEAD, Keywords, LaneTable, LookClass, Move};

pub(super) const LONG_BLOCK: usize = LANES * LONG_STRIDE + MOST_OVERLAP;
pub(super) const MIDDLE_BLOCK: usize = LANES * MIDDLE_STRIDE + OVERLAP;

/// A grammar's tables for lanes.
#[derive(Clone, Copy)]
pub struct Lanes<'t> {
    tables: &'t [LaneTable<&'t [u8]>],
    caches: &'t [LaneCache],
    keywords: &'t [Keywords<&'t [u8]>],
}

impl<'t> Lanes<'t> {
    /// There is a cache for each table, and a table of keywords for each mode.
    pub const fn new(
        tables: &'t [LaneTable<&'t [u8]>],
        caches: &'t [LaneCache],
        keywords: &'t [Keywords<&'t [u8]>],
    ) -> Self {
        Self { tables, caches, keywords }
    }

    /// Tells grammars apart: no two share their caches.
    #[inline]
    pub(super) fn id(&self) -> usize {
        self.caches.as_ptr().addr()
    }

    /// The automaton for a block that starts in `mode`, over `below` and after `before`.
    pub(super) fn automaton(
        &self,
        (mode, below): (u8, Option<u8>),
        guessed_mode: Option<u8>,
        before: LookClass,
        eager: bool,
    ) -> Option<Automaton<'t>> {
        let index = self.tables.iter().position(|table| table.serves.contains(&mode))?;
        let table = &self.tables[index];
        let first = table.start(mode, below, before)?;
        let guess = guessed_mode.and_then(|mode| table.start(mode, None, before)).unwrap_or(first);
        let cache = self.caches[index].filled(table, eager)?;
        Some(Automaton { table, cache, keywords: self.keywords, first, guess })
    }
}

pub(super) struct Automaton<'t> {
    table: &'t LaneTable<&'t [u8]>,
    cache: &'t LaneCache,
    keywords: &'t [Keywords<&'t [u8]>],
    /// The start state of the first lane.
    first: u8,
    /// The guessed start state of the other lanes.
    guess: u8,
}

#[repr(C)]
pub(super) struct Block {
    /// After the last comes a gap, which starts at `reach`.
    pub(super) records: Records,
    /// The move for each byte.
    moves: Field,
    /// The mode of each state.
    modes: [u8; 256],
    /// A copy of the input, where too little of it is left for the kernels to read freely.
    padded: Input,
    /// Where it starts in the input.
    pub(super) base: usize,
    /// The [`Lanes::id`] of the grammar that it was made for.
    pub(super) grammar: usize,
    /// How many bytes were stepped.
    pub(super) length: u16,
    /// Where the last token or skip ends.
    pub(super) reach: u16,
    /// How many records there are.
    pub(super) count: u16,
    pub(super) repairs: u16,
    /// Whether the states are of more than one mode.
    has_modes: bool,
}

impl Block {
    pub(super) const fn empty() -> Self {
        const ZERO: Field = [0; size_of::<Field>() / 2];
        Self {
            records: Records {
                starts: ZERO,
                ends: ZERO,
                actions: ZERO,
                lookups: ZERO,
                boundaries: ZERO,
            },
            moves: ZERO,
            modes: [0; 256],
            padded: [0; CAPACITY + HEAD],
            base: 0,
            grammar: 0,
            length: 0,
            reach: 0,
            count: 0,
            repairs: 0,
            has_modes: false,
        }
    }

    /// Whether the lanes started a token afresh at `offset`, in `mode`.
    #[inline(always)]
    pub(super) fn starts_token(&self, offset: usize, mode: u8) -> bool {
        Move(self.moves[offset % CAPACITY]).note().0 != Action::NONE.0
            && self.mode_at(offset) == mode
    }

    /// The mode of the token that holds the byte at `offset`.
    #[inline(always)]
    pub(super) fn mode_at(&self, offset: usize) -> u8 {
        self.modes[Move(self.moves[offset % CAPACITY]).target() as usize]
    }

    /// The overlap for the next block. Eight lanes step 16 bytes in the time of some 24 repairs.
    pub(super) fn better_overlap(&self, overlap: usize) -> usize {
        match self.repairs {
            ..16 => OVERLAP.max(overlap - OVERLAP),
            16..64 => overlap,
            _ => MOST_OVERLAP.min(overlap + OVERLAP),
        }
    }

    /// The mode that lanes had best guess in the next block: the first declared of those that some
    /// evenly spread bytes are in. A lexer keeps coming back to that, so a guess comes right
    /// soonest.
    pub(super) fn mode_to_guess(&self) -> u8 {
        const SAMPLES: usize = 16;
        if !self.has_modes {
            return self.modes[0];
        }
        let (mut first, mut sample) = (u8::MAX, 0);
        while sample < SAMPLES {
            first = first.min(self.mode_at(sample * self.length as usize / SAMPLES));
            sample += 1;
        }
        first
    }

    /// Predicts the tokens at the start of `bytes`, looking at no more than `most` of them.
    pub(super) fn predict(
        &mut self,
        kernels: LaneKernels,
        automaton: &Automaton<'_>,
        bytes: &[u8],
        most: usize,
        mut overlap: usize,
    ) {
        let Automaton { table, cache, keywords, first, guess } = *automaton;
        let length = bytes.len().min(most).min(LANES * LONG_STRIDE + overlap);
        // A long overlap does not pay for short lanes.
        if length <= 2 * MIDDLE_BLOCK {
            overlap = OVERLAP;
        }
        let input = match bytes.first_chunk() {
            Some(input) => input,
            None => {
                self.padded[..length].copy_from_slice(&bytes[..length]);
                &self.padded
            }
        };
        let moves = &mut self.moves;
        // Stepping costs the same however little of the lanes is filled, so the shortest that fit.
        macro_rules! step_with {
            ($($stride:tt),*) => {
                match length {
                    $(_ if length <= LANES * $stride + overlap => {
                        kernels.step::<$stride>(&cache.moves, [first, guess], overlap, input, moves);
                        $stride
                    })*
                    _ => unreachable!("the length was cut to the longest stride"),
                }
            };
        }
        let stride = step_with!(32, MIDDLE_STRIDE, 112, 176, LONG_STRIDE);
        self.repairs = repair(kernels, cache, stride, overlap, length, input, moves) as u16;
        moves[length..length + PADDING].fill(0);

        let identifiers = if table.looks_up { keywords[0].identifiers.min(256) as u16 } else { 0 };
        let records = &mut self.records;
        let Counts { records: count, lookups, reach } =
            kernels.compact(moves, length.next_multiple_of(16), identifiers, records);
        (records.actions[count], records.starts[count]) = (Action::GAP.0 as u16, reach);
        records.ends[count] = u16::MAX;
        (self.length, self.reach, self.count) = (length as u16, reach, count as u16);
        self.modes[..table.modes.len()].copy_from_slice(table.modes);
        self.has_modes = table.has_modes;

        if lookups > 0 && !table.has_modes {
            let keywords = keywords[table.modes[0] as usize];
            look_up(records, lookups, input, |_| &keywords);
        } else if lookups > 0 {
            // An identifier's rule changes no mode, so the next token's is its own too.
            let modes = &self.modes;
            let mode_at = |end: usize| modes[Move(moves[end % CAPACITY]).target() as usize];
            look_up(records, lookups, input, |end| &keywords[mode_at(end) as usize]);
        }
    }
}

/// Gives the first `count` records that need a lookup their true actions.
#[inline(never)]
fn look_up<'t>(
    records: &mut Records,
    count: usize,
    input: &Input,
    keywords_at: impl Fn(usize) -> &'t Keywords<&'t [u8]>,
) {
    for &index in &records.lookups[..count] {
        let index = index as usize % CAPACITY;
        let (start, end) =
            (records.starts[index] as usize % CAPACITY, records.ends[index] as usize);
        let Some(head) = input[start..].first_chunk() else { continue };
        let (keywords, action) = (keywords_at(end), &mut records.actions[index]);
        let identifier = keywords.first_identifier + *action as u32 - Action::FIRST_LOOKUP.0;
        let head = u128::from_le_bytes(*head);
        *action = keywords.find_by_head(head, input, start, end, Action(identifier)).0 as u16;
    }
}
