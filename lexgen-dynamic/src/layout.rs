//! The roles of a builder's rules, checked against each other.

use lexgen_automata::ids::IdVec;
use lexgen_automata::limits::BRACKET_PAIRS;
use lexgen_runtime::__private::Role;

use crate::BuildError;
use crate::interpreter::Roles;
use crate::lower::{Lowered, Written};
use crate::rule;

/// None unless a rule has `newline`.
pub(crate) fn roles(
    written: &Written,
    lowered: &Lowered,
    has_indentation: bool,
) -> Result<Option<Roles>, BuildError> {
    let mut pairs = Vec::new();
    let mut of_written = Vec::new();
    for (index, (rule, is_skip)) in written.rules.iter().enumerate() {
        let role = role(rule.role.as_ref(), *is_skip, &mut pairs);
        of_written.push(role.map_err(|message| BuildError::new(Some(index), message))?);
    }
    for (index, role) in of_written.iter().enumerate() {
        let (pair, other, method) = match *role {
            Role::Open(pair) => (pair, Role::Close(pair), "closes"),
            Role::Close(pair) => (pair, Role::Open(pair), "opens"),
            _ => continue,
        };
        if !of_written.contains(&other) {
            let message = format!("no rule has `{method}({:?})`", pairs[usize::from(pair)]);
            return Err(BuildError::new(Some(index), message));
        }
    }
    if !of_written.contains(&Role::Newline) {
        let message = "indentation is measured after a `newline` token; give a rule `newline()`";
        return if has_indentation { Err(BuildError::new(None, message)) } else { Ok(None) };
    }
    Ok(Some(Roles {
        of_rule: lowered.indexes.iter().map(|&index| of_written[index]).collect(),
        of_fallback: IdVec::filled(Role::Other, lowered.spec.modes.len()),
        of_unmatched: Role::Other,
        has_indentation,
    }))
}

/// `pairs` has the names of the pairs so far.
fn role<'a>(
    written: Option<&'a rule::Role>,
    is_skip: bool,
    pairs: &mut Vec<&'a str>,
) -> Result<Role, String> {
    let mut number = |name: &'a str| match pairs.iter().position(|&known| known == name) {
        Some(number) => Ok(number as u8),
        None if pairs.len() == BRACKET_PAIRS => {
            Err(format!("`{name}` passes the limit of {BRACKET_PAIRS} pairs of brackets"))
        }
        None => {
            pairs.push(name);
            Ok((pairs.len() - 1) as u8)
        }
    };
    match written {
        None => Ok(Role::Other),
        Some(_) if is_skip => {
            Err("a skip makes no token, so it takes no `trivia`, `newline`, `opens` or `closes`"
                .into())
        }
        Some(rule::Role::Trivia) => Ok(Role::Trivia),
        Some(rule::Role::Newline) => Ok(Role::Newline),
        Some(rule::Role::Open(name)) => number(name).map(Role::Open),
        Some(rule::Role::Close(name)) => number(name).map(Role::Close),
    }
}
