//! The Rust side of a lexer, as every front end hands it to code generation.

use std::path::PathBuf;

use proc_macro2::{Ident, TokenStream};

use lexgen_automata::ids::{IdVec, define_id};
use lexgen_automata::spec::{GuardId, ModeId, RuleId};

define_id! {
    /// A variant of the token enum, in the order of listing.
    VariantId
}

/// Types and callbacks are kept as the user's own tokens, so that rustc's errors point at them.
#[derive(Clone, Debug)]
pub struct Interface {
    pub api: Api,
    pub inputs: Inputs,
    /// The path of the runtime, such as `::lexgen`.
    pub runtime: TokenStream,
    pub token: TokenType,
    /// Left out, it is `()`.
    pub extras: Option<TokenStream>,
    /// Left out, it is the runtime's `Error`.
    pub error: Option<ErrorType>,
    /// The enum to declare for the modes, if the user named any.
    pub modes: Option<ModeType>,
    /// The enum to declare for the kinds of token, if the user asked for one.
    pub kind: Option<KindType>,
    pub variants: IdVec<VariantId, Variant>,
    pub actions: IdVec<RuleId, RuleAction>,
    /// The unit variant for unmatched text.
    pub unmatched: Option<VariantId>,
    /// What the end of the input yields. Its variant is a unit one.
    pub end: Option<RuleAction>,
    pub conditions: Conditions,
    pub layout: Layout,
    /// Whether callbacks may call `report`.
    pub has_reports: bool,
}

/// What the tokens mean to the structure of the input.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Each variant that has a role. None is listed twice.
    pub roles: Vec<(VariantId, Role)>,
    /// The `indent` and the `dedent` token. They are unit variants, and so is the `newline` token.
    pub indentation: Option<[VariantId; 2]>,
}

impl Layout {
    pub fn role_of(&self, variant: VariantId) -> Option<Role> {
        self.roles.iter().find(|(it, _)| *it == variant).map(|&(_, role)| role)
    }

    pub fn newline(&self) -> Option<VariantId> {
        self.roles.iter().find(|(_, role)| *role == Role::Newline).map(|&(variant, _)| variant)
    }

    pub fn bracket_pairs(&self) -> usize {
        self.roles.iter().filter(|(_, role)| matches!(role, Role::Close(_))).count()
    }
}

/// As the runtime's `Role`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Trivia,
    Newline,
    /// With the number of the pair. Pairs that share their closing token share their number.
    Open(u8),
    Close(u8),
}

/// The Rust side of `when`, `on_token` and `fallback`. Each function is a closure or a path.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    pub guards: IdVec<GuardId, TokenStream>,
    pub on_token: Option<TokenStream>,
    /// Each fallback token with its modes, also those that inherit it. It is a unit variant, or holds the text.
    pub fallbacks: Vec<(VariantId, Vec<ModeId>)>,
}

/// Which trait the token type gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Api {
    Lexgen,
    /// `Logos`, of the package `lexgen-logos`. That is then the runtime.
    Logos,
}

/// The parts of `impl<parameters> Lexer<source> for name<arguments> where_clause`.
#[derive(Clone, Debug)]
pub struct TokenType {
    pub name: Ident,
    /// With bounds, without defaults and brackets. `source` is among them.
    pub parameters: TokenStream,
    /// Without brackets.
    pub arguments: TokenStream,
    /// With its keyword, or empty.
    pub where_clause: TokenStream,
    /// The lifetime of the input.
    pub source: TokenStream,
    /// If not, it is the newtype of a `.l` file. Its unit variants are then associated constants
    /// with no kind names, and its rules' callbacks return the runtime's `Outcome` themselves.
    pub is_enum: bool,
}

#[derive(Clone, Debug)]
pub struct ErrorType {
    pub name: TokenStream,
    /// Makes the scanner's own errors. Left out, they are `Default::default()`.
    pub callback: Option<TokenStream>,
}

#[derive(Clone, Debug)]
pub struct ModeType {
    pub visibility: TokenStream,
    pub name: Ident,
    pub variants: IdVec<ModeId, Ident>,
    /// Where the enum lists the mode that a scanner starts in. It lists the others in order.
    pub start_index: usize,
}

/// With the token enum's generics as they were declared, even those that `type T = U` fixes.
#[derive(Clone, Debug)]
pub struct KindType {
    pub visibility: TokenStream,
    pub name: Ident,
    pub parameters: TokenStream,
    pub arguments: TokenStream,
    pub where_clause: TokenStream,
}

/// What the patterns were made of besides the enum. A change to any of it must cause a rebuild.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub files: Vec<PathBuf>,
    /// Of the environment.
    pub variables: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: Ident,
    /// None for a unit variant.
    pub payload: Option<Payload>,
    /// What a message calls the token, such as `` `)` `` or `identifier`.
    pub kind_name: String,
}

/// The fields of a variant, each with its type.
#[derive(Clone, Debug)]
pub enum Payload {
    One(TokenStream),
    /// Two or more, which a callback returns as a tuple.
    Tuple(Vec<TokenStream>),
    /// Filled from groups, unless a callback returns the token. `Empty()` has none of them.
    Named(Vec<(Ident, TokenStream)>),
}

/// What a rule makes of its match.
#[derive(Clone, Debug, Default)]
pub struct RuleAction {
    /// None for a skip. With one field and no callback or value, the variant holds the matched text.
    pub variant: Option<VariantId>,
    /// A closure or a path.
    pub callback: Option<TokenStream>,
    /// The constant expression that is the payload. There is then no callback.
    pub value: Option<TokenStream>,
    /// The one text that a `#[token]` matches. One that ignores the case of its letters has none.
    pub text: Option<Vec<u8>>,
}
