//! The user's callbacks and actions as text, so that two specs' can be compared.

use std::ops::Range;

use lexgen_automata::ids::Id;
use lexgen_automata::spec::RuleId;
use proc_macro2::TokenStream;
use syn::spanned::Spanned;

use super::{Front, LoadedSpec};
use crate::frontend::flex::code;
use crate::interface::RuleAction;

/// A callback, a `value` or an action.
#[derive(Clone, Debug)]
pub struct Code<'a> {
    pub written: &'a str,
    pub line: usize,
    /// Without the blanks and comments between them.
    pub lexemes: Vec<&'a str>,
}

impl LoadedSpec {
    /// The code of each rule that has some.
    pub fn rule_code(&self) -> Vec<(RuleId, Code<'_>)> {
        let code: Vec<Option<Code>> = match &self.front {
            Front::Enum(interface) => {
                let code = |action: &RuleAction| {
                    self.callback(&action.callback).or_else(|| self.callback(&action.value))
                };
                interface.actions.iter().map(code).collect()
            }
            Front::Lex(lex, _) => {
                let rules = lex.rules.iter().filter(|rule| rule.pattern.is_some());
                rules.map(|rule| self.code_at(rule.action.clone())).collect()
            }
        };
        let numbered = code.into_iter().enumerate();
        numbered.filter_map(|(index, code)| Some((RuleId::new(index), code?))).collect()
    }

    /// The code that belongs to no rule, each piece with a phrase for when it runs.
    pub fn other_code(&self) -> Vec<(String, Code<'_>)> {
        const END: &str = "the end of the input";
        let code = match &self.front {
            Front::Enum(interface) => {
                let end = interface.end.as_ref().and_then(|end| self.callback(&end.callback));
                let error =
                    interface.error.as_ref().and_then(|error| self.callback(&error.callback));
                let on_token = self.callback(&interface.conditions.on_token);
                let mut code = vec![
                    (END.to_owned(), end),
                    ("errors".to_owned(), error),
                    ("`on_token`".to_owned(), on_token),
                ];
                for (id, rule) in self.spec.rules.entries() {
                    let guard = rule.guard.map(|guard| interface.conditions.guards[guard].clone());
                    // Guards that are written alike are kept once, so the line is the rule's.
                    let line = self.origins[id].line.unwrap_or_default();
                    let guard = self.callback(&guard).map(|code| Code { line, ..code });
                    code.push((format!("`when` on {}", rule.label), guard));
                }
                code
            }
            Front::Lex(lex, _) => {
                let ends = lex.rules.iter().filter(|rule| rule.pattern.is_none());
                let by_mode = ends.flat_map(|rule| {
                    rule.conditions.iter().map(|&mode| {
                        let place = self.mode_name(mode).map(|name| format!(" in {name}"));
                        (
                            END.to_owned() + &place.unwrap_or_default(),
                            self.code_at(rule.action.clone()),
                        )
                    })
                });
                by_mode.collect()
            }
        };
        code.into_iter().filter_map(|(occasion, code)| Some((occasion, code?))).collect()
    }

    fn callback(&self, callback: &Option<TokenStream>) -> Option<Code<'_>> {
        self.code_at(callback.as_ref()?.span().byte_range())
    }

    fn code_at(&self, span: Range<usize>) -> Option<Code<'_>> {
        let text = &self.file.text;
        let written = text.get(span.clone()).filter(|_| !code::is_empty(text, &span))?;
        let lexemes = code::words(text, &span);
        Some(Code { written, line: self.file.line_of(span.start), lexemes })
    }
}
