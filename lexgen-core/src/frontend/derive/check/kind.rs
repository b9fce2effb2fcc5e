//! The names that `#[lexer(kind = TokenKind)]` declares must be free.

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::tokens::unraw;

pub(super) fn check(parsed: &Parsed, errors: &mut Errors) {
    let Some(name) = &parsed.options.kind else { return };
    if let Some(holder) = parsed.holder_of(name) {
        let token = unraw(&parsed.input.name);
        errors.at(name, format!("`{name}` is {holder}; write `kind = {token}Kind`"));
    } else if let Some(variant) = parsed.variants.iter().find(|it| unraw(it.name) == "ALL") {
        let message = format!("this variant would hide the list `{name}::ALL`; call it `All`");
        errors.at(variant.name, message);
    }
}
