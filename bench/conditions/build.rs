//! Writes the enum for the plain rules of JavaScript.

use std::path::PathBuf;
use std::{env, fs, io};

use grammar::Grammar;
use grammar::rust::{Derive, token_enum};

fn main() -> io::Result<()> {
    let plain =
        token_enum(&Grammar::load_and_watch("javascript"), Derive::Lexgen { backend: None });
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("plain.rs"), plain)
}
