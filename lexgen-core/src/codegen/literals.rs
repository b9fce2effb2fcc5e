//! Numbers and byte strings as tokens.

use proc_macro2::Literal;

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}
