//! Satisfies the lints on types that other crates can reach.
//!
//! `keep_alive.rs` makes every type of the copied runtime reachable, even in a private module. A
//! crate may forbid `missing_debug_implementations` or `missing_copy_implementations`, so these
//! cannot be allowed either.

use quote::ToTokens;
use syn::{Attribute, Ident, Item, Type, Visibility, parse_quote};

/// Gives each public type among `items` a `Debug`, and excuses it from `Copy`.
pub fn satisfy_lints(items: &mut Vec<Item>) {
    let written_by_hand = Vec::from_iter(items.iter().filter_map(debug_implemented_for).cloned());
    let mut added = Vec::new();
    for item in items.iter_mut() {
        // Other crates may match on an enum's variants, so it must stay exhaustive.
        let has_variants = matches!(item, Item::Enum(it) if !it.variants.is_empty());
        match item {
            Item::Struct(syn::ItemStruct { attrs, vis, ident, generics, .. })
            | Item::Enum(syn::ItemEnum { attrs, vis, ident, generics, .. })
                if matches!(vis, Visibility::Public(_)) =>
            {
                let is_excused = attrs.iter().any(|it| it.path().is_ident("non_exhaustive"));
                let might_be_copied = generics.params.is_empty() && !derives(attrs, "Copy");
                if might_be_copied && !is_excused && !has_variants {
                    attrs.push(parse_quote!(#[non_exhaustive]));
                }
                if !derives(attrs, "Debug") && !written_by_hand.contains(ident) {
                    added.push(debug_by_name(ident, generics));
                }
            }
            Item::Macro(syn::ItemMacro { mac, .. }) => {
                let text = mac.tokens.to_string().replace("(Clone , Copy)", "(Clone, Copy, Debug)");
                mac.tokens = text.parse().expect("these were tokens before");
            }
            _ => {}
        }
    }
    items.append(&mut added);
}

fn debug_implemented_for(item: &Item) -> Option<&Ident> {
    let Item::Impl(block) = item else { return None };
    let Type::Path(implementor) = &*block.self_ty else { return None };
    let is_debug = block.trait_.as_ref()?.0.segments.last()?.ident == "Debug";
    is_debug.then_some(&implementor.path.segments.last()?.ident)
}

fn derives(attributes: &[Attribute], name: &str) -> bool {
    let lists = attributes.iter().filter(|it| it.path().is_ident("derive"));
    lists.map(|it| it.meta.to_token_stream().to_string()).any(|list| list.contains(name))
}

fn debug_by_name(ident: &Ident, generics: &syn::Generics) -> Item {
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let name = ident.to_string();
    parse_quote! {
        impl #parameters core::fmt::Debug for #ident #arguments #bounds {
            fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                formatter.write_str(#name)
            }
        }
    }
}
