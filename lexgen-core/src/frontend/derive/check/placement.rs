//! The derive and its attributes, in places where they mean nothing.

use syn::GenericParam;

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::declaration::{Attribute, Declaration};

pub(super) fn check(input: &Declaration, errors: &mut Errors) {
    for attribute in &input.attributes {
        match attribute.name.as_str() {
            "token" | "regex" => errors.at(
                attribute,
                "a rule belongs on a variant; for text to drop, write `#[lexer(skip \"pattern\")]`",
            ),
            name @ ("error" | "end") if attribute.is_bare() => {
                errors.at(&attribute.tokens[0], format!("write `#[lexer({name})]`, on a variant"));
            }
            _ => {}
        }
    }
    for parameter in &input.generics.params {
        let attributes = match parameter {
            GenericParam::Lifetime(parameter) => &parameter.attrs,
            GenericParam::Type(parameter) => &parameter.attrs,
            GenericParam::Const(parameter) => &parameter.attrs,
        };
        refuse(&Attribute::list(attributes), errors);
    }
    for fields in input.variants.iter().filter_map(|variant| variant.fields.as_ref()) {
        for field in &fields.list {
            refuse(&field.attributes, errors);
        }
    }
    if !input.is_enum {
        let advice = "`Lexer` can be derived only for an enum, with a variant for each token";
        errors.at(&input.name, advice);
    }
}

fn refuse(attributes: &[Attribute], errors: &mut Errors) {
    for attribute in attributes.iter().filter(|attribute| attribute.is_ours()) {
        errors.at(attribute, "this attribute belongs on the enum or on a variant");
    }
}
