//! Writes a plan as Rust. What is the same for every grammar is in the runtime instead.
//!
//! The code reaches all outside items through `__rt`, the runtime's private module, and its own names start
//! with two underscores, so the user's names cannot clash with it.

mod arms;
mod callbacks;
mod conditions;
mod control_flow;
mod documents;
#[cfg(feature = "build")]
pub(crate) mod flex;
mod groups;
mod impls;
mod kind;
mod layout;
pub(crate) mod lints;
mod literals;
mod logos;
mod plain;
mod queue;
#[cfg(feature = "build")]
pub(crate) mod rust_file;
mod splits;
mod streams;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use self::lints::quoted;
use crate::interface::{Inputs, Interface};
use lexgen_automata::pattern::Unit;
use lexgen_automata::plan::{Plan, Style};
use lexgen_automata::spec::Spec;
use lexgen_automata::tables::TableSet;

pub(crate) fn scanner(
    spec: &Spec,
    plan: &Plan,
    tables: &TableSet,
    interface: &Interface,
) -> TokenStream {
    let impls = impls::scanning(spec, plan, interface);
    let (fast_path, tables) = (fast_path(plan, tables), tables::tables(tables));
    enclose(interface, quote!(#impls #fast_path #tables))
}

/// The function `__scan`, as match arms or as a walk through a table.
fn fast_path(plan: &Plan, tables: &TableSet) -> TokenStream {
    let (items, body) = match &tables.fast_path {
        None => arms::scan(plan),
        Some(table) => {
            let table = tables::expression(table);
            let classes = quote!(&__GRAMMAR.tables.classes);
            (
                quote!(const __FAST_PATH: &__rt::FastPath<&[__rt::u8]> = &#table;),
                quote!(__rt::walk(__FAST_PATH, #classes, __KEYWORDS, __bytes, __span, __mode)),
            )
        }
    };
    let inlining = inlining(plan.style == Style::Regular);
    quote! {
        #inlining
        fn __scan(__bytes: &[__rt::u8], __span: &mut __rt::Span, __mode: __rt::u8) -> __rt::Action {
            #body
        }
        // If it were inlined, each entry of a closure's vtable would get a copy.
        #[inline(never)]
        fn __scan_out_of_line(
            __bytes: &[__rt::u8],
            __span: &mut __rt::Span,
            __mode: __rt::u8,
        ) -> __rt::Action {
            __scan(__bytes, __span, __mode)
        }
        #items
    }
}

/// The attribute for a function that is, or is not, to be copied into optimised callers.
fn inlining(inline: bool) -> TokenStream {
    if inline {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline(never)])
    }
}

/// An impl that scans nothing, so that after an error the uses of the lexer raise no more.
pub(crate) fn stand_in(unit: Unit, interface: &Interface) -> TokenStream {
    enclose(interface, impls::stand_in(unit, interface))
}

/// An item that makes rustc expand the derive again when one of `inputs` changes.
pub(crate) fn dependence_on(inputs: &Inputs) -> Option<TokenStream> {
    let mut uses = TokenStream::new();
    for file in &inputs.files {
        let path = file.to_string_lossy().into_owned();
        uses.extend(quote!(let _ = ::core::include_bytes!(#path);));
    }
    for name in &inputs.variables {
        uses.extend(quote!(let _ = ::core::env!(#name);));
    }
    (!uses.is_empty()).then(|| quote!(const _: () = { #uses };))
}

fn enclose(interface: &Interface, items: TokenStream) -> TokenStream {
    let runtime = &interface.runtime;
    let fingerprint = lexgen_tables::FINGERPRINT;
    let lend = streams::lend(interface);
    let (modes, kind) = (impls::mode_enum(interface), kind::kind_enum(interface));
    let allowed = lints::on_code();
    quote! {
        #modes
        #kind
        #allowed
        const _: () = {
            use #runtime::__private as __rt;
            __rt::expect_layout(#fingerprint);
            #items
            #lend
        };
    }
}
