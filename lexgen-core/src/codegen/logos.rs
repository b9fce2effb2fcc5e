//! What the dialect of logos, and the package `lexgen-logos`, add to a scanner's code.

use proc_macro2::TokenStream;
use quote::quote;

use lexgen_automata::spec::Spec;

/// The statement that starts `__act`, if errors are to end where logos ends them.
pub(super) fn widen_errors(spec: &Spec) -> Option<TokenStream> {
    spec.widens_errors().then(|| {
        quote!(if __action.0 == __rt::Action::UNMATCHED.0 {
            __scanner.__widen_error();
        })
    })
}

/// The items that the trait `Logos` has and `Lexer` lacks.
pub(super) fn own_items(source_type: &TokenStream) -> TokenStream {
    quote! {
        type __Rules = Self;

        #[inline(always)]
        fn __bytes(__source: &#source_type) -> &[__rt::u8] { __rt::AsRef::as_ref(__source) }
    }
}
