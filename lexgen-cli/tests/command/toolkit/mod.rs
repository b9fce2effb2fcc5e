//! `graph`, `diff`, `regex`, and the findings of `check`.

mod c_grammar;
mod diff;
mod findings;
mod graph;
mod javascript;
mod pictures;
mod random_diff;
mod regex;

use std::path::{Path, PathBuf};

/// A Rust file whose first variant is on line 4.
fn token_enum(options: &str, variants: &str) -> String {
    let options = if options.is_empty() { String::new() } else { format!("#[lexer({options})]") };
    format!("#[derive(Lexer)]\n{options}\nenum Token {{\n{}\n}}\n", variants.trim())
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// One of the benchmark's grammars. Each rule is its directive, its text and the name of its kind.
#[derive(Clone)]
struct Table(Vec<[String; 3]>);

impl Table {
    fn read(name: &str) -> Self {
        let path = in_repository(&format!("bench/grammars/{name}.tsv"));
        let rule = |(index, line): (usize, &str)| {
            let (directive, text) = line.split_once('\t').unwrap();
            // A name may follow the directive.
            let directive = directive.split(' ').next().unwrap();
            [directive.to_owned(), text.to_owned(), format!("K{index}")]
        };
        Self(std::fs::read_to_string(path).unwrap().lines().enumerate().map(rule).collect())
    }

    /// With `new` for the rule whose text is `old`.
    fn with(mut self, old: &str, new: &str) -> Self {
        self.0.iter_mut().find(|rule| rule[1] == old).expect(old)[1] = new.to_owned();
        self
    }

    fn to_enum(&self) -> String {
        let (mut skips, mut variants) = (Vec::new(), String::new());
        for [directive, text, kind] in &self.0 {
            match directive.as_str() {
                "skip" => skips.push(format!("skip {text:?}")),
                "token-ignore-ascii-case" => {
                    variants += &format!("#[token({text:?}, ignore(ascii_case))] {kind},\n");
                }
                _ => variants += &format!("#[{directive}({text:?})] {kind},\n"),
            }
        }
        token_enum(&skips.join(", "), &variants)
    }
}
