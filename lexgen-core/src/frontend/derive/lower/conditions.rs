//! `when`, `on_token` and `#[lexer(fallback)]`.

use lexgen_automata::ids::{Id, IdVec, Interner};
use lexgen_automata::spec::{GuardId, ModeId, RuleId, Spec};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::Result;

use super::generics::Generics;
use super::modes::ModeNames;
use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::parse::arguments::Argument;
use crate::frontend::derive::parse::function::Closure;
use crate::frontend::derive::parse::options::Options;
use crate::frontend::derive::parse::variant::Variant;
use crate::interface::{Conditions, VariantId};

/// Adds the guards and the modes with a fallback token to `spec`, and returns their Rust side.
pub(super) fn apply(
    parsed: &Parsed,
    generics: &Generics,
    spec: &mut Spec,
    errors: &mut Errors,
) -> Conditions {
    let Parsed { options, variants, .. } = parsed;
    let mut conditions = Conditions::default();
    let mut lacks_extras = options.extras.is_none();
    let mut code = |function: &TokenStream| {
        if lacks_extras && uses_extras(function) {
            lacks_extras = false;
            errors.at(
                function,
                "this closure is given the extras, and the lexer has none; \
                 declare them on the enum with `#[lexer(extras = Type)]`",
            );
        }
        generics.in_callback(function.clone())
    };
    conditions.on_token = options.on_token.as_ref().map(&mut code);
    // Guards that are written alike are one guard.
    let mut texts = Interner::<GuardId, String>::default();
    for (index, (written, _)) in parsed.rules().into_iter().enumerate() {
        let Some(function) = written.guard.as_ref().filter(|_| index < spec.rules.len()) else {
            continue;
        };
        let mut text = String::new();
        spell(function.clone(), &mut text);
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
            spec.fallback_modes.extend_from_slice(&modes);
            conditions.fallbacks.push((VariantId::new(index), modes));
        }
    }
    for (_, modes) in &mut conditions.fallbacks {
        let owner = |mode| spec.inheritance.nearest(mode, &spec.fallback_modes);
        let mut heirs = spec.with_heirs(modes);
        heirs.retain(|&heir| owner(heir).is_some_and(|owner| modes.contains(&owner)));
        *modes = heirs;
    }
    if spec.with_heirs(&spec.fallback_modes).len() == spec.modes.len()
        && !spec.allow_unreachable
        && let Some(role) = variants.iter().find_map(|variant| variant.unmatched.as_ref())
    {
        errors
            .at(role, "all unmatched text goes to a fallback token; remove `error` or `fallback`");
    }
    conditions
}

/// Whether `function` is a closure that names its first parameter.
fn uses_extras(function: &TokenStream) -> bool {
    Closure::of(function).is_some_and(|closure| {
        closure.first_variable().is_some_and(|name| !name.to_string().starts_with('_'))
    })
}

/// Appends a text for `code` that does not depend on its spacing, or on who printed it.
///
/// An invisible group with an operator counts, as `$a * 2` need not be `1 + 3 * 2`.
fn spell(code: TokenStream, text: &mut String) {
    for token in code {
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::None && !has_operator(&group.stream()) =>
            {
                spell(group.stream(), text);
            }
            TokenTree::Group(group) => {
                *text += &format!("{:?} ", group.delimiter());
                spell(group.stream(), text);
                *text += ") ";
            }
            token => *text += &format!("{token} "),
        }
    }
}

fn has_operator(code: &TokenStream) -> bool {
    code.clone().into_iter().any(
        |token| matches!(token, TokenTree::Punct(mark) if !matches!(mark.as_char(), ':' | '.')),
    )
}

/// The modes of a fallback token. `holders` has each mode's fallback token so far.
fn modes_of<'a>(
    variant: &Variant<'a>,
    role: &Argument,
    options: &Options,
    spec: &Spec,
    holders: &mut IdVec<ModeId, Option<&'a Ident>>,
) -> Result<Vec<ModeId>> {
    let names = ModeNames::new(options);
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
