//! The enum's types and callbacks, as an [`Interface`].

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::arguments::Argument;
use super::errors::Errors;
use super::generics::Generics;
use super::kind;
use super::options::Options;
use super::to_spec::rules_in_order;
use super::variant::Variant;
use crate::interface::{self, Api, ErrorType, Inputs, Interface, ModeType, RuleAction, VariantId};
use crate::syntax::{Declaration, Error, Expecting, flatten, is_punct, item_length, last_segment};
use lexgen_automata::ids::Id;
use lexgen_automata::pattern::Unit;

pub(super) fn interface(
    input: &Declaration,
    options: &Options,
    variants: &[Variant],
    errors: &mut Errors,
) -> Interface {
    let generics = Generics::new(&input.generics, options, errors);
    let callback = |written: &Option<TokenStream>| written.clone().map(|f| generics.in_callback(f));
    let action = |variant: Option<usize>, written: &Option<TokenStream>| RuleAction {
        variant: variant.map(VariantId::new),
        callback: callback(written),
    };
    let error = |written: &ErrorType| ErrorType {
        name: generics.in_type(written.name.clone()),
        callback: callback(&written.callback),
    };
    let modes = options.modes.as_ref().filter(|modes| !modes.is_empty()).map(|modes| ModeType {
        visibility: input.visibility.clone(),
        name: format_ident!("{}Mode", input.name, span = input.name.span()),
        variants: modes.iter().cloned().collect(),
    });
    let variant = |written: &Variant| interface::Variant {
        name: written.name.clone(),
        payload: written.to_payload(&|ty| generics.in_type(ty)),
        kind_name: written.kind_name(),
    };
    for written in variants {
        check_payload(written, options.unit(), errors);
    }
    let rules = rules_in_order(options, variants);
    let end = only(variants, |variant| &variant.end, errors);
    Interface {
        api: Api::Lexgen,
        runtime: options.runtime.clone().unwrap_or_else(|| quote!(::lexgen)),
        token: generics.token_type(&input.name),
        extras: options.extras.clone().map(|extras| generics.in_type(extras)),
        error: options.error.as_ref().map(error),
        modes,
        kind: kind::kind_type(input, options, errors),
        inputs: Inputs::default(),
        variants: variants.iter().map(variant).collect(),
        actions: rules.iter().map(|&(rule, variant)| action(variant, &rule.callback)).collect(),
        conditions: Default::default(),
        unmatched: only(variants, |variant| &variant.unmatched, errors).map(VariantId::new),
        end: end.map(|index| action(Some(index), &variants[index].end_callback)),
    }
}

/// The variant that has a role which only one may have.
fn only<'a>(
    variants: &[Variant<'a>],
    role: for<'v> fn(&'v Variant<'a>) -> &'v Option<Argument>,
    errors: &mut Errors,
) -> Option<usize> {
    let first = variants.iter().position(|variant| role(variant).is_some())?;
    for argument in variants[first + 1..].iter().flat_map(role) {
        let (role, holder) = (&argument.tokens()[0], variants[first].name);
        errors
            .at(argument, format!("only one variant can be the `{role}` token, and `{holder}` is"));
    }
    Some(first)
}

/// Reports the rules that have no callback to make a payload which is plainly not the matched text.
fn check_payload(variant: &Variant, unit: Unit, errors: &mut Errors) {
    let Some(payload) = variant.payload else { return };
    let Some(conversion) = conversion_to(payload, unit) else { return };
    let slice = if unit == Unit::Char { "&str" } else { "&[u8]" };
    for rule in variant.rules.iter().filter(|rule| rule.callback.is_none() && !rule.is_partial) {
        let message = format!(
            "`{}` holds a value that is not the matched `{slice}`, so this rule needs a callback \
             to make it, such as `|scanner| {conversion}`",
            variant.name
        );
        errors.push(Error::new(rule.language.pattern.span(), &message));
    }
}

/// How a callback might make `payload`. None if it could be the slice type, which rustc then checks.
pub(super) fn conversion_to(payload: &TokenStream, unit: Unit) -> Option<&'static str> {
    const PARSED: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char";
    const OTHER: &str = "make(scanner.slice())";
    let is_array = |inside: &[TokenTree]| inside.iter().any(|token| is_punct(token, ';'));
    match &flatten(payload.clone())[..] {
        [TokenTree::Group(group)] => {
            let inside = Vec::from_iter(group.stream());
            // One type in parentheses is that type, and could be the slice.
            let is_tuple =
                inside.is_empty() || item_length(&inside, Expecting::Type) < inside.len();
            (is_tuple || is_array(&inside)).then_some(OTHER)
        }
        [ampersand, rest @ ..] if is_punct(ampersand, '&') => match (referent(rest), unit) {
            ([TokenTree::Group(group)], Unit::Char)
                if group.delimiter() == Delimiter::Bracket
                    && !is_array(&Vec::from_iter(group.stream())) =>
            {
                Some("scanner.slice().as_bytes()")
            }
            ([TokenTree::Ident(name)], Unit::Byte) if name == "str" => {
                Some("str::from_utf8(scanner.slice()).ok()")
            }
            _ => None,
        },
        path => match (last_segment(path)?.to_string().as_str(), unit) {
            ("String", Unit::Char) | ("Vec", Unit::Byte) => Some("scanner.slice().to_owned()"),
            ("String" | "Vec" | "Option" | "Box" | "Rc" | "Arc" | "Cow", _) => Some(OTHER),
            (name, _) if !PARSED.split(' ').any(|parsed| parsed == name) => None,
            (_, Unit::Char) => Some("scanner.slice().parse().ok()"),
            (_, Unit::Byte) => Some(OTHER),
        },
    }
}

/// The `T` of `&'a mut T`, given what follows the `&`.
fn referent(tokens: &[TokenTree]) -> &[TokenTree] {
    match tokens {
        [apostrophe, _, rest @ ..] if is_punct(apostrophe, '\'') => referent(rest),
        [TokenTree::Ident(word), rest @ ..] if word == "mut" => rest,
        _ => tokens,
    }
}
