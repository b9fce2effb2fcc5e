//! What joins the actions of a `.l` file to the runtime, and the types that the user sees.
//!
//! It names a lint of rustc in an `#[allow]` only where it must, since the crate may forbid it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::context::Context;
use super::rules::action_type;
use super::{EndRule, program};
use crate::frontend::flex::options::Echo;
use crate::frontend::flex::{LexFile, code};
use crate::interface::Interface;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::RuleId;
use lexgen_tables::Action;

pub(super) fn frame(
    context: &Context,
    lex: &LexFile,
    interface: &Interface,
    has_entry: bool,
    end_rules: &[EndRule],
    numbers: &IdVec<RuleId, Action>,
) -> TokenStream {
    let (runtime, arguments) = (&interface.runtime, &interface.token.arguments);
    let defaults = [quote!(()), quote!(()), quote!(#runtime::Error)];
    let defaults =
        context.options.types().into_iter().zip(defaults).map(|((name, span), usual)| {
            let name = format_ident!("{name}");
            span.is_none().then(|| quote!(type #name = #usual;))
        });
    let [_, _, error] = context.options.type_names(&context.file.text);
    let failure = failure(context, runtime, &error);
    let Failure { name: failure_type, into_error, from_scanner, .. } = &failure;
    let echo = context.options.echo.as_ref().map(|how| echo(context, how));
    let uncalled = end_rules.iter().filter(|rule| rule.conditions.is_empty());
    let uncalled = uncalled.map(|rule| rule.action.clone());
    let uncalled = uncalled.chain(echo.as_ref().map(|_| format_ident!("YyEcho")));
    let main = context.options.main.as_ref().map(|_| program::main(context, &failure, runtime));
    let used_main = main.as_ref().map(|_| quote!(let _ = main;));
    let attribute = alias_attribute(context);

    let (file, module) = (program::rules_type(context), program::scanner_module(context));
    let yy_module = if context.options.reader { quote!(lex_reader) } else { quote!(lex) };
    let program = program::program(context, &failure, runtime);
    let actions = program::actions(context, lex, numbers, has_entry, end_rules, runtime);
    quote! {
        /// An iterator over the tokens that the actions return.
        #attribute
        pub type Scanner<'s> = #runtime::#module::Scanner<'s, #file>;

        /// The type of `yy` in an action.
        #attribute
        pub type Yy<'a, 's> = #runtime::#yy_module::Action<'a, 's, #file>;

        /// A token. The user's types are parameters, so its impls are no more public than they are.
        #[doc(hidden)]
        #[derive(::core::fmt::Debug)]
        pub struct YyRules<'s, T, X, E>(T, ::core::marker::PhantomData<fn(X, E) -> &'s ()>);

        impl<T, X, E> YyRules<'_, T, X, E> {
            const fn new(token: T) -> Self {
                Self(token, ::core::marker::PhantomData)
            }
        }

        #(#defaults)*
        type YyFile<'s> = YyRules<#arguments>;
        type YyScanner<'s> = #runtime::Scanner<'s, YyFile<'s>>;
        type YyNext<T> = #runtime::lex::Next<T>;
        type YyResult<'s> = ::core::result::Result<
            YyNext<<YyFile<'s> as YyTyped>::Token>,
            #failure_type,
        >;

        /// Lets `YyResult` use its lifetime, whether or not the token does.
        trait YyTyped { type Token; }
        impl<T, X, E> YyTyped for YyRules<'_, T, X, E> { type Token = T; }

        trait YyAction {
            fn run<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s>;
        }

        #[inline]
        fn yy_run<'s, A: YyAction>(yy: &mut Yy<'_, 's>) -> #runtime::lex::Ending<#file> {
            let yy_convert: fn(#failure_type, &Yy<'_, 's>) -> #error = #into_error;
            A::run(yy).map_err(|yy_failure| yy_convert(yy_failure, yy))
        }

        #program
        #actions

        fn yy_error<'s>(
            scanner: &mut YyScanner<'s>,
        ) -> <YyFile<'s> as #runtime::Lexer<'s>>::Error {
            #from_scanner(scanner.__default_error())
        }

        #echo
        #main

        const _: () = {
            /// Names what a program may leave unused, so that it is not reported as dead code.
            #[used]
            static USED: () = {
                let _: ::core::marker::PhantomData<(Scanner<'_>, Yy<'_, '_>)>;
                let _ = (yy_run::<YyEntry>, YyFile::new);
                #(let _ = yy_run::<#uncalled>;)*
                #used_main
            };
        };
    }
}

/// For `Scanner` and `Yy`. An alias that is more public than a type in it sets off a lint.
fn alias_attribute(context: &Context) -> Option<TokenStream> {
    let may_be_private = |span| {
        let words = code::words(&context.file.text, span);
        let is_public = |word: &&str| {
            ["String", "Vec", "Option", "Box"].contains(word)
                || context.public_types.contains(word) && !words.contains(&":")
        };
        words.iter().any(|word| word.starts_with(char::is_uppercase) && !is_public(word))
    };
    let mut types = context.options.types().into_iter().filter_map(|(_, span)| span.as_ref());
    types.any(may_be_private).then(|| quote!(#[allow(private_interfaces)]))
}

/// What `error-type` says.
#[derive(PartialEq)]
pub(super) enum ErrorKind {
    Default,
    /// `String`.
    Text,
    Own,
}

/// What `?` and `return Err(…)` convert to, and how errors of the file's type are made.
pub(super) struct Failure {
    pub(super) kind: ErrorKind,
    name: TokenStream,
    /// A closure that takes a failure and `yy`.
    into_error: TokenStream,
    /// A function that takes the runtime's `Error`.
    pub(super) from_scanner: TokenStream,
}

fn failure(context: &Context, runtime: &TokenStream, error: &TokenStream) -> Failure {
    let written = context.options.error_type.as_ref();
    match written.map(|span| code::words(&context.file.text, span)).as_deref() {
        None => Failure {
            kind: ErrorKind::Default,
            name: quote!(#runtime::lex::Rejected),
            into_error: quote!(|_, yy| yy.__default_error()),
            from_scanner: quote!(::core::convert::identity),
        },
        Some(["String"] | [.., "string", ":", ":", "String"]) => Failure {
            kind: ErrorKind::Text,
            name: quote!(#runtime::lex::Message<#error>),
            into_error: quote!(|message, _| message.0),
            from_scanner: quote!(#runtime::lex::Message::text),
        },
        Some(_) => Failure {
            kind: ErrorKind::Own,
            name: error.clone(),
            into_error: quote!(|error, _| error),
            from_scanner: quote!(<#error as #runtime::lex::ErrorType>::from_scanner),
        },
    }
}

/// The action that `ECHO` calls, which is also the default rule's.
fn echo(context: &Context, how: &Echo) -> TokenStream {
    let write = match how {
        Echo::Function(_) => quote!(yy_write(yy);),
        Echo::StandardOutput if context.options.reader => quote!(yy.echo();),
        Echo::StandardOutput => quote! {
            ::std::io::Write::write_all(&mut ::std::io::stdout(), yy.text())
                .map_err(|_| yy.__default_error())?;
        },
    };
    action_type(&format_ident!("YyEcho"), quote!(#write YyResult::Ok(YyNext::Continue)))
}
