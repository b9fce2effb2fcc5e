//! `#[lexer(kind = TokenKind)]`: an enum of the variants without their fields.

use proc_macro2::Ident;
use quote::quote;

use super::arguments::Argument;
use super::errors::{Errors, fail};
use super::options::Options;
use crate::interface::KindType;
use crate::syntax::{self, Declaration, ParameterKind, Result, lifetime, unraw};

pub(super) fn read(argument: &Argument) -> Result<Ident> {
    match argument.value("kind = TokenKind")?.word() {
        Some(name) if !syntax::is_keyword(&name.to_string()) => Ok(name.clone()),
        _ => {
            fail(argument, "write `kind = TokenKind`: one plain name, for the enum to be declared")
        }
    }
}

pub(super) fn kind_type(
    input: &Declaration,
    options: &Options,
    errors: &mut Errors,
) -> Option<KindType> {
    let name = options.kind.clone().filter(|_| input.is_enum)?;
    let token = unraw(&input.name);
    let is_modes = options.modes.is_some() && unraw(&name) == format!("{token}Mode");
    if is_modes || unraw(&name) == token {
        let holder = if is_modes { "the enum of modes" } else { "the enum of tokens" };
        errors.at(&name, format!("`{name}` is {holder}; write `kind = {token}Kind`"));
        return None;
    }
    if let Some(variant) = input.variants.iter().find(|variant| unraw(&variant.name) == "ALL") {
        let message = format!("this variant would hide the list `{name}::ALL`; call it `All`");
        errors.at(&variant.name, message);
    }
    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    for syntax::Parameter { kind, name, declaration, .. } in &input.generics.parameters {
        parameters.push(declaration);
        arguments.push(if *kind == ParameterKind::Lifetime {
            lifetime(name)
        } else {
            quote!(#name)
        });
    }
    Some(KindType {
        visibility: input.visibility.clone(),
        name,
        parameters: quote!(#(#parameters),*),
        arguments: quote!(#(#arguments),*),
        where_clause: input.generics.where_clause.clone(),
    })
}
