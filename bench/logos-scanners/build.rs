//! Writes a logos enum for every grammar.

use std::path::PathBuf;
use std::{env, fs, io};

use grammar::Grammar;
use grammar::rust::{Derive, driven_enum};

fn main() -> io::Result<()> {
    let (mut modules, mut entries) = (String::new(), String::new());
    for name in [grammar::PLAIN, grammar::WITH_CALLBACKS, grammar::BACKING_UP].concat() {
        let body = driven_enum(&Grammar::load_and_watch(name), Derive::Logos);
        modules += &format!("mod {name} {{\n{body}}}\n");
        entries += &format!("{name}::SCANNER, ");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let list = format!("static SCANNERS: &[Scanner] = &[{entries}];\n");
    fs::write(out.join("scanners.rs"), modules + &list)
}
