//! The `.tsv` format: a directive with an optional variant name, its text, and optionally a
//! callback and a payload type.

use std::fs::DirEntry;
use std::io;

use super::{FOLDER, Grammar, Pattern, Rule};

impl Grammar {
    /// Reads `grammars/<name>.tsv`.
    ///
    /// # Panics
    ///
    /// If the file is missing or malformed.
    pub fn load(name: &str) -> Grammar {
        Grammar::load_noting(name, |_| ())
    }

    /// [`Grammar::load`] for build scripts. Cargo watches only the files that are read, so that a
    /// change to one grammar does not rebuild the scanners of the others.
    pub fn load_and_watch(name: &str) -> Grammar {
        Grammar::load_noting(name, |path| println!("cargo::rerun-if-changed={path}"))
    }

    /// Every grammar, for build scripts. Cargo watches the whole folder.
    pub fn load_and_watch_all() -> io::Result<Vec<Grammar>> {
        println!("cargo::rerun-if-changed={FOLDER}");
        let load = |entry: io::Result<DirEntry>| {
            Ok(Grammar::load(entry?.file_name().to_string_lossy().trim_end_matches(".tsv")))
        };
        std::fs::read_dir(FOLDER)?.map(load).collect()
    }

    fn load_noting(name: &str, note_path: fn(&str)) -> Grammar {
        let mut grammar = Grammar { name: name.to_owned(), ..Grammar::default() };
        grammar.read(name, note_path);
        grammar
    }

    fn read(&mut self, name: &str, note_path: fn(&str)) {
        let path = format!("{FOLDER}/{name}.tsv");
        note_path(&path);
        let file = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
        for line in file.lines() {
            let mut fields = line.split('\t').map(str::to_owned);
            let (Some(directive), Some(text)) = (fields.next(), fields.next()) else {
                panic!("{path}: no tab in {line:?}");
            };
            let (callback, payload) =
                (fields.next().filter(|code| !code.is_empty()), fields.next());
            let (directive, name) = match directive.split_once(' ') {
                Some((directive, name)) => (directive, Some(name.to_owned())),
                None => (directive.as_str(), None),
            };
            let rule = |pattern| Rule { name, pattern, callback, payload };
            match directive {
                "extend" => self.read(&text, note_path),
                "remove" => assert!(self.remove(&text), "{path}: no rule {text} to remove"),
                "option" => self.options.push(text),
                "skip" => self.skips.push(text),
                "token" => self.add(rule(Pattern::Literal(text))),
                "token-ignore-ascii-case" => self.add(rule(Pattern::AsciiCaseless(text))),
                "regex" => self.add(rule(Pattern::Regex(text))),
                _ => panic!("{path}: unknown directive {directive:?}"),
            }
        }
    }

    /// Adds a rule, in place of any with the same text.
    fn add(&mut self, rule: Rule) {
        self.remove(rule.pattern.text());
        self.rules.push(rule);
    }

    /// Returns whether there was anything to remove.
    fn remove(&mut self, text: &str) -> bool {
        let before = self.skips.len() + self.rules.len();
        self.skips.retain(|skip| skip != text);
        self.rules.retain(|rule| rule.pattern.text() != text);
        self.skips.len() + self.rules.len() < before
    }
}
