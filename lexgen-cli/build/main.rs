//! Folds the portable part of the runtime into one module, which `lexgen generate` copies out.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Lit, Meta, Token, parse_quote};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let folder = Path::new(lexgen::__SOURCE_FOLDER);
    println!("cargo::rerun-if-changed={}", folder.display());
    let items = module(&folder.join("lib.rs"), folder, 0)?;
    let runtime = parse_quote! {
        /// The runtime of lexgen, which is under the MIT or the Apache-2.0 licence, as you choose.
        #[rustfmt::skip]
        #[allow(warnings, missing_docs, unreachable_pub, clippy::all, clippy::pedantic)]
        pub mod lexgen { #(#items)* }

        /// Only edition 2015 needs this.
        #[allow(unused_extern_crates)]
        extern crate core;
    };
    let output = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    Ok(fs::write(output.join("runtime.rs"), prettyplease::unparse(&runtime))?)
}

/// The items of `file`, `depth` modules below the root, with its own modules from `folder` inline.
fn module(file: &Path, folder: &Path, depth: usize) -> Result<Vec<Item>> {
    let text = fs::read_to_string(file).map_err(|error| format!("{}: {error}", file.display()))?;
    let mut parsed: syn::File = syn::parse2(relative_paths(text.parse()?, depth))?;
    Portable.visit_file_mut(&mut parsed);
    for item in &mut parsed.items {
        let Item::Mod(inner @ syn::ItemMod { content: None, .. }) = item else { continue };
        let own_folder = folder.join(inner.ident.to_string());
        let file = match inner.attrs.iter().position(|attribute| attribute.path().is_ident("path"))
        {
            Some(index) => folder.join(path_in(&inner.attrs.remove(index))?),
            None if own_folder.join("mod.rs").exists() => own_folder.join("mod.rs"),
            None => own_folder.with_extension("rs"),
        };
        inner.content = Some((Default::default(), module(&file, &own_folder, depth + 1)?));
        inner.semi = None;
    }
    Ok(parsed.items)
}

fn path_in(attribute: &Attribute) -> Result<String> {
    match &attribute.meta.require_name_value()?.value {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(path), .. }) => Ok(path.value()),
        _ => Err("a module's path is not a string".into()),
    }
}

/// `crate::` as a chain of `super::`, since the module may land anywhere in a user's crate.
fn relative_paths(tokens: TokenStream, depth: usize) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let rewrite = |index: usize| match (&tokens[..index], &tokens[index..]) {
        (_, [TokenTree::Ident(word), TokenTree::Punct(_), ..]) if word == "crate" => {
            let supers = std::iter::repeat_n(quote!(super), depth);
            if depth == 0 { quote!(self) } else { quote!(#(#supers)::*) }
        }
        (before, [TokenTree::Group(group), ..]) => {
            let is_module = matches!(before, [.., TokenTree::Ident(word), _] if word == "mod");
            let inner = relative_paths(group.stream(), depth + usize::from(is_module));
            Group::new(group.delimiter(), inner).into_token_stream()
        }
        _ => tokens[index].to_token_stream(),
    };
    (0..tokens.len()).map(rewrite).collect()
}

/// Whether a condition holds with no feature and on no particular machine. None if only the
/// user's build can tell.
fn holds(condition: &Meta) -> Option<bool> {
    let Meta::List(list) = condition else {
        return (!condition.path().is_ident("debug_assertions")).then_some(false);
    };
    let parts = arguments(list).iter().map(holds).collect::<Option<Vec<bool>>>()?;
    Some(match list.path.get_ident()?.to_string().as_str() {
        "all" => !parts.contains(&false),
        "any" => parts.contains(&true),
        _ => !parts.contains(&true),
    })
}

fn arguments(list: &syn::MetaList) -> Vec<Meta> {
    let parsed = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    parsed.map(Vec::from_iter).unwrap_or_default()
}

/// The condition of `#[name(condition, …)]`, if it can be settled here.
fn settled(attribute: &Attribute, name: &str) -> Option<bool> {
    let list = attribute.meta.require_list().ok().filter(|list| list.path.is_ident(name))?;
    holds(arguments(list).first()?)
}

fn is_compiled(node: &impl ToTokens) -> bool {
    let leading = |input: syn::parse::ParseStream| {
        let attributes = input.call(Attribute::parse_outer)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    let attributes = syn::parse::Parser::parse2(leading, node.to_token_stream());
    attributes.unwrap_or_default().iter().all(|attribute| settled(attribute, "cfg") != Some(false))
}

/// Drops what needs a feature or a machine, and docs, whose examples name the crate.
struct Portable;

impl VisitMut for Portable {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        for attribute in std::mem::take(attributes) {
            match (settled(&attribute, "cfg_attr"), &attribute.meta) {
                (Some(true), Meta::List(list)) => {
                    attributes
                        .extend(arguments(list)[1..].iter().map(|meta| parse_quote!(#[#meta])));
                }
                (None, _) if settled(&attribute, "cfg").is_none() => attributes.push(attribute),
                _ => {}
            }
        }
        attributes.retain(|kept| !["doc", "expect"].iter().any(|name| kept.path().is_ident(name)));
    }

    fn visit_file_mut(&mut self, file: &mut syn::File) {
        file.items.retain(is_compiled);
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        module.content.iter_mut().for_each(|content| content.1.retain(is_compiled));
        visit_mut::visit_item_mod_mut(self, module);
    }

    /// Edition 2015, which is rustc's default, would start these paths at the root of the crate.
    fn visit_item_use_mut(&mut self, import: &mut syn::ItemUse) {
        let tree = &import.tree;
        let first = tree.to_token_stream().into_iter().next().map(|first| first.to_string());
        if !matches!(first.as_deref(), Some("core" | "self" | "super")) {
            import.tree = parse_quote!(self::#tree);
        }
        visit_mut::visit_item_use_mut(self, import);
    }

    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        block.items.retain(is_compiled);
        visit_mut::visit_item_impl_mut(self, block);
    }

    fn visit_item_trait_mut(&mut self, block: &mut syn::ItemTrait) {
        block.items.retain(is_compiled);
        visit_mut::visit_item_trait_mut(self, block);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block.stmts.retain(is_compiled);
        visit_mut::visit_block_mut(self, block);
    }
}
