//! The checksum of kinds, payloads and spans that every contender computes.

use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// The digest of unmatched text. Every kind is below it.
pub const ERROR: u64 = 1023;

/// Adds a token to a checksum. Only a rotation and an addition depend on the token before, so
/// the checksum does not hide the scanner. `language-peers/checksum.h` does the same in C.
#[inline]
pub fn fold(sum: u64, digest: u64, span: Range<usize>) -> u64 {
    let token = digest ^ ((span.start as u64) << 10) ^ ((span.end as u64) << 36);
    sum.rotate_left(5).wrapping_add(token)
}

/// A number that stands for a token's kind and payload.
pub trait Digest {
    fn digest(self) -> u64;
}

impl Digest for u64 {
    #[inline]
    fn digest(self) -> u64 {
        self
    }
}

impl Digest for f64 {
    #[inline]
    fn digest(self) -> u64 {
        self.to_bits().swap_bytes()
    }
}

impl Digest for &str {
    #[inline]
    fn digest(self) -> u64 {
        self.len() as u64
    }
}

impl Digest for String {
    /// The string escapes, as it would into a syntax tree, so the optimiser cannot drop the copy.
    #[inline]
    fn digest(self) -> u64 {
        black_box(self).len() as u64
    }
}

impl<T: Digest, E> Digest for Result<T, E> {
    #[inline]
    fn digest(self) -> u64 {
        self.map_or(ERROR, T::digest)
    }
}

/// The index of an enum's variant. Unlike a `match` with an arm for each, it costs no branch.
#[inline]
pub fn kind<T>(token: &T) -> u64 {
    let mut index = VariantIndex(0);
    std::mem::discriminant(token).hash(&mut index);
    index.finish()
}

/// Takes the number out of a `Discriminant`, which shows it only to a hasher.
struct VariantIndex(u64);

impl Hasher for VariantIndex {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // Every enum here has fewer than 256 variants, so only one byte is not zero.
        self.0 = bytes[if cfg!(target_endian = "big") { bytes.len() - 1 } else { 0 }].into();
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
