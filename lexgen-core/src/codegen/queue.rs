//! The code for a lexer whose tokens can wait behind other items: one with `reports` or `newline`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::literals::number;
use super::{callbacks, quoted, streams};
use crate::interface::{Interface, Payload};

fn has_queue(interface: &Interface) -> bool {
    interface.has_reports || interface.layout.newline().is_some()
}

/// `storage`, with room for what the lexer needs here.
pub(super) fn storage(storage: TokenStream, interface: &Interface) -> TokenStream {
    match interface.layout.newline() {
        Some(_) => quote!(__rt::WithQueue<#storage, __rt::Present>),
        None if interface.has_reports => quote!(__rt::WithQueue<#storage, __rt::Absent>),
        None => storage,
    }
}

/// The items of `impl Lexer` that copy a waiting item. A token is copied field by field, so that
/// the enum itself need not be `Clone`.
pub(super) fn lexer_items(error: &TokenStream, interface: &Interface) -> Option<TokenStream> {
    if !has_queue(interface) {
        return None;
    }
    let (mut arms, mut can_copy) = (TokenStream::new(), TokenStream::new());
    let mut copy = |ty: &TokenStream, value: &Ident| {
        can_copy.extend(quote!(&& __rt::MaybeClone::<#ty>::IS_CLONE));
        quote!(__rt::MaybeClone::<#ty>::copy(#value))
    };
    for variant in interface.variants.iter() {
        let (mut pattern, mut copied) = (TokenStream::new(), TokenStream::new());
        for (index, (field, ty)) in fields(variant.payload.as_ref()).into_iter().enumerate() {
            let value = format_ident!("__field_{index}");
            let copy = copy(&quoted::code(ty), &value);
            pattern.extend(quote!(#field: ref #value,));
            copied.extend(quote!(#field: #copy,));
        }
        let name = quoted::name(&variant.name);
        arms.extend(quote!(Self::#name { #pattern } => Self::#name { #copied },));
    }
    let copy_error = interface.has_reports.then(|| {
        let copy = copy(error, &format_ident!("__error"));
        quote!(fn __copy_error(__error: &#error) -> #error { #copy })
    });
    Some(quote! {
        // The first operand keeps the import in use, whatever the types are.
        const __CAN_COPY_ITEMS: __rt::bool =
            !<__rt::MaybeClone<()> as __NotClone<()>>::IS_CLONE #can_copy;

        fn __copy_token(&self) -> Self { match *self { #arms } }

        #copy_error
    })
}

/// Each field's name or number, with its type.
fn fields(payload: Option<&Payload>) -> Vec<(TokenStream, &TokenStream)> {
    let types = match payload {
        None => &[][..],
        Some(Payload::One(ty)) => std::slice::from_ref(ty),
        Some(Payload::Tuple(types)) => types,
        Some(Payload::Named(fields)) => {
            let named = fields.iter().map(|(name, ty)| (quoted::name(name), ty));
            return named.map(|(name, ty)| (quote!(#name), ty)).collect();
        }
    };
    let numbered = types.iter().enumerate().map(|(index, ty)| (number(index), ty));
    numbered.map(|(index, ty)| (quote!(#index), ty)).collect()
}

/// The items beside `impl Lexer`. `token` is the enum with its arguments.
pub(super) fn items(token: &TokenStream, interface: &Interface) -> Option<TokenStream> {
    if !has_queue(interface) {
        return None;
    }
    let reports = interface.has_reports.then(|| {
        let (written, source) = (&interface.token, &interface.token.source);
        let [parameters, where_clause] =
            [&written.parameters, &written.where_clause].map(quoted::code);
        let conversion = Ident::new(callbacks::failures(interface), Span::call_site());
        let covariance = streams::error_is_covariant(interface);
        quote! {
            __rt::expect_alloc();

            #[automatically_derived]
            impl<#parameters> __rt::Reports<#source> for #token #where_clause {
                type Conversion = __rt::#conversion;
                #covariance
            }
        }
    });
    Some(quote!(use __rt::NotClone as __NotClone; #reports))
}
