//! A grammar as the enum of a document. There is no oracle for it but a fresh scan.
//!
//! The extras of the other enums are a hash of all that has happened, so no two scans of an edited
//! text would ever fall in step again. These forget, and their callbacks look outside their match.

use crate::Shape;
use crate::grammar::{Callback, Grammar, Product, Role, Rule};

impl Grammar {
    /// An enum `Token` for documents, if this is the grammar with this number.
    pub fn to_document_enum(&self, number: usize) -> String {
        let (edited, mut grammar) = (Edited(number), self.clone());
        grammar.has_reports = edited.has_reports();
        if grammar.holder(Role::Newline).is_none() {
            edited.add_roles(&mut grammar);
        }
        if edited.looks_far() {
            for rule in grammar.rules.iter_mut().filter(|rule| !rule.is_fixed).step_by(3) {
                rule.callback.get_or_insert(Callback::Note);
            }
        }
        grammar.to_shaped_enum(["match", "table"][number / 4 % 2], Shape::of_document(edited))
    }

    /// Whether a callback of that enum asks for an offset, or for text outside its match.
    pub fn document_looks_far(&self, number: usize) -> bool {
        let asks = self
            .rules
            .iter()
            .any(|rule| matches!(rule.callback, Some(Callback::Bump(_) | Callback::NoteBody)));
        Edited(number).looks_far() || Edited(number).has_reports() || asks
    }
}

/// Which features the grammar with this number gets besides its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edited(pub(crate) usize);

impl Edited {
    fn looks_far(self) -> bool {
        self.0 % 2 == 1
    }

    fn has_reports(self) -> bool {
        self.0 % 5 == 3
    }

    /// The enum's options. Its `on_token` counts the tokens.
    pub(crate) fn options(self, grammar: &Grammar) -> Vec<String> {
        let remember = if grammar.has_on_token { "*extras = token.kind() as u64" } else { "" };
        let on_token =
            format!("on_token = |extras, token| {{ crate::observers::count_token(); {remember} }}");
        vec!["kind = Kind".to_owned(), on_token]
    }

    /// Gives trivia and brackets to a grammar that has no roles of its own.
    fn add_roles(self, grammar: &mut Grammar) {
        let tokens = token_rules(grammar);
        if self.0 % 7 < 3 && !tokens.is_empty() {
            grammar.rules[tokens[0]].role = Some(Role::Trivia);
        }
        let pairs = tokens.get(2..).unwrap_or_default().chunks_exact(2).take(2 - self.0 % 3);
        for (pair, rules) in pairs.enumerate() {
            grammar.rules[rules[0]].role = Some(Role::Open(pair));
            grammar.rules[rules[1]].role = Some(Role::Close(pair));
        }
    }

    /// What a callback of `rule` does first. In every other grammar it keeps to its match.
    pub(crate) fn observation(self, rule: &Rule) -> String {
        const FAR: [&str; 9] = [
            "ahead",
            "behind",
            "offset",
            "overshoot",
            "peek",
            "clone",
            "rewind",
            "scan_on",
            "morph",
        ];
        let name = match self.looks_far() {
            false if rule.pattern.len().is_multiple_of(2) => {
                return "s.extras = s.slice().len() as u64;".to_owned();
            }
            false => "near",
            true => FAR[self.0 / 2 % FAR.len()],
        };
        let report = "if s.extras % 3 == 0 { s.report(s.span(), ()); }";
        format!("crate::observers::{name}(s); {}", if self.has_reports() { report } else { "" })
    }
}

fn token_rules(grammar: &Grammar) -> Vec<usize> {
    (0..grammar.rules.len()).filter(|&it| grammar.rules[it].product == Product::Token).collect()
}
