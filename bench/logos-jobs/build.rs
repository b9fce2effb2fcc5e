//! Writes a logos enum for each grammar.

use common::grammar::Grammar;
use common::grammar::rust::{Derive, write_module};

fn main() -> std::io::Result<()> {
    for grammar in Grammar::load_and_watch_all()? {
        write_module(&grammar.name, &grammar, Derive::Logos)?;
    }
    Ok(())
}
