//! Counts the lines, words and bytes of standard input. `%option main` makes the `main`.

include!(concat!(env!("OUT_DIR"), "/wc.rs"));
