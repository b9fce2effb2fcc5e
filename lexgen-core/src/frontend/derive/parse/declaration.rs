//! The parts of syn's tree for an enum that the later stages use.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::{Data, DeriveInput, Generics, Type};

use crate::frontend::derive::tokens::unraw;

pub(crate) struct Declaration {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    /// If not, it is a struct or a union, and has no variants.
    pub(crate) is_enum: bool,
    pub(crate) variants: Vec<Variant>,
}

pub(crate) struct Attribute {
    /// Without `r#`. It is empty if the path is longer than a word.
    pub(crate) name: String,
    /// What stands between the square brackets.
    pub(crate) tokens: Vec<TokenTree>,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    /// None for a unit variant.
    pub(crate) fields: Option<Fields>,
}

pub(crate) struct Fields {
    /// With the brackets, for messages.
    pub(crate) group: TokenStream,
    pub(crate) list: Vec<Field>,
}

pub(crate) struct Field {
    pub(crate) attributes: Vec<Attribute>,
    /// None in a tuple variant.
    pub(crate) name: Option<Ident>,
    pub(crate) ty: Type,
}

impl Declaration {
    pub(crate) fn read(tokens: TokenStream) -> syn::Result<Self> {
        let input: DeriveInput = syn::parse2(tokens)?;
        let (mut variants, is_enum) = (Vec::new(), matches!(input.data, Data::Enum(_)));
        if let Data::Enum(data) = input.data {
            for variant in data.variants {
                variants.push(Variant::new(variant));
            }
        }
        Ok(Self {
            attributes: Attribute::list(&input.attrs),
            visibility: input.vis.to_token_stream(),
            name: input.ident,
            generics: input.generics,
            is_enum,
            variants,
        })
    }
}

impl Variant {
    fn new(variant: syn::Variant) -> Self {
        let group = variant.fields.to_token_stream();
        let mut list = Vec::new();
        for field in variant.fields {
            let attributes = Attribute::list(&field.attrs);
            list.push(Field { attributes, name: field.ident, ty: field.ty });
        }
        let fields = (!group.is_empty()).then_some(Fields { group, list });
        Self { attributes: Attribute::list(&variant.attrs), name: variant.ident, fields }
    }
}

impl Attribute {
    pub(crate) fn list(attributes: &[syn::Attribute]) -> Vec<Self> {
        attributes.iter().map(|attribute| Self::new(&attribute.meta)).collect()
    }

    pub(crate) fn new(meta: &syn::Meta) -> Self {
        let name = meta.path().get_ident().map(unraw).unwrap_or_default();
        Self { name, tokens: Vec::from_iter(meta.to_token_stream()) }
    }

    /// What is in the brackets of `#[name(…)]`.
    pub(crate) fn arguments(&self) -> Option<TokenStream> {
        if let [_, TokenTree::Group(list)] = &self.tokens[..] { Some(list.stream()) } else { None }
    }

    /// Whether it is `#[name]` alone.
    pub(crate) fn is_bare(&self) -> bool {
        self.tokens.len() == 1
    }

    /// Whether it is one that holds rules or options.
    pub(crate) fn is_ours(&self) -> bool {
        matches!(self.name.as_str(), "lexer" | "token" | "regex" | "logos")
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.tokens);
    }
}
