//! A mistake, and the tokens that rustc should underline for it.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) struct Error {
    /// Of the first and the last token. A macro cannot join spans on stable Rust.
    pub(crate) spans: (Span, Span),
    pub(crate) message: String,
}

impl Error {
    pub(crate) fn new(span: Span, message: &str) -> Self {
        Self { spans: (span, span), message: message.to_owned() }
    }

    pub(crate) fn at(tokens: &dyn ToTokens, message: &str) -> Self {
        let spans = match &Vec::from_iter(tokens.to_token_stream())[..] {
            [] => (Span::call_site(), Span::call_site()),
            tokens => (tokens[0].span(), tokens[tokens.len() - 1].span()),
        };
        Self { spans, message: message.to_owned() }
    }

    /// rustc underlines from the start of the macro's path to the end of its braces.
    pub(crate) fn to_compile_error(&self) -> TokenStream {
        let (first, last) = self.spans;
        let mut message = Literal::string(&self.message);
        message.set_span(last);
        let braces = quote_spanned!(last=> { #message });
        quote_spanned!(first=> ::core::compile_error! #braces)
    }
}
