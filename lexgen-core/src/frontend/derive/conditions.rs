//! `when`, `on_token` and `#[lexer(fallback)]`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::arguments::Argument;
use super::errors::{Errors, fail};
use super::options::Options;
use super::rule::{self, Modes};
use super::to_interface::conversion_to;
use super::to_spec::{ModeNames, rules_in_order};
use super::variant::Variant;
use crate::interface::{Conditions, VariantId};
use crate::syntax::{self, Expecting, Result, flatten, is_punct, item_length};
use lexgen_automata::ids::{Id, IdVec, Interner};
use lexgen_automata::pattern::Unit;
use lexgen_automata::spec::{GuardId, ModeId, RuleId, Spec};

const WHEN: &str = "when = |extras| …`, or the path of a `fn(&Extras) -> bool";
const ON_TOKEN: &str = "on_token = |extras, token| …`, or the path of a `fn(&mut Extras, &Token)";

/// The function of `when = f`.
pub(super) fn guard(argument: &Argument) -> Result<Argument> {
    function(argument, 1, WHEN)
}

/// The function of `on_token = f`.
pub(super) fn on_token(argument: &Argument) -> Result<Argument> {
    function(argument, 2, ON_TOKEN)
}

fn function(argument: &Argument, parameter_count: usize, usage: &str) -> Result<Argument> {
    let value = argument.value(usage)?;
    let tokens = flatten(value.to_token_stream());
    let is_sound = match (parameters(&tokens), &tokens[..]) {
        (Some(parameters), _) => parameters.len() == parameter_count,
        (None, [TokenTree::Ident(word)]) => !syntax::is_keyword(&word.to_string()),
        (None, [TokenTree::Ident(_), next, ..]) => {
            !is_punct(next, '.') && !is_punct(next, '=') && !is_punct(next, '>')
        }
        (None, [TokenTree::Punct(first), _, ..]) => matches!(first.as_char(), ':' | '<'),
        (None, tokens) => matches!(tokens, [TokenTree::Group(_), ..]),
    };
    if is_sound { Ok(value) } else { value.misused(usage) }
}

/// The parameters of a closure that has a body.
fn parameters(tokens: &[TokenTree]) -> Option<Vec<&[TokenTree]>> {
    let rest = match tokens {
        [TokenTree::Ident(word), closure @ ..] if word == "move" => return parameters(closure),
        [bar, rest @ ..] if is_punct(bar, '|') => rest,
        _ => return None,
    };
    let end =
        rest.iter().position(|token| is_punct(token, '|')).filter(|end| end + 1 < rest.len())?;
    let (mut rest, mut found) = (&rest[..end], Vec::new());
    while !rest.is_empty() {
        let length = item_length(rest, Expecting::Type);
        found.push(&rest[..length]);
        rest = rest.get(length + 1..).unwrap_or_default();
    }
    Some(found)
}

/// What `#[lexer(…)]` on a variant says of it as a fallback token.
#[derive(Default)]
pub(super) struct Fallback {
    /// The argument `fallback`.
    pub(super) role: Option<Argument>,
    modes: Option<(Argument, Modes)>,
}

impl Fallback {
    /// Reads `fallback` or `mode…`.
    pub(super) fn read(&mut self, argument: &Argument) -> Result<()> {
        if argument.name().is_some_and(|name| name == "mode") {
            return argument.set(&mut self.modes, (argument.clone(), rule::modes(argument)?));
        }
        argument.set(&mut self.role, argument.clone())?;
        argument.flag()
    }

    /// After all of the variant's attributes are read.
    pub(super) fn check(&self, written: &syntax::Variant) -> Result<()> {
        match (&self.role, &self.modes, &written.fields) {
            (None, Some((argument, _)), _) => fail(
                argument,
                "`mode` belongs after a pattern, inside `#[token(…)]` or `#[regex(…)]`, \
                 or beside `fallback`",
            ),
            (Some(_), _, Some(fields))
                if fields.list.len() != 1 || fields.list[0].name.is_some() =>
            {
                fail(&fields.group, holds_only_text(&written.name, "&'s str"))
            }
            _ => Ok(()),
        }
    }
}

fn holds_only_text(name: &Ident, slice: &str) -> String {
    format!("a fallback token can hold only its text; write `{name}` or `{name}({slice})`")
}

/// Adds the guards and the modes with a fallback token to `spec`, and returns their Rust side.
pub(super) fn apply(
    options: &Options,
    variants: &[Variant],
    spec: &mut Spec,
    in_callback: &dyn Fn(TokenStream) -> TokenStream,
    errors: &mut Errors,
) -> Conditions {
    let mut conditions = Conditions::default();
    let mut lacks_extras = options.extras.is_none();
    let mut code = |function: &Argument| {
        if lacks_extras && uses_extras(function) {
            lacks_extras = false;
            errors.at(
                function,
                "this closure is given the extras, and the lexer has none; \
                 declare them on the enum with `#[lexer(extras = Type)]`",
            );
        }
        in_callback(function.to_token_stream())
    };
    conditions.on_token = options.on_token.as_ref().map(&mut code);
    // Guards that are written alike are one guard.
    let mut texts = Interner::<GuardId, String>::default();
    for (index, (written, _)) in rules_in_order(options, variants).into_iter().enumerate() {
        let Some(function) = written.guard.as_ref().filter(|_| index < spec.rules.len()) else {
            continue;
        };
        let mut text = String::new();
        spell(function.to_token_stream(), &mut text);
        let guard = texts.intern(&text);
        if guard.index() == conditions.guards.len() {
            conditions.guards.push(code(function));
        }
        spec.rules[RuleId::new(index)].guard = Some(guard);
    }

    let mut holders = IdVec::filled(None, spec.modes.len());
    for (index, variant) in variants.iter().enumerate() {
        if let Some(role) = &variant.fallback.role
            && let Some(modes) = errors.keep(modes_of(variant, role, options, spec, &mut holders))
        {
            spec.text_modes.extend_from_slice(&modes);
            conditions.fallbacks.push((VariantId::new(index), modes));
        }
    }
    if spec.text_modes.len() == spec.modes.len()
        && !spec.allow_unreachable
        && let Some(role) = variants.iter().find_map(|variant| variant.unmatched.as_ref())
    {
        errors
            .at(role, "all unmatched text goes to a fallback token; remove `error` or `fallback`");
    }
    conditions
}

/// Whether `function` is a closure that names its first parameter.
fn uses_extras(function: &Argument) -> bool {
    let tokens = flatten(function.to_token_stream());
    matches!(parameters(&tokens).as_deref(), Some([[TokenTree::Ident(name), ..], ..])
        if !name.to_string().starts_with('_'))
}

/// The same for the same tokens, however they are spaced, and in the derive as in a build script.
fn spell(code: TokenStream, text: &mut String) {
    for token in flatten(code) {
        if let TokenTree::Group(group) = token {
            *text += &format!("{:?} ", group.delimiter());
            spell(group.stream(), text);
            *text += ") ";
        } else {
            *text += &format!("{token} ");
        }
    }
}

/// The modes of a fallback token. `holders` has the variant that is so for each mode.
fn modes_of<'a>(
    variant: &Variant<'a>,
    role: &Argument,
    options: &Options,
    spec: &Spec,
    holders: &mut IdVec<ModeId, Option<&'a Ident>>,
) -> Result<Vec<ModeId>> {
    if let Some(payload) = variant.payload
        && conversion_to(payload, spec.unit).is_some()
    {
        let slice = if spec.unit == Unit::Char { "&'s str" } else { "&'s [u8]" };
        return fail(payload, holds_only_text(variant.name, slice));
    }
    let names = ModeNames(options.modes.is_some().then_some(&spec.modes));
    let modes = names.resolve(variant.fallback.modes.as_ref().map(|written| &written.1))?;
    for &mode in &modes {
        if let Some(holder) = holders[mode].replace(variant.name) {
            let message = match options.modes {
                None => format!("only one variant can be the `fallback` token, and `{holder}` is"),
                Some(_) => format!(
                    "the mode `{}` has the `fallback` token `{holder}`; \
                     give each its own modes, as in `#[lexer(fallback, mode = A)]`",
                    spec.modes[mode]
                ),
            };
            return fail(role, message);
        }
    }
    Ok(modes)
}
