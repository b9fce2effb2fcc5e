//! The front end for an enum with `#[token]`, `#[regex]` and `#[lexer]` attributes.
//!
//! `items` cuts an attribute at its commas. `options`, `variant` and `rule` read what the items
//! say. `lower` then makes the [`Spec`] of them, and `rust_side` the [`Interface`].

mod errors;
#[cfg(feature = "build")]
mod from_file;
mod generics;
mod items;
mod literal;
mod lower;
mod options;
mod placement;
mod rule;
mod rust_side;
mod variant;

use proc_macro2::Span;
use syn::{Data, DeriveInput};

pub(crate) use self::errors::Errors;
#[cfg(feature = "build")]
pub(crate) use self::from_file::read;
use self::options::Options;
use self::variant::Variant;
use crate::interface::Interface;
use lexgen_automata::ids::IdVec;
use lexgen_automata::problem::Problem;
use lexgen_automata::spec::{RuleId, Spec};

/// What a token enum says.
#[derive(Debug)]
pub(crate) struct TokenEnum {
    pub(crate) spec: Spec,
    pub(crate) interface: Interface,
    /// Where each rule's pattern stands.
    pub(crate) spans: IdVec<RuleId, Span>,
}

impl TokenEnum {
    /// `problem` as an error on its rule, or else on the enum's name.
    pub(crate) fn locate(&self, problem: &Problem) -> syn::Error {
        let span = problem.rule.map_or(self.interface.token.name.span(), |rule| self.spans[rule]);
        syn::Error::new(span, &problem.message)
    }
}

/// After an error, the result is good for a stand-in and no more.
pub(crate) fn read_leniently(input: &DeriveInput, errors: &mut Errors) -> TokenEnum {
    let options = Options::read(&input.attrs, errors);
    placement::check(input, errors);
    // A rule may lean on a subpattern or mode that was lost to a mistake.
    let options_are_whole = errors.is_empty();
    let variants: Vec<Variant> = match &input.data {
        Data::Enum(data) => {
            data.variants.iter().map(|variant| Variant::read(variant, errors)).collect()
        }
        Data::Struct(_) | Data::Union(_) => {
            let advice = "`Lexer` can be derived only for an enum, with a variant for each token";
            errors.at(&input.ident, advice);
            Vec::new()
        }
    };

    let interface = rust_side::interface(input, &options, &variants, errors);
    let (spec, spans) = if options_are_whole {
        lower::spec(&options, &variants, errors)
    } else {
        (Spec::new(options.unit()), IdVec::default())
    };
    TokenEnum { spec, interface, spans }
}
