//! Folds the runtime's `standalone.rs` with its modules into one file, and each optional part in
//! `standalone/` into another. `lexgen generate` copies them out.

mod keep_alive;
mod reachable_types;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Lit, parse_quote};

use keep_alive::{anchor, keep_alive};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let folder = Path::new(lexgen_runtime::__SOURCE_FOLDER);
    let layout = Path::new(lexgen_tables::__SOURCE_FOLDER).join("layout");
    println!("cargo::rerun-if-changed={}", folder.display());
    println!("cargo::rerun-if-changed={}", layout.display());
    let output = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let mut root = module(&folder.join("standalone.rs"), folder, 0)?;
    let tables = module(&layout.join("mod.rs"), &layout, 1)?;
    let fingerprint = lexgen_tables::FINGERPRINT;
    root.push(parse_quote! {
        mod tables {
            #(#tables)*
            pub const FINGERPRINT: u32 = #fingerprint;
        }
    });
    keep_alive(&mut root, "root", &[]);
    root.extend(anchor());
    fs::write(output.join("root.rs"), module_body(&root))?;
    for part in fs::read_dir(folder.join("standalone"))? {
        let file = part?.path();
        let name = file.file_stem().ok_or("a part has no name")?.to_string_lossy();
        let mut items = module(&file, folder, 0)?;
        keep_alive(&mut items, &name, &[]);
        fs::write(output.join(format!("{name}.rs")), module_body(&items))?;
    }
    Ok(())
}

/// `items`, formatted as they would stand between the braces of a module.
fn module_body(items: &[Item]) -> String {
    let whole = prettyplease::unparse(&parse_quote!(mod lexgen { #(#items)* }));
    let lines = Vec::from_iter(whole.split_inclusive('\n'));
    lines[1..lines.len() - 1].concat()
}

/// The items of `file`, `depth` modules below the root, with its own modules from `folder` inline.
fn module(file: &Path, folder: &Path, depth: usize) -> Result<Vec<Item>> {
    let text = fs::read_to_string(file).map_err(|error| format!("{}: {error}", file.display()))?;
    let mut parsed: syn::File = syn::parse2(relative_paths(text.parse()?, depth))?;
    let mut copier = Copier::default();
    copier.visit_file_mut(&mut parsed);
    if copier.has_condition {
        return Err(format!("{} has a `cfg`, and so cannot stand alone", file.display()).into());
    }
    inline_modules(&mut parsed.items, folder, depth)?;
    Ok(parsed.items)
}

fn inline_modules(items: &mut [Item], folder: &Path, depth: usize) -> Result<()> {
    for item in items {
        let Item::Mod(inner) = item else { continue };
        let own_folder = folder.join(inner.ident.to_string());
        if let Some((_, items)) = &mut inner.content {
            inline_modules(items, &own_folder, depth + 1)?;
            continue;
        }
        let file = match inner.attrs.iter().position(|attribute| attribute.path().is_ident("path"))
        {
            Some(index) => folder.join(path_in(&inner.attrs.remove(index))?),
            None if own_folder.join("mod.rs").exists() => own_folder.join("mod.rs"),
            None => own_folder.with_extension("rs"),
        };
        inner.content = Some((Default::default(), module(&file, &own_folder, depth + 1)?));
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

/// Drops docs, whose examples name the crate, and finds conditions that would need settling.
#[derive(Default)]
struct Copier {
    has_condition: bool,
}

impl VisitMut for Copier {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|kept| !["doc", "expect"].iter().any(|name| kept.path().is_ident(name)));
        for attribute in attributes {
            let text = attribute.meta.to_token_stream().to_string();
            self.has_condition |= text.starts_with("cfg") && !text.contains("debug_assertions");
        }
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
