//! What joins the actions of a `.l` file to the runtime, and the types that the user sees.
//!
//! It names none of rustc's lints in an `#[allow]`, since the crate around it may forbid them.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::EndRule;
use super::context::Context;
use crate::frontend::flex::options::Echo;
use crate::frontend::flex::{code, outline::Visibility};
use crate::interface::Interface;
use lexgen_automata::ids::Id;

pub(super) fn frame(
    context: &Context,
    interface: &Interface,
    has_entry: bool,
    end_rules: &[EndRule],
) -> TokenStream {
    let (runtime, arguments) = (&interface.runtime, &interface.token.arguments);
    let defaults = [quote!(()), quote!(()), quote!(#runtime::Error)];
    let defaults =
        context.options.types().into_iter().zip(defaults).map(|((name, span), usual)| {
            let name = format_ident!("{name}");
            span.is_none().then(|| quote!(type #name = #usual;))
        });
    let [token, extra, error] = context.options.type_names(&context.file.text);
    let Failure { name: failure, into_error, from_scanner } = failure(context, runtime, &error);
    let echo = context.options.echo.as_ref().map(echo);
    let rules = rules(context, runtime, [&token, &extra], has_entry, end_rules);
    let uncalled = end_rules.iter().filter(|rule| rule.conditions.is_empty());
    let uncalled = uncalled.map(|rule| rule.action.clone());
    let uncalled = uncalled.chain(echo.as_ref().map(|_| format_ident!("YyEcho")));
    let (attribute, visibility) = alias_visibility(context);
    quote! {
        /// An iterator over the tokens that the actions return.
        #attribute
        #visibility type Scanner<'s> = #runtime::lex::Scanner<'s, YyFile<'s>>;

        /// The type of `yy` in an action.
        #attribute
        #visibility type Yy<'a, 's> = #runtime::lex::Action<'a, 's, YyFile<'s>>;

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
        type YyResult<'s> =
            ::core::result::Result<YyNext<<YyFile<'s> as #runtime::lex::Rules<'s>>::Token>, #failure>;

        trait YyAction {
            fn run<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s>;
        }

        #[inline]
        fn yy_run<'s, A: YyAction>(
            scanner: &mut YyScanner<'s>,
        ) -> #runtime::__private::Outcome<YyFile<'s>, #error> {
            #runtime::lex::run(scanner, A::run, #into_error)
        }

        fn yy_error<'s>(
            scanner: &mut YyScanner<'s>,
        ) -> <YyFile<'s> as #runtime::Lexer<'s>>::Error {
            #from_scanner(scanner.__default_error())
        }

        #echo
        #rules

        const _: () = {
            /// Names what a program may leave unused, so that it is not reported as dead code.
            #[used]
            static USED: () = {
                let _: ::core::marker::PhantomData<(Scanner<'_>, Yy<'_, '_>)>;
                let _ = yy_run::<YyEntry>;
                #(let _ = yy_run::<#uncalled>;)*
            };
        };
    }
}

/// The attribute and the visibility of `Scanner` and `Yy`. An alias that is more public than a
/// type in it sets off `private_interfaces`.
fn alias_visibility(context: &Context) -> (TokenStream, TokenStream) {
    let types = context.options.types().into_iter().filter_map(|(_, span)| span.as_ref());
    let mut may_be_restricted = false;
    for span in types {
        let words = code::words(&context.file.text, span);
        let is_path = words.contains(&":");
        for word in words.into_iter().filter(|word| word.starts_with(char::is_uppercase)) {
            match context.types.get(word).filter(|_| !is_path) {
                // No other module could use the aliases.
                Some(Visibility::Private) => return (quote!(), quote!()),
                Some(Visibility::Public) => {}
                _ => may_be_restricted |= !["String", "Vec", "Option", "Box"].contains(&word),
            }
        }
    }
    // Unlike `allow(private_interfaces)`, this is no error where that lint is forbidden.
    (if may_be_restricted { quote!(#[allow(warnings)]) } else { quote!() }, quote!(pub))
}

/// What `?` and `return Err(…)` convert to, and how errors of the file's type are made.
struct Failure {
    name: TokenStream,
    /// A closure that takes a failure and the scanner.
    into_error: TokenStream,
    /// A function that takes the runtime's `Error`.
    from_scanner: TokenStream,
}

fn failure(context: &Context, runtime: &TokenStream, error: &TokenStream) -> Failure {
    let written = context.options.error_type.as_ref();
    match written.map(|span| code::words(&context.file.text, span)).as_deref() {
        None => Failure {
            name: quote!(#runtime::lex::Rejected),
            into_error: quote!(|_, scanner| scanner.__default_error()),
            from_scanner: quote!(::core::convert::identity),
        },
        Some(["String"] | [.., "string", ":", ":", "String"]) => Failure {
            name: quote!(#runtime::lex::Message<#error>),
            into_error: quote!(|message, _| message.0),
            from_scanner: quote!(#runtime::lex::Message::text),
        },
        Some(_) => Failure {
            name: error.clone(),
            into_error: quote!(|error, _| error),
            from_scanner: quote!(<#error as #runtime::lex::ErrorType>::from_scanner),
        },
    }
}

/// The action that `ECHO` calls, which is also the default rule's.
fn echo(how: &Echo) -> TokenStream {
    let write = match how {
        Echo::Function(_) => quote!(yy_write(yy);),
        Echo::StandardOutput => quote! {
            ::std::io::Write::write_all(&mut ::std::io::stdout(), yy.text())
                .map_err(|_| yy.scanner.__default_error())?;
        },
    };
    quote! {
        enum YyEcho {}

        impl YyAction for YyEcho {
            #[inline]
            fn run<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s> {
                #write
                YyResult::Ok(YyNext::Continue)
            }
        }
    }
}

/// The impl of the runtime's `lex::Rules`.
fn rules(
    context: &Context,
    runtime: &TokenStream,
    [token, extra]: [&TokenStream; 2],
    has_entry: bool,
    end_rules: &[EndRule],
) -> TokenStream {
    let (option, code) = (quote!(::core::option::Option), quote!(#runtime::lex::Code<'s, Self>));
    let entry =
        if has_entry { quote!(#option::Some(yy_run::<YyEntry>)) } else { quote!(#option::None) };
    let mut at_end = vec![quote!(#option::None); context.conditions.len()];
    for EndRule { conditions, action, repeats } in end_rules {
        for condition in *conditions {
            at_end[condition.index()] = quote!(#option::Some((yy_run::<#action>, #repeats)));
        }
    }
    let conditions = context.conditions;
    quote! {
        #[automatically_derived]
        #[allow(clippy::all)]
        impl<'s> #runtime::lex::Rules<'s> for YyFile<'s> {
            type Token = #token;
            type Extra = #extra;

            const ENTRY: #option<#code> = #entry;

            #[inline]
            fn wrap(token: Self::Token) -> Self { Self::new(token) }

            #[inline]
            fn into_token(self) -> Self::Token { self.0 }

            fn at_end(yy_condition: StartCondition) -> #option<(#code, bool)> {
                match yy_condition { #(StartCondition::#conditions => #at_end,)* }
            }
        }
    }
}
