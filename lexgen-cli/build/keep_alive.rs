//! Makes all of the copied runtime count as used.
//!
//! A program uses only some of it, and `#[allow(dead_code)]` or `#[allow(unused_imports)]` is an
//! error where the lint is forbidden. So each module gets code that names what it shares.
//!
//! **Items.** rustc takes an impl of a foreign trait for a foreign type to be reachable from other
//! crates, wherever it stands, and so too each type that it names. [`anchor`] is such an impl for
//! a type `Used`, which gets a method for each item. The public members of a reachable type count
//! as used, so whatever modules share is made public.
//!
//! **Re-exports.** An import is used once a used import goes through it. Each is imported under
//! one name together with a macro, which has a namespace of its own, and the macro is called.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{
    Attribute, FnArg, GenericParam, Ident, ImplItem, Item, UseTree, Visibility, parse_quote,
};

use crate::reachable_types::satisfy_lints;

/// The items for the runtime's root on which the rest depends.
pub fn anchor() -> Vec<Item> {
    let file: syn::File = parse_quote! {
        /// Names each item, so that none is dead code.
        #[doc(hidden)]
        #[derive(Clone, Copy, Debug)]
        pub struct Used;

        impl core::ops::Index<Used> for core::marker::PhantomPinned {
            type Output = ();

            fn index(&self, _: Used) -> &() {
                &()
            }
        }
    };
    file.items
}

/// Adds to the module at `path`, and to those within it, the code that uses its items.
pub fn keep_alive(items: &mut Vec<Item>, path: &[String]) {
    // All modules add to one type, so the names of the methods must differ.
    let name = path.iter().fold("root".to_owned(), |name, it| name + "_" + it.trim_matches('_'));
    let (mut methods, mut exports) = (Vec::new(), Vec::new());
    for item in items.iter_mut() {
        match item {
            Item::Mod(syn::ItemMod { ident, content: Some((_, inner)), .. }) => {
                keep_alive(inner, &[path, &[ident.to_string()]].concat());
            }
            Item::Use(import) if is_shared(&import.vis) => {
                names_in(&import.tree, None, &mut exports);
            }
            _ => {}
        }
        make_public(item);
        methods.extend(method_that_uses(item, &format_ident!("{name}_{}", methods.len())));
    }
    satisfy_lints(items);
    if !methods.is_empty() {
        let supers = path.iter().map(|_| quote!(super::));
        items.push(parse_quote!(impl #(#supers)* Used { #(#methods)* }));
    }
    if !exports.is_empty() {
        items.push(module_that_uses(&exports, &format_ident!("{name}_exports")));
    }
}

fn is_shared(visibility: &Visibility) -> bool {
    !matches!(visibility, Visibility::Inherited)
}

fn make_public(item: &mut Item) {
    let widen = |attributes: &mut Vec<Attribute>, visibility: &mut Visibility| {
        if matches!(visibility, Visibility::Restricted(_)) {
            attributes.push(parse_quote!(#[doc(hidden)]));
            *visibility = parse_quote!(pub);
        }
    };
    match item {
        Item::Struct(item) => {
            widen(&mut item.attrs, &mut item.vis);
            item.fields.iter_mut().for_each(|field| widen(&mut field.attrs, &mut field.vis));
        }
        Item::Enum(syn::ItemEnum { attrs, vis, .. })
        | Item::Trait(syn::ItemTrait { attrs, vis, .. }) => widen(attrs, vis),
        Item::Macro(syn::ItemMacro { mac, .. }) => {
            let text = mac.tokens.to_string().replace("pub (crate)", "pub");
            mac.tokens = text.parse().expect("these were tokens before");
        }
        Item::Impl(block) => {
            for member in &mut block.items {
                if let ImplItem::Fn(syn::ImplItemFn { attrs, vis, .. })
                | ImplItem::Const(syn::ImplItemConst { attrs, vis, .. }) = member
                {
                    widen(attrs, vis);
                }
            }
        }
        _ => {}
    }
}

fn method_that_uses(item: &Item, name: &Ident) -> Option<TokenStream> {
    Some(match item {
        Item::Struct(syn::ItemStruct { vis, ident, generics, .. })
        | Item::Enum(syn::ItemEnum { vis, ident, generics, .. })
            if is_shared(vis) =>
        {
            let (parameters, arguments, bounds) = generics.split_for_impl();
            quote!(pub fn #name #parameters(_: &#ident #arguments) #bounds {})
        }
        // An alias does not state the bounds that its parameters need.
        Item::Type(alias) if is_shared(&alias.vis) && alias.generics.params.is_empty() => {
            let alias = &alias.ident;
            quote!(pub fn #name(_: &#alias) {})
        }
        Item::Trait(syn::ItemTrait { vis, ident, generics, .. }) if is_shared(vis) => {
            let (arguments, mut generics) = (generics.split_for_impl().1, generics.clone());
            generics.params.push(parse_quote!(Implementor: #ident #arguments));
            let (parameters, _, bounds) = generics.split_for_impl();
            quote!(pub fn #name #parameters() #bounds {})
        }
        Item::Const(syn::ItemConst { vis, ident, .. })
        | Item::Static(syn::ItemStatic { vis, ident, .. })
            if is_shared(vis) =>
        {
            quote!(pub fn #name() { let _ = &#ident; })
        }
        Item::Fn(function) if is_shared(&function.vis) => call_of(&function.sig, name),
        _ => return None,
    })
}

/// A function with the same signature that calls it.
fn call_of(signature: &syn::Signature, name: &Ident) -> TokenStream {
    let syn::Signature { ident, generics, inputs, output, .. } = signature;
    let arguments = Vec::from_iter((0..inputs.len()).map(|index| format_ident!("a{index}")));
    let types = inputs.iter().map(|input| match input {
        FnArg::Typed(input) => input.ty.to_token_stream(),
        FnArg::Receiver(_) => unreachable!("a free function has no `self`"),
    });
    let given = generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
        GenericParam::Lifetime(_) => None,
    });
    let bounds = &generics.where_clause;
    quote! {
        pub fn #name #generics(#(#arguments: #types),*) #output #bounds {
            #ident::<#(#given),*>(#(#arguments),*)
        }
    }
}

fn names_in(tree: &UseTree, parent: Option<&Ident>, names: &mut Vec<Ident>) {
    match tree {
        UseTree::Path(path) => names_in(&path.tree, Some(&path.ident), names),
        UseTree::Group(group) => group.items.iter().for_each(|tree| names_in(tree, parent, names)),
        UseTree::Name(leaf) => {
            names.push(parent.filter(|_| leaf.ident == "self").unwrap_or(&leaf.ident).clone());
        }
        UseTree::Rename(leaf) => names.push(leaf.rename.clone()),
        UseTree::Glob(_) => {}
    }
}

fn module_that_uses(exports: &[Ident], name: &Ident) -> Item {
    let aliases = Vec::from_iter((0..exports.len()).map(|index| format_ident!("_{index}")));
    parse_quote! {
        mod #name {
            mod both {
                pub(super) use super::super::{#(#exports as #aliases),*};
                pub(super) use core::{#(line as #aliases),*};
            }
            use self::both::{#(#aliases),*};
            const _: &[u32] = &[#(#aliases!()),*];
        }
    }
}
