//! Numbers and tables as tokens.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use lexgen_automata::plan::{Action, Run};

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// The runtime's `Numbers`, as narrow as the values allow.
pub(super) fn numbers(values: &[usize]) -> TokenStream {
    let (width, variant) = match values.iter().max().copied().unwrap_or(0) {
        0..0x100 => (1, quote!(U8)),
        0x100..0x1_0000 => (2, quote!(U16)),
        _ => (4, quote!(U32)),
    };
    let mut packed = vec![0; values.len() * width];
    let slice = packed.as_mut_slice();
    // Iterator adaptors cost several calls an item in the unoptimised derive.
    let mut at = 0;
    while at < slice.len() {
        slice[at] = (values[at / width] >> (8 * (at % width))) as u8;
        at += 1;
    }
    let packed = bytes(&packed);
    quote!(__rt::Numbers::#variant(#packed))
}

pub(super) fn action(action: Action) -> TokenStream {
    let value = number(action.0.into());
    if action == Action::BAIL { quote!(__rt::Action::BAIL) } else { quote!(__rt::Action(#value)) }
}

pub(super) fn run(run: &Run) -> TokenStream {
    let members = bytes(&run.members.iter().map(|&member| member.into()).collect::<Vec<u8>>());
    let ranges = run.ranges.iter().map(|&(first, last)| {
        let (first, last) = (Literal::byte_character(first), Literal::byte_character(last));
        quote!((#first, #last))
    });
    let inverted = run.inverted;
    quote!(__rt::Run { members: #members, ranges: &[#(#ranges),*], inverted: #inverted })
}
