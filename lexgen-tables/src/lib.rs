//! The one definition of a scanner's tables, which the compiler fills and the runtime reads.
//!
//! It is a part of lexgen, and any release may change it.

#![no_std]
#![forbid(unsafe_code)]

mod layout;

pub use layout::*;

/// Changes whenever the layout's source does. Generated code states the compiler's, so that a
/// runtime of another release refuses it.
pub const FINGERPRINT: u32 = fingerprint(LAYOUT_FILES);

const LAYOUT_FILES: &[&[u8]] = &[
    include_bytes!("layout/action.rs"),
    include_bytes!("layout/classes.rs"),
    include_bytes!("layout/closers.rs"),
    include_bytes!("layout/conditions.rs"),
    include_bytes!("layout/dfa.rs"),
    include_bytes!("layout/fast_path.rs"),
    include_bytes!("layout/groups.rs"),
    include_bytes!("layout/keywords.rs"),
    include_bytes!("layout/lanes.rs"),
    include_bytes!("layout/mod.rs"),
    include_bytes!("layout/numbers.rs"),
    include_bytes!("layout/schema.rs"),
];

/// Takes 16 bytes a step, as the compiler interprets this in every cold build.
const fn fingerprint(mut files: &[&[u8]]) -> u32 {
    let mut hash = 0_u128;
    while let [file, rest @ ..] = files {
        let (mut chunks, mut last_bytes) = file.as_chunks();
        while let [chunk, rest @ ..] = chunks {
            (hash, chunks) = (absorb(hash, u128::from_le_bytes(*chunk)), rest);
        }
        while let [byte, rest @ ..] = last_bytes {
            (hash, last_bytes) = (absorb(hash, *byte as u128), rest);
        }
        files = rest;
    }
    (hash % 0xFFFF_FFFB) as u32
}

const fn absorb(hash: u128, word: u128) -> u128 {
    (hash.rotate_left(41) ^ word).wrapping_mul(0x9E37_79B9)
}

#[cfg(feature = "__source-folder")]
#[doc(hidden)]
pub const __SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");

#[cfg(test)]
mod tests {
    extern crate std;

    use super::{LAYOUT_FILES, fingerprint};

    #[test]
    fn every_byte_counts() {
        let text = b"pub const FIRST_LOOKUP: Self = Self(8);\n";
        for length in 1..=text.len() {
            for changed in 0..length {
                let mut other = text[..length].to_vec();
                other[changed] ^= 1;
                assert_ne!(fingerprint(&[&text[..length], text]), fingerprint(&[&other, text]));
            }
        }
    }

    #[test]
    fn every_file_counts() {
        for entry in std::fs::read_dir("src/layout").unwrap() {
            let path = entry.unwrap().path();
            let bytes = std::fs::read(&path).unwrap();
            assert!(LAYOUT_FILES.contains(&bytes.as_slice()), "{} is left out", path.display());
        }
    }
}
