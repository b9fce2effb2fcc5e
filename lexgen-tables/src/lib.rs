//! The one definition of a scanner's tables, which the compiler fills and the runtime reads.
//!
//! It is a part of lexgen, and any release may change it.

#![no_std]
#![forbid(unsafe_code)]

mod layout;

pub use layout::*;

/// Changes whenever the layout's source does. Generated code states the compiler's, so that a
/// runtime of another release refuses it.
pub const FINGERPRINT: u32 = fingerprint(&[
    include_bytes!("layout/action.rs"),
    include_bytes!("layout/classes.rs"),
    include_bytes!("layout/conditions.rs"),
    include_bytes!("layout/dfa.rs"),
    include_bytes!("layout/fast_path.rs"),
    include_bytes!("layout/groups.rs"),
    include_bytes!("layout/keywords.rs"),
    include_bytes!("layout/lanes.rs"),
    include_bytes!("layout/mod.rs"),
    include_bytes!("layout/numbers.rs"),
]);

/// Takes 16 bytes a step, as the compiler interprets this in every cold build.
const fn fingerprint(mut files: &[&[u8]]) -> u32 {
    let mut hash = 0_u128;
    while let [file, rest @ ..] = files {
        let mut chunks = file.as_chunks().0;
        while let [chunk, rest @ ..] = chunks {
            hash = (hash.rotate_left(41) ^ u128::from_le_bytes(*chunk)).wrapping_mul(0x9E37_79B9);
            chunks = rest;
        }
        files = rest;
    }
    (hash % 0xFFFF_FFFB) as u32
}

#[cfg(feature = "__source-folder")]
#[doc(hidden)]
pub const __SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
