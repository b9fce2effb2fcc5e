//! The manual's pictures are what the command draws today.
//!
//! `LEXGEN_REDRAW=1 cargo test -p lexgen-cli pictures` draws them anew.

use std::fs;

use super::in_repository;
use crate::support::Folder;

const PATTERN: &str = "(a|b)*ab|bb";

#[test]
fn the_manuals_pictures_are_current() {
    let calculator = in_repository("docs/pictures/calculator.rs");
    let mut pictures = vec![("calculator", vec![calculator.to_str().unwrap()])];
    for stage in ["epsilon-nfa", "nfa", "dfa", "minimal"] {
        pictures.push((stage, vec!["--pattern", PATTERN, "--stage", stage]));
    }
    for (name, arguments) in pictures {
        let run = Folder::new().lexgen(&[&["graph", "--format", "svg"], &arguments[..]].concat());
        let (drawn, path) =
            (run.succeeded().stdout, in_repository(&format!("docs/pictures/{name}.svg")));
        if std::env::var_os("LEXGEN_REDRAW").is_some() {
            fs::write(&path, &drawn).unwrap();
        }
        let kept = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(kept == drawn, "{name}.svg is stale: run this test with LEXGEN_REDRAW=1");
    }
}
