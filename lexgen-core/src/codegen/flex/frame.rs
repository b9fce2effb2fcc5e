//! The parts of a `.l` file's scanner that its rules do not shape.

use quote::{format_ident, quote};

use super::names::Names;
use super::snippet::{Snippet, place};
use crate::files::Diagnostic;
use crate::frontend::flex::LexFile;
use crate::frontend::flex::options::Echo;
use crate::interface::{ErrorType, Interface, ModeType, RuleAction, TokenType, Variant, VariantId};
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::RuleId;

/// The newtype is generic so that its impls are no more public than the user's types.
const RULES: &str = "YyRules<YyToken<'s>, YyExtra<'s>, YyError<'s>>";

/// The types, and what `ECHO` calls.
pub(super) fn declarations(names: &Names, lex: &LexFile) -> Result<String, Vec<Diagnostic>> {
    let (options, runtime) = (&lex.options, names.runtime);
    let token = names.alias("YyToken", &options.token_type, "()")?;
    let extra = names.alias("YyExtra", &options.extra_type, "()")?;
    let error = names.alias("YyError", &options.error_type, &format!("{runtime}::Error"))?;
    let (failure, make_error) = match options.error_type {
        Some(_) => ("YyError<'s>".to_owned(), "|error, _| error"),
        None => (format!("{runtime}::lex::Rejected"), "|_, scanner| scanner.__default_error()"),
    };
    let echo = options.echo.as_ref().map(|echo| echo_function(names, echo)).transpose()?;
    Ok(format!(
        "\
/// An iterator over the tokens that the actions return.
#[allow(dead_code, private_interfaces)]
pub type Scanner<'s> = {runtime}::lex::Scanner<'s, {RULES}>;

/// The type of `yy` in an action.
#[allow(dead_code, private_interfaces)]
pub type Yy<'a, 's> = {runtime}::lex::Action<'a, 's, {RULES}>;

#[doc(hidden)]
#[derive(Debug)]
pub struct YyRules<T, X, E>(T, ::core::marker::PhantomData<fn() -> (X, E)>);

{token}{extra}{error}\
type YyScanner<'s> = {runtime}::Scanner<'s, {RULES}>;
type YyOutcome<'s> = {runtime}::FilterResult<{RULES}, YyError<'s>>;
type YyResult<'s> = ::core::result::Result<YyNext<YyToken<'s>>, {failure}>;
type YyNext<T> = {runtime}::lex::Next<T>;

#[inline(always)]
#[allow(dead_code)]
fn yy_run<'s>(
    scanner: &mut YyScanner<'s>,
    action: impl FnOnce(&mut Yy<'_, 's>) -> YyResult<'s>,
) -> YyOutcome<'s> {{
    {runtime}::lex::run(scanner, action, {make_error})
}}

{}",
        echo.unwrap_or_default()
    ))
}

fn echo_function(names: &Names, echo: &Echo) -> Result<String, Vec<Diagnostic>> {
    let write = match echo {
        Echo::StandardOutput => {
            "::std::io::Write::write_all(&mut ::std::io::stdout(), text)\n        \
                                 .map_err(|_| yy.scanner.__default_error())?;"
                .to_owned()
        }
        Echo::Function(span) => {
            let snippet = Snippet::new(names.file, span)?;
            snippet.parse(<syn::ExprPath as syn::parse::Parse>::parse, snippet.tokens.clone())?;
            let (function, place) = (snippet.text(), place(names.file, span.start));
            format!("let () = {function}(yy.extra(), text); // {place}")
        }
    };
    Ok(format!(
        "\
#[inline]
#[allow(dead_code)]
fn yy_echo<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s> {{
    let text = yy.text();
    {write}
    YyResult::Ok(YyNext::Continue)
}}

#[inline]
#[allow(dead_code)]
fn yy_default<'s>(scanner: &mut YyScanner<'s>) -> YyOutcome<'s> {{
    yy_run(scanner, yy_echo)
}}

"
    ))
}

pub(super) fn constants(declarations: &str) -> String {
    format!(
        "\
#[allow(dead_code, clippy::all)]
impl<'s> {RULES} {{
    const fn new(token: YyToken<'s>) -> Self {{
        Self(token, ::core::marker::PhantomData)
    }}
{declarations}}}

"
    )
}

/// What the runtime's `lex` module needs of the rules, unformatted.
pub(super) fn glue(names: &Names, entry: Option<String>, end_arms: &str) -> String {
    let runtime = names.runtime;
    let option = format!("{runtime}::__private::Option");
    let entry = entry.map_or(format!("{option}::None"), |name| format!("{option}::Some({name})"));
    format!(
        "#[allow(unreachable_patterns, clippy::all)]
        impl<'s> {runtime}::lex::Rules<'s> for {RULES} {{
            type Token = YyToken<'s>;
            type Extra = YyExtra<'s>;
            const ENTRY: {option}<{runtime}::lex::Code<'s, Self>> = {entry};
            #[inline]
            fn wrap(token: Self::Token) -> Self {{ Self::new(token) }}
            #[inline]
            fn into_token(self) -> Self::Token {{ self.0 }}
            fn at_end(condition: StartCondition) -> {option}<({runtime}::lex::Code<'s, Self>, bool)> {{
                match condition {{ {end_arms} _ => {option}::None }}
            }}
        }}"
    )
}

pub(super) fn interface(
    names: &Names,
    variants: IdVec<VariantId, Variant>,
    actions: IdVec<RuleId, RuleAction>,
) -> Interface {
    let runtime = names.runtime.parse().unwrap_or_default();
    Interface {
        token: TokenType {
            name: format_ident!("YyRules"),
            parameters: quote!('s),
            arguments: quote!(YyToken<'s>, YyExtra<'s>, YyError<'s>),
            where_clause: quote!(),
            source: quote!('s),
            is_enum: false,
        },
        extras: Some(quote!(#runtime::lex::State<YyExtra<'s>>)),
        error: Some(ErrorType {
            name: quote!(YyError<'s>),
            callback: Some(quote!(|scanner| <YyError<'s>>::from(scanner.__default_error()))),
        }),
        modes: Some(ModeType {
            visibility: quote!(pub),
            name: format_ident!("StartCondition"),
            variants: names.conditions.clone(),
        }),
        runtime,
        variants,
        actions,
        unmatched: None,
        end: None,
    }
}
