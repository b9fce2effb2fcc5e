//! The manual's program that adds up the numbers on standard input.

include!(concat!(env!("OUT_DIR"), "/sum.rs"));
