//! Which groups a rule reads, through its variant's fields or in its callback.

use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};

use super::errors::Errors;
use super::rule::Rule;
use super::variant::Variant;
use crate::syntax::{Error, Value, flatten, is_punct, last_segment, unraw};
use lexgen_automata::pattern::GroupedPattern;
use lexgen_automata::problem::suggest;
use lexgen_automata::spec::{GroupReader, GroupsRead, Spec};

/// What `rule` reads. `parse` is called only if that may be anything.
pub(super) fn read(
    rule: &Rule,
    variant: Option<&Variant>,
    parse: &mut dyn FnMut() -> Option<GroupedPattern>,
) -> Option<GroupsRead> {
    let mut names = Vec::new();
    let Some(callback) = &rule.callback else {
        for (field, _) in variant?.named_fields() {
            names.push(unraw(field));
        }
        let pattern = if names.is_empty() { None } else { parse() }?;
        return Some(GroupsRead { pattern, names, reader: GroupReader::Fields });
    };
    let uses = Uses::of(callback);
    let may_read = uses.is_hidden && rule.language.pattern.may_name_groups();
    let pattern = if may_read || !uses.calls.is_empty() { parse() } else { None }?;
    for name in pattern.names() {
        let asks = |call: &Call| call.name.as_ref().is_none_or(|(asked, _)| asked == name);
        if uses.is_hidden || uses.calls.iter().any(asks) {
            names.push(name.to_owned());
        }
    }
    let reader = if uses.calls.is_empty() { GroupReader::Unknown } else { GroupReader::Callback };
    Some(GroupsRead { pattern, names, reader })
}

/// Reports the fields and calls that ask for a group which is not there. `rules` are `spec`'s.
pub(super) fn check(
    spec: &Spec,
    rules: &[(&Rule, Option<usize>)],
    variants: &[Variant],
    errors: &mut Errors,
) {
    for (rule, &(written, variant)) in spec.rules.iter().zip(rules) {
        let Some(GroupsRead { pattern, .. }) = &rule.groups else { continue };
        if let Some(callback) = &written.callback {
            check_calls(&Uses::of(callback), pattern, &rule.label, errors);
            continue;
        }
        let Some(index) = variant.filter(|_| !written.is_partial) else { continue };
        for (field, ty) in variants[index].named_fields() {
            let (name, label) = (unraw(field), &rule.label);
            let is_optional = last_segment(&flatten(ty.clone())).is_some_and(|it| it == "Option");
            let in_sibling = || {
                spec.rules.iter().zip(rules).any(|(sibling, &(_, owner))| {
                    let has_it = |read: &GroupsRead| read.pattern.index_of(&name).is_some();
                    owner == variant && sibling.groups.as_ref().is_some_and(has_it)
                })
            };
            if pattern.index_of(&name).is_some() {
                if !is_optional && !pattern.always_has(&name) {
                    let message = format!(
                        "the group `{name}` may take no part in a match of {label}; \
                         write `{field}: Option<…>`"
                    );
                    errors.at(ty, message);
                }
            } else if !(is_optional && in_sibling()) {
                let or_else = match in_sibling() {
                    true => &format!("make the field `{field}: Option<…>`"),
                    false => "give the rule a callback that returns the token",
                };
                let message = format!(
                    "{label} has no group for the field `{name}`; write `(?<{name}>…)` in the \
                     pattern itself, or {or_else}{}",
                    known_groups(&name, pattern)
                );
                errors.at(field, message);
            }
        }
    }
}

fn check_calls(uses: &Uses, pattern: &GroupedPattern, label: &str, errors: &mut Errors) {
    for Call { method, name } in if uses.is_shadowed { &[] } else { &uses.calls[..] } {
        match name {
            Some((name, literal)) if pattern.index_of(name).is_none() => {
                let message = format!(
                    "{label} has no group `{name}`; write `(?<{name}>…)` in the pattern itself{}",
                    known_groups(name, pattern)
                );
                errors.push(Error::new(literal.span(), &message));
            }
            None if pattern.names().is_empty() => {
                let advice = "write `(?<name>…)` in the pattern itself";
                errors.at(method, format!("{label} has no named group; {advice}"));
            }
            _ => {}
        }
    }
}

fn known_groups(unknown: &str, pattern: &GroupedPattern) -> String {
    let names = pattern.names();
    if names.is_empty() { String::new() } else { suggest(unknown, names.iter().copied()) }
}

/// What can be seen of a callback's use of groups.
#[derive(Default)]
struct Uses {
    calls: Vec<Call>,
    /// The scanner reaches code that cannot be seen from here.
    is_hidden: bool,
    /// The scanner's name may stand for something else too, so `calls` may not be its own.
    is_shadowed: bool,
}

/// A call of `group` or `group_span`.
struct Call {
    method: Ident,
    /// If the argument is a literal.
    name: Option<(String, Literal)>,
}

impl Uses {
    /// The scanner's members through which no group can be read.
    const BLIND: &'static str = " slice span extras source remainder bump give_back keep_text \
        then_yield error_kind mode mode_depth push_mode pop_mode switch_mode ";

    fn of(callback: &TokenStream) -> Self {
        let mut uses = Self::default();
        let tokens = flatten(callback.clone());
        let closure = match &tokens[..] {
            [TokenTree::Ident(word), closure @ ..] if word == "move" => closure,
            closure => closure,
        };
        match closure {
            [bar, TokenTree::Ident(scanner), after, body @ ..]
                if is_punct(bar, '|') && (is_punct(after, '|') || is_punct(after, ':')) =>
            {
                if scanner != "_" {
                    uses.search(body, &scanner.to_string());
                }
            }
            _ => uses.is_hidden = true,
        }
        uses
    }

    fn search(&mut self, tokens: &[TokenTree], scanner: &str) {
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.search(&flatten(group.stream()), scanner),
                TokenTree::Ident(name) if name == scanner => {
                    self.is_shadowed |= index > 0 && is_punct(&tokens[index - 1], '.');
                    self.note(&tokens[index + 1..]);
                }
                _ => {}
            }
        }
    }

    /// Notes one use of the scanner, from the tokens after its name.
    fn note(&mut self, after: &[TokenTree]) {
        match after {
            [dot, TokenTree::Ident(method), TokenTree::Group(arguments), ..]
                if is_punct(dot, '.')
                    && (method == "group" || method == "group_span")
                    && arguments.delimiter() == Delimiter::Parenthesis =>
            {
                let mut name = None;
                if let [TokenTree::Literal(literal)] = &flatten(arguments.stream())[..]
                    && let Value::Text(text) = Value::of(literal)
                {
                    name = Some((text, literal.clone()));
                }
                self.calls.push(Call { method: method.clone(), name });
            }
            [dot, TokenTree::Ident(member), ..] if is_punct(dot, '.') => {
                self.is_hidden |= !Self::BLIND.contains(&format!(" {member} "));
            }
            _ => (self.is_hidden, self.is_shadowed) = (true, true),
        }
    }
}
