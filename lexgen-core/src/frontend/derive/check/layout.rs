//! `newline`, `indent` and `dedent`, against each other and against the rest of their variants.

use syn::{Error, Result};

use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::parse::variant::Variant;

pub(super) fn check(variants: &[Variant], errors: &mut Errors) {
    let [newline, indent, dedent] = ["newline", "indent", "dedent"].map(|role| {
        let mut first: Option<&Variant> = None;
        for variant in variants {
            let Some(argument) = variant.role(role) else { continue };
            match first.map(|first| first.name) {
                Some(holder) => errors.at(
                    argument,
                    format!("only one variant can be the `{role}` token, and `{holder}` is"),
                ),
                None => first = Some(variant),
            }
            errors.keep(check_variant(variant, role));
        }
        first?.role(role)
    });
    match (newline, indent, dedent) {
        (None, Some(argument), _) | (None, _, Some(argument)) => errors.at(
            argument,
            "indentation is measured after a `newline` token; mark the variant that ends a line, \
             as in `#[regex(r\"\\r?\\n\")] #[lexer(newline)] Newline`",
        ),
        (_, Some(argument), None) => errors.at(
            argument,
            "each `indent` is closed by a `dedent`; add the variant `#[lexer(dedent)] Dedent`",
        ),
        (_, None, Some(argument)) => errors.at(
            argument,
            "each `dedent` closes an `indent`; add the variant `#[lexer(indent)] Indent`",
        ),
        _ => {}
    }
}

fn check_variant(variant: &Variant, role: &str) -> Result<()> {
    if let Some(fields) = variant.fields {
        let reason = "as the scanner also makes it from no text";
        return fail(&fields.group, format!("the `{role}` token can have no fields, {reason}"));
    }
    let Variant { end, unmatched, fallback, .. } = variant;
    if let Some(other) = end.as_ref().or(unmatched.as_ref()).or(fallback.role.as_ref()) {
        let name = &other.tokens()[0];
        return fail(other, format!("a variant cannot be both `{role}` and `{name}`"));
    }
    match variant.rules.first() {
        Some(rule) if role != "newline" => Err(Error::new(
            rule.language.pattern.span(),
            format!(
                "the scanner makes the `{role}` token by itself, so it has no rule; \
                 skip the blanks with `#[lexer(skip r\"[ \\t]+\")]`"
            ),
        )),
        _ => Ok(()),
    }
}
