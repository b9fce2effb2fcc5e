//! Writes a logos enum for each grammar of the ways of use.

#[path = "../common/enums.rs"]
mod enums;

use std::path::PathBuf;
use std::{env, fs, io};

use grammar::rust::Derive;

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("enums.rs"), enums::modules(Derive::Logos))
}
