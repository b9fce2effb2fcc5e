//! The third stage: rules to a [`Spec`], and the Rust around them to an [`Interface`].

mod associated;
mod conditions;
mod dialect;
mod generics;
mod groups;
mod interface;
mod layout;
mod modes;
mod rewrite;
mod spec;

use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{Dialect, RuleId, Spec};

use self::generics::Generics;
pub(super) use self::spec::Written;
use super::errors::Errors;
use super::parse::Parsed;
use crate::interface::Interface;

pub(super) fn all(
    parsed: &mut Parsed,
    errors: &mut Errors,
) -> (Spec, Interface, IdVec<RuleId, Written>) {
    let is_logos = parsed.options.dialect == Some(Dialect::Logos);
    if is_logos {
        dialect::adapt_options(parsed);
    }
    spread_case(parsed);

    let generics = Generics::new(parsed, errors);
    let mut interface = interface::interface(parsed, &generics);
    generics.ambiguous.take().into_iter().for_each(|error| errors.push(error));
    if !parsed.options_are_whole {
        return (Spec::new(parsed.options.unit()), interface, IdVec::default());
    }
    interface.layout = layout::layout(parsed, errors);
    let (mut spec, written) = spec::spec(parsed, errors);
    interface.conditions = conditions::apply(parsed, &generics, &mut spec, errors);
    if is_logos && errors.is_empty() {
        dialect::set_priorities(&mut spec, parsed, errors);
    }
    (spec, interface, written)
}

/// Gives the enum's `ignore` to each rule that has none of its own.
fn spread_case(Parsed { options, variants, .. }: &mut Parsed) {
    for skip in &mut options.skips {
        skip.case = skip.case.or(options.case);
    }
    for variant in variants {
        for rule in &mut variant.rules {
            rule.case = rule.case.or(options.case);
        }
    }
}
