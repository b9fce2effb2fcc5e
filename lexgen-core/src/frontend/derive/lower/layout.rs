//! `trivia`, `newline`, `indent`, `dedent` and `brackets(…)`, as a [`Layout`].

use lexgen_automata::ids::Id;
use lexgen_automata::limits::BRACKET_PAIRS;
use lexgen_automata::problem::suggest;
use proc_macro2::Ident;
use syn::Result;

use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::parse::variant::Variant;
use crate::frontend::derive::tokens::unraw;
use crate::interface::{Layout, Role, VariantId};

pub(super) fn layout(parsed: &Parsed, errors: &mut Errors) -> Layout {
    let mut layout = Layout::default();
    for (index, variant) in parsed.variants.iter().enumerate() {
        if variant.role("trivia").is_some() {
            layout.roles.push((VariantId::new(index), Role::Trivia));
        } else if variant.role("newline").is_some() {
            layout.roles.push((VariantId::new(index), Role::Newline));
        }
    }
    let holder = |role| parsed.variants.iter().position(|variant| variant.role(role).is_some());
    if let (Some(indent), Some(dedent)) = (holder("indent"), holder("dedent")) {
        layout.indentation = Some([indent, dedent].map(VariantId::new));
    }
    for pair in &parsed.options.brackets {
        errors.keep(add_brackets(&mut layout, pair, &parsed.variants));
    }
    layout
}

fn add_brackets(layout: &mut Layout, [open, close]: &[Ident; 2], all: &[Variant]) -> Result<()> {
    let (opener, closer) = (bracket(open, all)?, bracket(close, all)?);
    if opener == closer {
        return fail(close, format!("`{close}` cannot both open and close; use two variants"));
    }
    if layout.role_of(opener).is_some() {
        let message =
            format!("`{open}` is in another pair; pairs can share only their closing variant");
        return fail(open, message);
    }
    let pair = match layout.role_of(closer) {
        Some(Role::Close(pair)) => pair,
        Some(_) => return fail(close, format!("`{close}` opens another pair, so it cannot close")),
        None => {
            if layout.bracket_pairs() == BRACKET_PAIRS {
                let message = format!("this passes the limit of {BRACKET_PAIRS} pairs of brackets");
                return fail(close, message);
            }
            let pair = layout.bracket_pairs() as u8;
            layout.roles.push((closer, Role::Close(pair)));
            pair
        }
    };
    layout.roles.push((opener, Role::Open(pair)));
    Ok(())
}

/// The variant of that name, if it is free to be a bracket.
fn bracket(name: &Ident, all: &[Variant]) -> Result<VariantId> {
    let names = Vec::from_iter(all.iter().map(|variant| unraw(variant.name)));
    let text = unraw(name);
    let Some(index) = names.iter().position(|known| *known == text) else {
        let hint = suggest(&text, names.iter().map(String::as_str));
        return fail(name, format!("unknown variant `{text}`{hint}"));
    };
    match all[index].role.as_ref().or(all[index].end.as_ref()) {
        None => Ok(VariantId::new(index)),
        Some(role) => {
            let role = &role.tokens()[0];
            fail(name, format!("`{name}` has `#[lexer({role})]`, so it cannot be a bracket too"))
        }
    }
}
