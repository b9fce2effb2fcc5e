//! Folds the runtime's modules into one file for each choice of `--streams` and `--lanes`.
//! `lexgen generate` copies one of them out.

mod conditions;
mod keep_alive;
mod reachable_types;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Lit, UseTree, parse_quote};

use keep_alive::{anchor, keep_alive};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The modules that only `--streams` adds. In the crate they come with `std`, which lanes need too.
const STREAM_MODULES: &[&str] = &["input", "lex_reader", "stream"];
/// The modules that no generated file has.
const OTHER_MODULES: &[&str] = &["lines", "tokens"];

fn main() -> Result<()> {
    let folder = Path::new(lexgen_runtime::__SOURCE_FOLDER);
    let layout = Path::new(lexgen_tables::__SOURCE_FOLDER).join("layout");
    println!("cargo::rerun-if-changed={}", folder.display());
    println!("cargo::rerun-if-changed={}", layout.display());
    let output = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let mut tables = items_of(&layout.join("mod.rs"), 1, &[])?;
    inline_modules(&mut tables, &layout, 1, &[])?;
    let fingerprint = lexgen_tables::FINGERPRINT;
    tables.push(parse_quote!(pub const FINGERPRINT: u32 = #fingerprint;));

    for (name, features, has_streams) in [
        ("core", &["forbid-unsafe"][..], false),
        ("streams", &["forbid-unsafe", "alloc", "std"], true),
        ("lanes", &["forbid-unsafe", "alloc", "std", "lanes"], false),
        ("streams_and_lanes", &["forbid-unsafe", "alloc", "std", "lanes"], true),
    ] {
        let mut root = items_of(&folder.join("lib.rs"), 0, features)?;
        root.retain(|item| {
            !is_from(item, &["lexgen_tables"])
                && !is_from(item, OTHER_MODULES)
                && (has_streams || !is_from(item, STREAM_MODULES))
        });
        inline_modules(&mut root, folder, 0, features)?;
        root.push(parse_quote!(mod tables { #(#tables)* }));
        keep_alive(&mut root, &[]);
        root.extend(anchor());
        fs::write(output.join(format!("{name}.rs")), module_body(&root))?;
    }
    Ok(())
}

/// Whether `item` declares one of these modules, or imports from it.
fn is_from(item: &Item, modules: &[&str]) -> bool {
    let name = match item {
        Item::Mod(module) => module.ident.to_token_stream(),
        Item::Use(syn::ItemUse { tree: UseTree::Path(own), .. }) => own.tree.to_token_stream(),
        _ => return false,
    };
    name.into_iter().next().is_some_and(|name| modules.contains(&name.to_string().as_str()))
}

/// `items`, formatted as they would stand between the braces of a module.
fn module_body(items: &[Item]) -> String {
    let whole = prettyplease::unparse(&parse_quote!(mod lexgen { #(#items)* }));
    let lines = Vec::from_iter(whole.split_inclusive('\n'));
    lines[1..lines.len() - 1].concat()
}

/// The items that `features` leave in `file`, which is `depth` modules below the root.
fn items_of(file: &Path, depth: usize, features: &[&str]) -> Result<Vec<Item>> {
    let read = || -> Result<Vec<Item>> {
        let mut parsed = syn::parse2(relative_paths(fs::read_to_string(file)?.parse()?, depth))?;
        conditions::settle(&mut parsed, features)?;
        Copier.visit_file_mut(&mut parsed);
        Ok(parsed.items)
    };
    Ok(read().map_err(|error| format!("{}: {error}", file.display()))?)
}

/// Fills each `mod name;` among `items` from its file in `folder`.
fn inline_modules(
    items: &mut [Item],
    folder: &Path,
    depth: usize,
    features: &[&str],
) -> Result<()> {
    for item in items {
        let Item::Mod(inner) = item else { continue };
        let own_folder = folder.join(inner.ident.to_string());
        if let Some((_, items)) = &mut inner.content {
            inline_modules(items, &own_folder, depth + 1, features)?;
            continue;
        }
        let file = match inner.attrs.iter().position(|attribute| attribute.path().is_ident("path"))
        {
            Some(index) => folder.join(path_in(&inner.attrs.remove(index))?),
            None if own_folder.join("mod.rs").exists() => own_folder.join("mod.rs"),
            None => own_folder.with_extension("rs"),
        };
        let mut items = items_of(&file, depth + 1, features)?;
        inline_modules(&mut items, &own_folder, depth + 1, features)?;
        inner.content = Some((Default::default(), items));
        inner.semi = None;
    }
    Ok(())
}

fn path_in(attribute: &Attribute) -> Result<String> {
    match &attribute.meta.require_name_value()?.value {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(path), .. }) => Ok(path.value()),
        _ => Err("a module's path is not a string".into()),
    }
}

/// Starts paths from the runtime's root with a chain of `super::`, since it may land anywhere in a
/// user's crate. That crate may be `no_std`, so `std` and `alloc` are found through the root too.
fn relative_paths(tokens: TokenStream, depth: usize) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let supers = std::iter::repeat_n(quote!(super), depth);
    let root = if depth == 0 { quote!(self) } else { quote!(#(#supers)::*) };
    let rewrite = |index: usize| match (&tokens[..index], &tokens[index..]) {
        (_, [TokenTree::Ident(word), TokenTree::Punct(_), ..]) if word == "crate" => root.clone(),
        (_, [TokenTree::Ident(word), TokenTree::Punct(colon), ..])
            if (word == "std" || word == "alloc") && colon.as_char() == ':' =>
        {
            quote!(#root::#word)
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

/// Drops docs, whose examples name the crate, and allowances for lints that a user may forbid.
struct Copier;

impl VisitMut for Copier {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|attribute| {
            let is = |name| attribute.path().is_ident(name);
            let names_dead_code = || attribute.to_token_stream().to_string().contains("dead_code");
            !(is("doc") || is("expect") || is("allow") && names_dead_code())
        });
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
}
