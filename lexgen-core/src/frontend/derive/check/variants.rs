//! The options of variants, against each other.

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::arguments::Argument;
use crate::frontend::derive::parse::variant::Variant;

pub(super) fn check(variants: &[Variant], errors: &mut Errors) {
    for variant in variants {
        if let (Some(callback), None) = (&variant.end_callback, &variant.end) {
            errors.at(callback, "a rule's callback follows its pattern; only `end` takes one here");
        }
        if let (Some((argument, _)), None) = (&variant.fallback.modes, &variant.fallback.role) {
            errors.at(
                argument,
                "`mode` belongs after a pattern, inside `#[token(…)]` or `#[regex(…)]`, \
                 or beside `fallback`",
            );
        }
    }
    at_most_one(variants, |variant| &variant.end, errors);
    at_most_one(variants, |variant| &variant.unmatched, errors);
}

/// Reports each variant after the first that has a role which only one may have.
fn at_most_one<'a>(
    variants: &[Variant<'a>],
    role: for<'v> fn(&'v Variant<'a>) -> &'v Option<Argument>,
    errors: &mut Errors,
) {
    let Some(first) = variants.iter().position(|variant| role(variant).is_some()) else { return };
    for argument in variants[first + 1..].iter().flat_map(role) {
        let (role, holder) = (&argument.tokens()[0], variants[first].name);
        errors
            .at(argument, format!("only one variant can be the `{role}` token, and `{holder}` is"));
    }
}
