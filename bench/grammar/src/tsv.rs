//! The `.tsv` format: a directive, its text, and optionally a callback and a payload type.

use crate::{FOLDER, Grammar, Pattern, Rule};

impl Grammar {
    /// Reads `grammars/<name>.tsv`.
    ///
    /// # Panics
    ///
    /// If the file is missing or malformed.
    pub fn load(name: &str) -> Grammar {
        let mut grammar = Grammar { name: name.to_owned(), skips: Vec::new(), rules: Vec::new() };
        grammar.read(name);
        grammar
    }

    fn read(&mut self, name: &str) {
        let path = format!("{FOLDER}/{name}.tsv");
        let file = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
        for line in file.lines() {
            let mut fields = line.split('\t').map(str::to_owned);
            let (Some(directive), Some(text)) = (fields.next(), fields.next()) else {
                panic!("{path}: no tab in {line:?}");
            };
            let (callback, payload) = (fields.next(), fields.next());
            let rule = |pattern| Rule { pattern, callback, payload };
            match directive.as_str() {
                "extend" => self.read(&text),
                "remove" => assert!(self.remove(&text), "{path}: no rule {text} to remove"),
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
