//! Chooses the lanes' kernels at run time.

use super::portable::Portable;
use super::records::Vectors;
use super::{Counts, Field, Input, MoveTable, Records, Width, native};

/// The kernels in use, or none for the portable ones. [`Vectors`] says what each does.
#[derive(Clone, Copy)]
pub(crate) struct LaneKernels(Option<native::Vectors>);

impl LaneKernels {
    #[inline]
    pub(crate) fn detect(width: Width) -> Self {
        Self(if width == Width::Portable { None } else { Vectors::detect(width) })
    }

    #[cfg(test)]
    pub(super) fn is_wide(self) -> bool {
        self.0.is_some_and(Vectors::is_wide)
    }

    #[inline]
    pub(crate) fn step<const STRIDE: usize>(
        self,
        table: &MoveTable,
        starts: [u8; 2],
        overlap: usize,
        input: &Input,
        moves: &mut Field,
    ) {
        match self.0 {
            Some(native) => native.step::<STRIDE>(table, starts, overlap, input, moves),
            None => Portable.step::<STRIDE>(table, starts, overlap, input, moves),
        }
    }

    #[inline(always)]
    pub(crate) fn find_exit(self, exits: [u8; 3], chunk: &[u8; 16]) -> usize {
        match self.0 {
            Some(native) => native.find_exit(exits, chunk),
            None => Portable.find_exit(exits, chunk),
        }
    }

    #[inline]
    pub(crate) fn compact(
        self,
        moves: &Field,
        length: usize,
        identifiers: u16,
        out: &mut Records,
    ) -> Counts {
        match self.0 {
            Some(native) => native.compact(moves, length, identifiers, out),
            None => Portable.compact(moves, length, identifiers, out),
        }
    }
}
