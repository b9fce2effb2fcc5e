//! The warnings about an enum's rules that the user has not silenced.

use lexgen_automata::automata::Automata;
use lexgen_automata::check::{self, Lint, Warning};
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{RuleId, Spec};

use super::lower::Written;
use super::parse::Parsed;
use crate::interface::Api;

/// What the warnings need to know of how each rule was written.
#[derive(Debug, Default)]
pub(super) struct Lints {
    allowed: IdVec<RuleId, Vec<Lint>>,
    /// The warnings that need no automaton. Each message lacks the label of its rule.
    found: Vec<Warning>,
    /// The rules of the `newline` token.
    newlines: Vec<RuleId>,
}

impl Lints {
    pub(super) fn new(parsed: &Parsed, written: &IdVec<RuleId, Written>) -> Self {
        let Parsed { options, variants, .. } = parsed;
        let mut lints = Self::default();
        for ((rule, variant), written) in parsed.rules().into_iter().zip(written.iter()) {
            let mut allowed = options.allowed.lints.clone();
            if let Some(variant) = variant {
                allowed.extend_from_slice(&variants[variant].allowed.lints);
            }
            if rule.allow_greedy == Some(true) {
                allowed.push(Lint::Greedy);
            }
            let id = lints.allowed.push(allowed);
            if variant.is_some_and(|variant| variants[variant].role("newline").is_some()) {
                lints.newlines.push(id);
            }
            if rule.language.pattern.fixed_text().is_some_and(looks_like_regex) {
                let message =
                    "matches exactly that text; for a pattern, write `#[regex]` for `#[token]`"
                        .to_owned();
                lints.found.push(Warning { lint: Lint::RegexInToken, rule: id, message });
            }
            if let Some(name) = &written.subpattern_in_class {
                let message = format!(
                    "has `(?&{name})` inside a class, where logos pastes its text between `(?u:` and `)`, \
                     so those brackets, `?`, `u` and `:` are members of the class too; write the members out"
                );
                lints.found.push(Warning { lint: Lint::SubpatternInClass, rule: id, message });
            }
            if let Some(name) = &written.unread_group {
                let advice = if rule.callback.is_some() {
                    format!("call `group({name:?})` in the callback")
                } else {
                    format!("name a field after it, as in `{{ {name}: … }}`")
                };
                let message = format!(
                    "has the group `{name}`, which nothing reads, so it has no effect on the token; \
                     {advice}, or drop the group's name"
                );
                lints.found.push(Warning { lint: Lint::UnreadGroup, rule: id, message });
            }
        }
        lints
    }

    /// Each message ends by saying how to silence it, unless the enum is logos's, which cannot.
    pub(super) fn warnings(&self, spec: &Spec, automata: &Automata, api: Api) -> Vec<Warning> {
        let mut found = check::warnings(spec, automata);
        for warning in check::skipped_newlines(spec, automata, &self.newlines) {
            insert_in_order(&mut found, warning);
        }
        for &Warning { lint, rule, ref message } in &self.found {
            // logos has no way to read a group.
            if lint != Lint::UnreadGroup || api == Api::Lexgen {
                let message = format!("{} {message}", spec.rules[rule].label);
                insert_in_order(&mut found, Warning { lint, rule, message });
            }
        }
        found.retain(|warning| !self.allowed[warning.rule].contains(&warning.lint));
        for warning in found.iter_mut().filter(|_| api == Api::Lexgen) {
            warning.message +=
                &format!("\nif it is meant, write `#[lexer(allow({}))]`", warning.lint.name());
        }
        found
    }
}

/// Puts `warning` after those of its own rule and of earlier ones.
fn insert_in_order(warnings: &mut Vec<Warning>, warning: Warning) {
    let place = warnings.partition_point(|earlier| earlier.rule <= warning.rule);
    warnings.insert(place, warning);
}

/// True only of what no language has as a token: `[]`, `.*`, `||` and `\d` alone are all in use.
fn looks_like_regex(text: &[u8]) -> bool {
    let mut class_start = None;
    for at in 0..text.len() {
        let is_telling = match text[at..] {
            [b'[', ..] => {
                class_start = class_start.or(Some(at));
                false
            }
            [b']', b'+' | b'*', ..] => class_start.is_some_and(|start| at > start + 1),
            [first, b'-', last, ref rest @ ..] if class_start.is_some() => {
                let are_both = |is: fn(&u8) -> bool| is(&first) && is(&last) && first < last;
                rest.contains(&b']')
                    && (are_both(u8::is_ascii_digit)
                        || are_both(u8::is_ascii_lowercase)
                        || are_both(u8::is_ascii_uppercase))
            }
            [b'\\', b'd' | b's' | b'w' | b'S' | b'n', b'+' | b'*', ..] => true,
            [b'\\', b'p', b'{', _, ..] => true,
            [before, b'|', after, ..] => {
                before.is_ascii_alphanumeric() && after.is_ascii_alphanumeric()
            }
            _ => false,
        };
        if is_telling {
            return true;
        }
    }
    matches!(text, b"//.*" | b"#.*" | b"--.*" | b";.*")
}
