//! The impls through which the runtime runs a file's actions, and the `main` of `%option main`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::EndRule;
use super::context::Context;
use super::frame::{ErrorKind, Failure};
use crate::frontend::flex::{LexFile, first_name};
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::spec::RuleId;
use lexgen_tables::Action;

/// The type of the rules. A reader's tokens borrow nothing.
pub(super) fn rules_type(context: &Context) -> TokenStream {
    if context.options.reader { quote!(YyFile<'static>) } else { quote!(YyFile<'s>) }
}

/// The runtime's module with the `Scanner` and the `Rules` for the kind of input.
pub(super) fn scanner_module(context: &Context) -> TokenStream {
    match (context.options.reader, context.options.send) {
        (false, _) => quote!(lex),
        (true, false) => quote!(lex_reader),
        (true, true) => quote!(lex_reader::send),
    }
}

/// The runtime's `Program`, and the public trait `Rules` that goes with the kind of input.
pub(super) fn program(context: &Context, failure: &Failure, runtime: &TokenStream) -> TokenStream {
    let (options, conditions) = (context.options, context.conditions);
    let [token, extra, error] = options.type_names(&context.file.text);
    let (rules, from_scanner) = (rules_type(context), &failure.from_scanner);
    let cause = if failure.kind == ErrorKind::Text { quote!(yy_cause) } else { quote!(yy_cause.0) };
    let (counts_lines, include_eof) =
        (options.counts_lines.unwrap_or(true), options.include_eof.unwrap_or(false));
    let lifetime = (!options.reader).then(|| quote!(<'s>));
    let module = scanner_module(context);
    let marker = if options.reader { quote!(lex_reader::OnReader) } else { quote!(lex::OnSlice) };
    quote! {
        #[automatically_derived]
        #[allow(clippy::all)]
        impl #lifetime #runtime::lex::Program for #rules {
            type Value = #token;
            type State = #extra;
            type Failure = #error;
            type Condition = StartCondition;
            type Marker = #runtime::#marker;

            const CONDITIONS: &'static [StartCondition] = &[#(StartCondition::#conditions),*];
            const COUNTS_LINES: ::core::primitive::bool = #counts_lines;
            const INCLUDE_EOF: ::core::primitive::bool = #include_eof;

            #[inline]
            fn condition_number(yy_condition: StartCondition) -> ::core::primitive::u8 {
                yy_condition as ::core::primitive::u8
            }

            #[inline]
            fn into_value(self) -> #token { self.0 }

            fn error(yy_cause: #runtime::lex::Explained<'_, #runtime::Error>) -> #error {
                #from_scanner(#cause)
            }
        }

        #[automatically_derived]
        #[allow(clippy::all)]
        impl #lifetime #runtime::#module::Rules #lifetime for #rules {
            type Token = #token;
            type Extra = #extra;
        }
    }
}

/// The runtime's `Actions`.
pub(super) fn actions(
    context: &Context,
    lex: &LexFile,
    numbers: &IdVec<RuleId, Action>,
    has_entry: bool,
    end_rules: &[EndRule],
    runtime: &TokenStream,
) -> TokenStream {
    let (rules, conditions) = (rules_type(context), context.conditions);
    let threads = threads(context, runtime);
    let input = match context.options.reader {
        false => quote!(lex::Slice<'s>),
        true => quote!(lex_reader::Reader<'s, Self, #threads>),
    };
    let mut written = lex.rules_with_patterns().map(|(rule, _)| rule);
    let arms = Vec::from_iter(numbers.iter().filter_map(|number| {
        let name = first_name(context.file, lex, written.next())?;
        let number = Literal::u32_unsuffixed(number.0);
        Some(quote!(#number => yy_run::<#name>(yy),))
    }));
    let otherwise = quote!(::core::result::Result::Ok(YyNext::Continue));
    let act = if arms.is_empty() {
        quote!(let _ = (yy_action, yy); #otherwise)
    } else {
        quote!(match yy_action { #(#arms)* _ => #otherwise })
    };

    let (option, function) =
        (quote!(::core::option::Option), quote!(#runtime::lex::Function<'s, Self>));
    let entry =
        if has_entry { quote!(#option::Some(yy_run::<YyEntry>)) } else { quote!(#option::None) };
    let mut at_end = vec![quote!(#option::None); conditions.len()];
    for EndRule { conditions, action, repeats } in end_rules {
        for condition in *conditions {
            at_end[condition.index()] = quote!(#option::Some((yy_run::<#action>, #repeats)));
        }
    }
    quote! {
        #[automatically_derived]
        #[allow(clippy::all)]
        impl<'s> #runtime::lex::Actions<'s> for #rules {
            type Input = #runtime::#input;

            const ENTRY: #option<#function> = #entry;

            #[inline(always)]
            fn act(
                yy_action: ::core::primitive::u32,
                yy: &mut Yy<'_, 's>,
            ) -> #runtime::lex::Ending<Self> {
                #act
            }

            #[inline]
            fn at_end(yy_condition: StartCondition) -> #option<(#function, ::core::primitive::bool)> {
                match yy_condition { #(StartCondition::#conditions => #at_end,)* }
            }
        }
    }
}

/// Whether a reader's inputs must be `Send`, as the runtime's type.
fn threads(context: &Context, runtime: &TokenStream) -> TokenStream {
    let name = if context.options.send { quote!(AnyThread) } else { quote!(OneThread) };
    quote!(#runtime::lex_reader::#name)
}

pub(super) fn main(context: &Context, failure: &Failure, runtime: &TokenStream) -> TokenStream {
    let threads = threads(context, runtime);
    let shown = match failure.kind {
        ErrorKind::Default => quote!("{}", yy_failure),
        ErrorKind::Text => quote!("{}", yy_failure.0),
        ErrorKind::Own => quote!("{:?}", yy_failure.0),
    };
    quote! {
        fn main() -> ::std::process::ExitCode {
            #runtime::lex_reader::run_main::<YyFile<'static>, #threads>(|yy_failure, yy_report| {
                yy_report(::core::format_args!(#shown));
            })
        }
    }
}
