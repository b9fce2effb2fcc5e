//! Which groups a rule reads, through its variant's fields or in its callback.

use lexgen_automata::pattern::{Closer, GroupedPattern, Unit};
use lexgen_automata::problem::suggest;
use lexgen_automata::spec::{self, GroupReader, GroupsRead, Spec};
use syn::Error;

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
    let may_read =
        uses.is_hidden && (rule.language.pattern.may_name_groups() || rule.closer.is_some());
    let pattern = if may_read || !uses.calls.is_empty() { parse() } else { None }?;
    for name in names_of(rule, &pattern) {
        let asks = |call: &Call| call.name.as_ref().is_none_or(|asked| asked.value() == name);
        if uses.is_hidden || uses.calls.iter().any(asks) {
            names.push(name.to_owned());
        }
    }
    let reader = if uses.calls.is_empty() { GroupReader::Unknown } else { GroupReader::Callback };
    Some(GroupsRead { pattern, names, reader })
}

/// The groups of `rule`: those of its `pattern`, and the body if it has `until`.
fn names_of<'a>(rule: &Rule, pattern: &'a GroupedPattern) -> Vec<&'a str> {
    let mut names = pattern.names();
    names.extend(rule.closer.as_ref().map(|_| Closer::BODY));
    names
}

/// The closer of `rule`, if it has a sound one.
pub(super) fn closer(
    rule: &Rule,
    label: &str,
    unit: Unit,
    parse: &mut dyn FnMut() -> Option<GroupedPattern>,
    errors: &mut Errors,
) -> Option<Closer> {
    let written = rule.closer.as_ref()?;
    let at_closer = |cause| Error::new(written.span(), format!("the closer of {label} {cause}"));
    errors.keep(Closer::parse(written.fixed_text()?, parse()?, unit).map_err(at_closer))
}

/// The first group of `rule` that plainly goes unread, although the token has a field to fill.
pub(super) fn unread(
    rule: &Rule,
    variant: Option<&Variant>,
    lowered: &spec::Rule,
    parse: &mut dyn FnMut() -> Option<GroupedPattern>,
) -> Option<String> {
    variant?.fields?;
    if rule.value.is_some() || !rule.language.pattern.may_name_groups() {
        return None;
    }
    let read = lowered.groups.as_ref().map_or(&[][..], |read| &read.names);
    let in_closer = lowered.closer.as_ref().map_or(&[][..], |closer| &closer.groups);
    let is_unread = |group: &&str| {
        !read.iter().any(|name| name == group) && !in_closer.iter().any(|(name, _)| name == group)
    };
    parse()?.names().into_iter().find(is_unread).map(str::to_owned)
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
        let names = names_of(written, pattern);
        if let Some(callback) = &written.callback {
            check_calls(&Uses::of(callback), &names, &rule.label, errors);
            continue;
        }
        let Some(index) = variant.filter(|_| !written.is_partial) else { continue };
        for (field, ty) in variants[index].named_fields() {
            let (name, label) = (unraw(field), &rule.label);
            let is_optional = last_segment(ty).is_some_and(|it| it == "Option");
            let in_sibling = || {
                spec.rules.iter().zip(rules).any(|(sibling, &(written, owner))| {
                    let has_it =
                        |read: &GroupsRead| names_of(written, &read.pattern).contains(&&*name);
                    owner == variant && sibling.groups.as_ref().is_some_and(has_it)
                })
            };
            if names.contains(&&*name) {
                if !is_optional && pattern.index_of(&name).is_some() && !pattern.always_has(&name) {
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
                    known_groups(&name, &names)
                );
                errors.at(field, message);
            }
        }
    }
}

fn check_calls(uses: &Uses, names: &[&str], label: &str, errors: &mut Errors) {
    for Call { method, name } in if uses.is_shadowed { &[] } else { &uses.calls[..] } {
        match name {
            Some(literal) if !names.contains(&&*literal.value()) => {
                let name = &literal.value();
                let message = format!(
                    "{label} has no group `{name}`; write `(?<{name}>…)` in the pattern itself{}",
                    known_groups(name, names)
                );
                errors.at(literal, message);
            }
            None if names.is_empty() => {
                let advice = "write `(?<name>…)` in the pattern itself";
                errors.at(method, format!("{label} has no named group; {advice}"));
            }
            _ => {}
        }
    }
}

fn known_groups(unknown: &str, names: &[&str]) -> String {
    if names.is_empty() { String::new() } else { suggest(unknown, names.iter().copied()) }
}
