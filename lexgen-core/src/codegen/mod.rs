//! Writes a plan as Rust. What is the same for every grammar is in the runtime instead.
//!
//! The code names nothing but through `__rt`, the runtime's private module, and its own names start
//! with two underscores, so the user's names cannot clash with it.

mod arms;
mod callbacks;
mod compress;
#[cfg(feature = "build")]
pub(crate) mod flex;
mod flow;
mod grammar;
mod impls;
mod literals;
mod quoted;
#[cfg(feature = "build")]
pub(crate) mod rust_file;
mod walker;

use proc_macro2::TokenStream;
use quote::quote;

use crate::interface::Interface;
use lexgen_automata::automata::Automata;
use lexgen_automata::limits::Exceeded;
use lexgen_automata::pattern::Unit;
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::{Backend, Spec};

/// The layout of the tables. The runtime's `expect_layout` must change with it.
const LAYOUT: u32 = 1;

/// A back end's share of the code.
struct ScanCode {
    items: TokenStream,
    /// The body of `Rules::scan`.
    body: TokenStream,
}

pub(crate) fn scanner(
    spec: &Spec,
    automata: &mut Automata,
    interface: &Interface,
) -> Result<TokenStream, Exceeded> {
    let plan = Plan::new(spec, automata)?;
    let scan = match plan.backend {
        Backend::Match => arms::scan(&plan),
        Backend::Table => walker::scan(&plan),
    };
    let tables = grammar::tables(automata, &plan);
    let impls = impls::scanning(spec, &plan, interface, &scan);
    let items = &scan.items;
    Ok(enclose(interface, quote!(#impls #items #tables)))
}

/// An impl that scans nothing, so that after an error the uses of the lexer raise no more.
pub(crate) fn stand_in(unit: Unit, interface: &Interface) -> TokenStream {
    enclose(interface, impls::stand_in(unit, interface))
}

fn enclose(interface: &Interface, items: TokenStream) -> TokenStream {
    let runtime = &interface.runtime;
    let modes = impls::mode_enum(interface);
    quote! {
        #modes
        const _: () = {
            use #runtime::__private as __rt;
            __rt::expect_layout(#LAYOUT);
            #items
        };
    }
}
