//! The manual's filter.

include!(concat!(env!("OUT_DIR"), "/hex.rs"));
