//! The scanners of re2c and flex. Their driver loops are in C, where they can be inlined.

use std::sync::{Mutex, PoisonError};

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

/// One tool's scanner for one grammar.
pub struct Scanner {
    tool: &'static str,
    grammar: &'static str,
    scan: unsafe extern "C" fn(*mut u8, usize) -> u64,
}

/// A copy of a text that ends in two NULs and that flex may write to while it scans.
pub struct Terminated(Vec<u8>);

impl Terminated {
    pub fn new(text: &str) -> Terminated {
        Terminated([text.as_bytes(), &[0, 0]].concat())
    }
}

/// Whether the tool was there when this crate was built.
pub fn is_installed(tool: &str) -> bool {
    SCANNERS.iter().any(|scanner| scanner.tool == tool)
}

pub fn find(tool: &str, grammar: &str) -> Option<&'static Scanner> {
    SCANNERS.iter().find(|scanner| scanner.tool == tool && scanner.grammar == grammar)
}

impl Scanner {
    pub fn checksum(&self, text: &mut Terminated) -> u64 {
        static FLEX_GLOBALS: Mutex<()> = Mutex::new(());
        let _guard = FLEX_GLOBALS.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the buffer is writable and ends in the NULs at which both scanners stop.
        unsafe { (self.scan)(text.0.as_mut_ptr(), text.0.len() - 2) }
    }
}
