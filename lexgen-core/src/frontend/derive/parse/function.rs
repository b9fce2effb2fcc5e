//! The user's functions: callbacks, guards and `on_token`. Each is a closure or names a function.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, ExprMethodCall, Pat, Result};

use super::arguments::{Argument, closure_head};
use crate::frontend::derive::errors::fail;
use crate::frontend::derive::tokens::is_punct;

const WHEN: &str = "when = |extras| …`, or the path of a `fn(&Extras) -> bool";
const ON_TOKEN: &str = "on_token = |extras, token| …`, or the path of a `fn(&mut Extras, &Token)";

/// A closure. Its body is left for rustc to read.
pub(crate) struct Closure {
    parameters: Vec<Pat>,
    /// With the return type, if there is one.
    pub(crate) body: TokenStream,
}

impl Closure {
    pub(crate) fn of(function: &TokenStream) -> Option<Self> {
        let parser = |input: ParseStream| {
            Ok(Self { parameters: closure_head(input)?, body: input.parse()? })
        };
        parser.parse2(function.clone()).ok().filter(|closure| !closure.body.is_empty())
    }

    /// The variable that the first parameter is, unless it is some other pattern.
    pub(crate) fn first_variable(&self) -> Option<&Ident> {
        if let Some(Pat::Ident(variable)) = self.parameters.first() {
            Some(&variable.ident)
        } else {
            None
        }
    }

    /// Whether it is `|s| s.slice()`, with any name for `s`.
    pub(crate) fn returns_slice(&self) -> bool {
        let Ok(call) = syn::parse2::<ExprMethodCall>(self.body.clone()) else { return false };
        let is_parameter =
            |name: &Ident| self.parameters.len() == 1 && self.first_variable() == Some(name);
        call.method == "slice"
            && call.args.is_empty()
            && matches!(&*call.receiver, Expr::Path(it) if it.path.get_ident().is_some_and(is_parameter))
    }

    /// Whether the first parameter is `_`.
    pub(crate) fn discards_first(&self) -> bool {
        matches!(self.parameters.first(), Some(Pat::Wild(_)))
    }
}

/// Stores `argument` as a callback.
pub(crate) fn set_callback(slot: &mut Option<TokenStream>, argument: &Argument) -> Result<()> {
    let code = argument.code();
    let is_sound = match Closure::of(&code) {
        Some(closure) => !closure.parameters.is_empty(),
        None => may_be_function(&code),
    };
    if !is_sound {
        return fail(
            argument,
            "expected an option, or a callback that takes the scanner: \
             a function's path, or a closure such as `|scanner| scanner.slice().len()`; \
             a constant payload needs `value =` before it",
        );
    }
    if slot.replace(code).is_some() {
        return fail(argument, "the callback is given twice; keep one");
    }
    Ok(())
}

/// The function of `when = f`.
pub(crate) fn guard(argument: &Argument) -> Result<TokenStream> {
    function(argument, 1, WHEN)
}

/// The function of `on_token = f`.
pub(crate) fn on_token(argument: &Argument) -> Result<TokenStream> {
    function(argument, 2, ON_TOKEN)
}

fn function(argument: &Argument, parameter_count: usize, usage: &str) -> Result<TokenStream> {
    let value = argument.value(usage)?;
    let code = value.code();
    // `when = extras.is_open` is a condition that lacks its closure.
    let reads_member =
        value.name().is_some() && value.tokens().get(1).is_some_and(|it| is_punct(it, '.'));
    let is_sound = match Closure::of(&code) {
        Some(closure) => closure.parameters.len() == parameter_count,
        None => may_be_function(&code) && !reads_member,
    };
    if is_sound { Ok(code) } else { value.misused(usage) }
}

/// Whether `code` is an expression of a kind whose value can be a function.
fn may_be_function(code: &TokenStream) -> bool {
    !matches!(
        syn::parse2(code.clone()),
        Err(_)
            | Ok(Expr::Assign(_)
                | Expr::Binary(_)
                | Expr::Lit(_)
                | Expr::Reference(_)
                | Expr::Unary(_))
    )
}
