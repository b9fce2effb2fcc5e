//! A grammar as the enum of a document. There is no oracle for it but a fresh scan.
//!
//! The extras of the other enums are a hash of all that has happened, so no two scans of an edited
//! text would ever fall in step again. These forget, and their callbacks look outside their match.

use crate::Shape;
use crate::grammar::{Callback, Grammar, Product, Rule};

impl Grammar {
    /// An enum `Token` for documents, if this is the grammar with this number.
    pub fn to_document_enum(&self, number: usize) -> String {
        let (edited, mut grammar) = (Edited(number), self.clone());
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

    fn has_layout(self) -> bool {
        self.0 % 4 == 2
    }

    fn has_reports(self) -> bool {
        self.0 % 5 == 3
    }

    /// The enum's options. Its `on_token` counts the tokens.
    pub(crate) fn options(self, grammar: &Grammar) -> Vec<String> {
        let remember = if grammar.has_on_token { "*extras = token.kind() as u64" } else { "" };
        let on_token =
            format!("on_token = |extras, token| {{ crate::observers::count_token(); {remember} }}");
        let mut options = vec!["kind = Kind".to_owned(), on_token];
        options.extend(self.has_reports().then(|| "reports".to_owned()));
        for pair in
            token_rules(grammar).get(2..).unwrap_or_default().chunks_exact(2).take(2 - self.0 % 3)
        {
            options.push(format!("brackets(R{}, R{})", pair[0], pair[1]));
        }
        options
    }

    /// The attribute for the variant of the rule with this number.
    pub(crate) fn role(self, grammar: &Grammar, number: usize) -> &'static str {
        match token_rules(grammar).iter().position(|&it| it == number) {
            Some(0) if self.0 % 7 < 3 => "#[lexer(trivia)] ",
            Some(1) if self.has_newline(grammar) => "#[lexer(newline)] ",
            _ => "",
        }
    }

    /// A `newline` token can have no payload.
    fn has_newline(self, grammar: &Grammar) -> bool {
        let is_unit =
            |&number: &usize| Shape::of_document(self).is_unit(number, &grammar.rules[number]);
        self.has_layout() && token_rules(grammar).get(1).is_some_and(is_unit)
    }

    pub(crate) fn variants(self, grammar: &Grammar) -> Option<String> {
        self.has_newline(grammar)
            .then(|| "#[lexer(indent)] Indent, #[lexer(dedent)] Dedent".to_owned())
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
