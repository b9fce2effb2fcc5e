//! From a declaration to a [`TokenEnum`], one stage a line.

use std::path::Path;

use lexgen_automata::automata::Automata;
use lexgen_automata::check::Warning;
use lexgen_automata::ids::IdVec;
use lexgen_automata::problem::Problem;
use lexgen_automata::spec::{RuleId, Spec};
use proc_macro2::Span;
use syn::Error;

use super::errors::{Errors, in_logos_words};
use super::parse::declaration::Declaration;
use super::parse::{Parsed, macros};
use super::warnings::Lints;
use super::{check, lower};
use crate::interface::{Api, Interface};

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
        if self.interface.api == Api::Logos { in_logos_words(&error) } else { error }
    }
}

/// As [`read_leniently`], after expanding the macros that stand for patterns. `file` holds the enum,
/// unless the enum comes from rustc.
pub(crate) fn read_with_macros(
    mut input: Declaration,
    file: Option<&Path>,
    errors: &mut Errors,
) -> TokenEnum {
    let inputs = macros::expand(&mut input, file, errors);
    let mut lexer = read_leniently(&input, errors);
    lexer.interface.inputs = inputs;
    lexer
}

/// Reads on past mistakes, which go to `errors`. After one, the result is good only for a stand-in:
/// an impl that scans nothing, but keeps rustc from reporting each use of the lexer.
pub(super) fn read_leniently(input: &Declaration, errors: &mut Errors) -> TokenEnum {
    let mut parsed = Parsed::new(input, errors);
    check::all(&parsed, errors);
    let (spec, interface, written) = lower::all(&mut parsed, errors);
    let spans = written.iter().map(|rule| rule.span).collect();
    TokenEnum { spec, interface, spans, lints: Lints::new(&parsed, &written) }
}
