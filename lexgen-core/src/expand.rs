//! The derive from end to end: read the enum, compile its rules, write the code.

use lexgen_automata::check::Lint;
use lexgen_automata::pipeline::{self, Compiled};
use lexgen_automata::problem::Problem;
use proc_macro2::{Span, TokenStream};

use crate::codegen;
use crate::frontend::derive::{Declaration, Errors, TokenEnum, logos, read_with_macros};

/// A warning for the macro to show. Unlike an error, it cannot be a part of the expansion.
#[derive(Debug)]
pub struct DeriveWarning {
    /// As written in `allow(…)`.
    pub name: &'static str,
    /// What is wrong and what to write, and on a second line how to silence it.
    pub message: String,
    /// The pattern of the rule.
    pub span: Span,
}

/// The expansion of `#[derive(Lexer)]`.
pub fn expand_derive(input: TokenStream) -> TokenStream {
    expand_with_warnings(input).0
}

/// As [`expand_derive`]. There are warnings only if there is no error.
pub fn expand_with_warnings(input: TokenStream) -> (TokenStream, Vec<DeriveWarning>) {
    let input = match Declaration::read(input) {
        Ok(input) => input,
        Err(error) => return (error.to_compile_error(), Vec::new()),
    };
    let mut errors = Errors::default();
    let lexer = read_with_macros(input, None, &mut errors);
    let (mut code, warnings) = expand(&lexer, errors);
    code.extend(codegen::dependence_on(&lexer.interface.inputs));
    (code, warnings)
}

/// The expansion of `#[derive(Logos)]`.
pub fn expand_logos(input: TokenStream) -> TokenStream {
    expand_logos_with_warnings(input).0
}

/// As [`expand_logos`]. logos has no way to silence a warning, so the only one is about a subpattern
/// inside a class, which can always be written otherwise.
#[doc(hidden)]
pub fn expand_logos_with_warnings(input: TokenStream) -> (TokenStream, Vec<DeriveWarning>) {
    let mut errors = Errors::default();
    let (code, mut warnings) = match Declaration::read(input) {
        Ok(input) => expand(&logos::read(input, &mut errors), errors),
        Err(error) => (error.to_compile_error(), Vec::new()),
    };
    warnings.retain(|warning| warning.name == Lint::SubpatternInClass.name());
    (code, warnings)
}

fn expand(lexer: &TokenEnum, mut errors: Errors) -> (TokenStream, Vec<DeriveWarning>) {
    if errors.is_empty() {
        match generate(lexer) {
            Ok(expansion) => return expansion,
            Err(problems) => problems.iter().for_each(|problem| errors.push(lexer.locate(problem))),
        }
    }
    let mut code = codegen::stand_in(lexer.spec.unit, &lexer.interface);
    for error in errors.list() {
        code.extend(error.to_compile_error());
    }
    (code, Vec::new())
}

fn generate(lexer: &TokenEnum) -> Result<(TokenStream, Vec<DeriveWarning>), Vec<Problem>> {
    let TokenEnum { spec, interface, spans, .. } = lexer;
    let Compiled { automata, plan, tables } = pipeline::compile(spec)?;
    let mut warnings = Vec::new();
    for found in lexer.warnings(&automata) {
        let (name, span) = (found.lint.name(), spans[found.rule]);
        warnings.push(DeriveWarning { name, message: found.message, span });
    }
    Ok((codegen::scanner(spec, &plan, &tables, interface), warnings))
}
