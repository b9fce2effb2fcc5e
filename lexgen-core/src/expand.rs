//! The derive from end to end: read the enum, compile its rules, write the code.

use lexgen_automata::pipeline;
use lexgen_automata::problem::Problem;
use lexgen_automata::spec::Spec;
use proc_macro2::TokenStream;

use crate::codegen;
use crate::frontend::derive::{Errors, read_leniently};
use crate::interface::Interface;

/// The expansion of `#[derive(Lexer)]`.
pub fn expand_derive(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let lexer = read_leniently(&input, &mut errors);
    if errors.is_empty() {
        match generate(&lexer.spec, &lexer.interface) {
            Ok(code) => return code,
            Err(problems) => problems.iter().for_each(|problem| errors.push(lexer.locate(problem))),
        }
    }
    let mut code = codegen::stand_in(lexer.spec.unit, &lexer.interface);
    code.extend(errors.finish().err().map(syn::Error::into_compile_error));
    code
}

fn generate(spec: &Spec, interface: &Interface) -> Result<TokenStream, Vec<Problem>> {
    let exceeded = |exceeded| vec![Problem::exceeded(spec, exceeded)];
    let mut automata = pipeline::build_automata(spec).map_err(exceeded)?;
    pipeline::check_rules(spec, &automata)?;
    codegen::scanner(spec, &mut automata, interface).map_err(exceeded)
}
