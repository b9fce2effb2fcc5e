//! The front end for an enum with `#[token]`, `#[regex]` and `#[lexer]` attributes.
//!
//! `arguments` cuts an attribute at its commas. `options`, `variant` and `rule` read what the
//! arguments say. `to_spec` then makes the [`Spec`] of them, and `to_interface` the [`Interface`].

mod arguments;
mod conditions;
mod dialect;
mod errors;
#[cfg(feature = "build")]
mod from_file;
mod generics;
mod groups;
mod kind;
mod literal;
pub(crate) mod logos;
pub(crate) mod macros;
mod misplaced;
mod options;
mod rule;
mod stringify;
mod to_interface;
mod to_spec;
mod variant;
mod warnings;

use proc_macro2::Span;

pub(crate) use self::errors::Errors;
#[cfg(feature = "build")]
pub(crate) use self::from_file::{api_of, read};
use self::generics::Generics;
use self::options::Options;
use self::variant::Variant;
use self::warnings::Lints;
use crate::interface::{Api, Interface};
use crate::syntax::{Declaration, Error};
use lexgen_automata::automata::Automata;
use lexgen_automata::check::Warning;
use lexgen_automata::ids::IdVec;
use lexgen_automata::problem::Problem;
use lexgen_automata::spec::{Dialect, RuleId, Spec};

/// What a token enum says.
#[derive(Debug)]
pub(crate) struct TokenEnum {
    pub(crate) spec: Spec,
    pub(crate) interface: Interface,
    /// Where each rule's pattern stands.
    pub(crate) spans: IdVec<RuleId, Span>,
    lints: Lints,
}

impl TokenEnum {
    /// The warnings that the enum does not silence, in the order of its rules.
    pub(crate) fn warnings(&self, automata: &Automata) -> Vec<Warning> {
        self.lints.warnings(&self.spec, automata, self.interface.api)
    }

    /// `problem` as an error on its rule, or else on the enum's name.
    pub(crate) fn locate(&self, problem: &Problem) -> Error {
        let span = problem.rule.map_or(self.interface.token.name.span(), |rule| self.spans[rule]);
        let error = Error::new(span, &problem.message);
        if self.interface.api == Api::Logos { logos::reword(&error) } else { error }
    }
}

/// Reads on past mistakes, which go to `errors`. After one, the result is good only for a stand-in:
/// an impl that scans nothing, but keeps rustc from reporting each use of the lexer.
pub(crate) fn read_leniently(input: &Declaration, errors: &mut Errors) -> TokenEnum {
    let mut options = Options::read(&input.attributes, errors);
    misplaced::check(input, errors);
    // A faulty option may have declared a subpattern or mode, and each use would then be an error.
    let options_are_whole = errors.is_empty();
    if !input.is_enum {
        let advice = "`Lexer` can be derived only for an enum, with a variant for each token";
        errors.at(&input.name, advice);
    }
    let mut variants = Vec::new();
    for variant in &input.variants {
        variants.push(Variant::read(variant, errors));
    }
    let is_logos = options.dialect == Some(Dialect::Logos);
    if is_logos {
        dialect::adapt_options(&mut options, &mut variants);
    }
    options.spread_case(&mut variants);

    let mut interface = to_interface::interface(input, &options, &variants, errors);
    let (mut spec, spans) = if options_are_whole {
        to_spec::spec(&options, &variants, errors)
    } else {
        (Spec::new(options.unit()), IdVec::default())
    };
    if options_are_whole {
        let generics = Generics::new(&input.generics, &options, &mut Errors::default());
        let in_callback = |code| generics.in_callback(code);
        interface.conditions =
            conditions::apply(&options, &variants, &mut spec, &in_callback, errors);
    }
    if is_logos && errors.is_empty() {
        dialect::set_priorities(&mut spec, &options, &variants, errors);
    }
    TokenEnum { spec, interface, spans, lints: Lints::new(&options, &variants) }
}
