//! The scanners of logos. They are slow to compile, so nothing here depends on lexgen.

// Clippy takes `allow_greedy` on two skips for one attribute given twice.
#![allow(clippy::duplicated_attributes)]

use driver::Scanner;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

pub fn find(grammar: &str) -> Option<&'static Scanner> {
    SCANNERS.iter().find(|scanner| scanner.grammar == grammar)
}
