//! Which groups a rule reads, through its variant's fields or in its callback.

use lexgen_automata::pattern::GroupedPattern;
use lexgen_automata::problem::suggest;
use lexgen_automata::spec::{GroupReader, GroupsRead, Spec};

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::rule::Rule;
use crate::frontend::derive::parse::uses::{Call, Uses};
use crate::frontend::derive::parse::variant::Variant;
use crate::frontend::derive::tokens::{last_segment, unraw};

/// What `rule` reads. `parse` is called only if that may be anything.
pub(super) fn read(
    rule: &Rule,
    variant: Option<&Variant>,
    parse: &mut dyn FnMut() -> Option<GroupedPattern>,
) -> Option<GroupsRead> {
    let mut names = Vec::new();
    let Some(callback) = &rule.callback else {
        if rule.value.is_some() {
            return None;
        }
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
        let asks = |call: &Call| call.name.as_ref().is_none_or(|asked| asked.value() == name);
        if uses.is_hidden || uses.calls.iter().any(asks) {
            names.push(name.to_owned());
        }
    }
    let reader = if uses.calls.is_empty() { GroupReader::Unknown } else { GroupReader::Callback };
    Some(GroupsRead { pattern, names, reader })
}

/// The first group of `rule` that plainly goes unread, although the token has a field to fill.
pub(super) fn unread(
    rule: &Rule,
    variant: Option<&Variant>,
    read: Option<&GroupsRead>,
    parse: &mut dyn FnMut() -> Option<GroupedPattern>,
) -> Option<String> {
    variant?.fields?;
    if rule.value.is_some() || !rule.language.pattern.may_name_groups() {
        return None;
    }
    let Some(GroupsRead { pattern, names, .. }) = read else {
        return parse()?.names().first().map(|&name| name.to_owned());
    };
    let is_unread = |group: &&str| !names.iter().any(|name| name == group);
    pattern.names().into_iter().find(is_unread).map(str::to_owned)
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
            let is_optional = last_segment(ty).is_some_and(|it| it == "Option");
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
            Some(literal) if pattern.index_of(&literal.value()).is_none() => {
                let name = &literal.value();
                let message = format!(
                    "{label} has no group `{name}`; write `(?<{name}>…)` in the pattern itself{}",
                    known_groups(name, pattern)
                );
                errors.at(literal, message);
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
