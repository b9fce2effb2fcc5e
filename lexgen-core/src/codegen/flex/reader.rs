//! The part of the frame that is another with `%option reader`, and the `main` of `%option main`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::context::Context;
use super::frame::{ErrorKind, Failure};
use crate::frontend::flex::{LexFile, first_name};
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::RuleId;
use lexgen_tables::Action;

/// The items of the runtime's `lex_reader::Rules` that a scanner of a slice lacks.
pub(super) fn rules(
    context: &Context,
    lex: &LexFile,
    numbers: &IdVec<RuleId, Action>,
    failure: &Failure,
    runtime: &TokenStream,
) -> TokenStream {
    let mut written = lex.rules_with_patterns().map(|(rule, _)| rule);
    let arms = numbers.iter().filter_map(|number| {
        let name = first_name(context.file, lex, written.next())?;
        let number = Literal::u32_unsuffixed(number.0);
        Some(quote!(#number => yy_run::<#name>(yy),))
    });
    let arms = Vec::from_iter(arms);
    let (from_scanner, otherwise) = (&failure.from_scanner, quote!(YyEnding::Ok(YyNext::Continue)));
    let act = if arms.is_empty() {
        quote!(let _ = (yy_action, yy); #otherwise)
    } else {
        quote!(match yy_action { #(#arms)* _ => #otherwise })
    };
    let error = if failure.kind == ErrorKind::Text { quote!(yy_cause) } else { quote!(yy_cause.0) };
    quote! {
        #[inline(always)]
        fn act(yy_action: ::core::primitive::u32, yy: &mut Yy<'_, '_>) -> YyEnding { #act }

        fn error(yy_cause: #runtime::lex_reader::Explained<'_, #runtime::Error>) -> YyError {
            #from_scanner(#error)
        }
    }
}

pub(super) fn main(failure: &Failure, runtime: &TokenStream) -> TokenStream {
    let shown = match failure.kind {
        ErrorKind::Default => quote!("{}", yy_failure),
        ErrorKind::Text => quote!("{}", yy_failure.0),
        ErrorKind::Own => quote!("{:?}", yy_failure.0),
    };
    quote! {
        fn main() -> ::std::process::ExitCode {
            #runtime::lex_reader::run_main::<YyFile<'static>>(|yy_failure, yy_report| {
                yy_report(::core::format_args!(#shown));
            })
        }
    }
}
