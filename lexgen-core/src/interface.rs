//! The Rust side of a lexer, as every front end hands it to code generation.

use proc_macro2::{Ident, TokenStream};

use crate::ids::{IdVec, define_id};
use crate::spec::{ModeId, RuleId};

define_id! {
    /// A variant of the token enum, in the order of listing.
    VariantId
}

/// Types and callbacks are kept as the user's own tokens, so that rustc's errors point at them.
#[derive(Clone, Debug)]
pub(crate) struct Interface {
    /// The path of the runtime, such as `::lexgen`.
    pub(crate) runtime: TokenStream,
    pub(crate) token: TokenType,
    /// Left out, it is `()`.
    pub(crate) extras: Option<TokenStream>,
    /// Left out, it is the runtime's `Error`.
    pub(crate) error: Option<ErrorType>,
    /// The enum to declare for the modes, if the user named any.
    pub(crate) modes: Option<ModeType>,
    pub(crate) variants: IdVec<VariantId, Variant>,
    pub(crate) actions: IdVec<RuleId, RuleAction>,
    /// The unit variant for unmatched text.
    pub(crate) unmatched: Option<VariantId>,
    /// What the end of the input yields. Its variant is a unit one.
    pub(crate) end: Option<RuleAction>,
}

/// The parts of `impl<parameters> Lexer<source> for name<arguments> where_clause`.
#[derive(Clone, Debug)]
pub(crate) struct TokenType {
    pub(crate) name: Ident,
    /// With bounds, without defaults and brackets. `source` is among them.
    pub(crate) parameters: TokenStream,
    /// Without brackets.
    pub(crate) arguments: TokenStream,
    /// With its keyword, or empty.
    pub(crate) where_clause: TokenStream,
    /// The lifetime of the input.
    pub(crate) source: TokenStream,
    /// If not, its unit variants are associated constants, and have no kind names.
    pub(crate) is_enum: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ErrorType {
    pub(crate) name: TokenStream,
    /// Makes the scanner's own errors. Left out, they are `Default::default()`.
    pub(crate) callback: Option<TokenStream>,
}

#[derive(Clone, Debug)]
pub(crate) struct ModeType {
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) variants: IdVec<ModeId, Ident>,
}

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// The type of its one field. A variant that no action makes may have any fields.
    pub(crate) payload: Option<TokenStream>,
    /// What a message calls the token, such as `` `)` `` or `identifier`.
    pub(crate) kind_name: String,
}

/// What a rule makes of its match.
#[derive(Clone, Debug, Default)]
pub(crate) struct RuleAction {
    /// None for a skip. With a payload and no callback, the variant holds the matched text.
    pub(crate) variant: Option<VariantId>,
    /// A closure or a path.
    pub(crate) callback: Option<TokenStream>,
}
