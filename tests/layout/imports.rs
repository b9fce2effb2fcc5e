//! No two folders of a crate import each other, directly or through other modules beside them.
//!
//! A single file may import a folder that imports it: a trait and its main user often must.
//! The derive's front end is held to more: none of its files are in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names from the crate's root down to a module or an item.
type ItemPath = Vec<String>;

/// The code of each module that has a file.
type Sources = BTreeMap<ItemPath, String>;

#[test]
fn no_two_folders_import_each_other() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut crates = vec![root.clone()];
    crates.extend(fs::read_dir(&root).unwrap().map(|entry| entry.unwrap().path()));
    crates.retain(|folder| folder.join("src/lib.rs").exists());
    assert!(crates.len() >= 5);
    let mut found = Vec::new();
    for folder in crates {
        let mut sources = Sources::new();
        read(&folder.join("src"), &[], &mut sources);
        let name = folder.strip_prefix(&root).unwrap().join("src");
        found.extend(cycles(&sources).iter().map(|cycle| format!("{}: {cycle}", name.display())));
    }
    assert!(found.is_empty(), "these import each other:\n{}", found.join("\n"));
}

#[test]
fn the_derives_front_end_is_parse_then_check_then_lower() {
    let mut sources = Sources::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-core/src"), &[], &mut sources);
    let path = |names: &str| Vec::from_iter(names.split('/').map(String::from));
    let (imports, root) = (imports(&sources), path("frontend/derive"));
    let modules =
        BTreeSet::from_iter(sources.keys().map(Vec::as_slice).filter(|it| it.starts_with(&root)));
    assert!(modules.len() > 20);
    assert_eq!(cycles_among(&modules, &imports), [""; 0]);

    let stages = ["parse", "check", "lower"].map(|stage| path(&format!("frontend/derive/{stage}")));
    for (index, earlier) in stages.iter().enumerate() {
        assert!(route(&imports, &path("frontend/derive/read"), earlier).is_some());
        for later in &stages[index + 1..] {
            assert_eq!(route(&imports, earlier, later), None);
        }
    }
    // What a file takes from a `mod.rs` above it would hide a circle from the checks above.
    for &module in &modules {
        let mut paths = Vec::new();
        find_paths(sources[module].parse().unwrap(), module, &mut paths);
        for item in
            paths.iter().filter(|item| item.starts_with(&root) && !sources.contains_key(*item))
        {
            let owner = &item[..item.len() - 1];
            assert!(owner == module || !module.starts_with(owner), "{module:?} imports {item:?}");
        }
    }
}

#[test]
fn a_cycle_is_found_however_it_is_written() {
    let cycles_with = |code: &str| {
        let files = [
            ("", "pub use {a::A, other::B};"),
            ("a", ""),
            ("a x", "use crate::b::y::Y;"),
            ("b", ""),
            ("b y", code),
            ("between", "use super::a;"),
        ];
        let path = |names: &str| names.split_whitespace().map(String::from).collect();
        cycles(&files.map(|(names, code)| (path(names), code.to_owned())).into())
    };
    for code in [
        "use crate::a::A;",
        "use crate::{b::{self, Z}, a::{x::X}};",
        "fn f() { super::super::a::g() }",
        "use crate::A;",
        "use crate::between::C;",
    ] {
        assert_eq!(cycles_with(code).len(), 1, "{code}");
    }
    for code in ["use crate::B;", "/// [`crate::a`]\nfn f() {}", "mod m { use super::super::a; }"] {
        assert_eq!(cycles_with(code), [""; 0], "{code}");
    }
}

fn read(folder: &Path, module: &[String], sources: &mut Sources) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let inner = [module, std::slice::from_ref(&name)].concat();
        if path.is_dir() {
            read(&path, &inner, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") && name != "tests" {
            let module = if name == "mod" || name == "lib" { module.to_vec() } else { inner };
            sources.insert(module, fs::read_to_string(path).unwrap());
        }
    }
}

/// The modules that each module imports.
type Imports = BTreeMap<ItemPath, BTreeSet<ItemPath>>;

fn imports(sources: &Sources) -> Imports {
    let paths_in = |module: &ItemPath| {
        let mut paths = Vec::new();
        find_paths(sources[module].parse().unwrap(), module, &mut paths);
        paths
    };
    let exported = paths_in(&Vec::new());
    // An import counts between the two sibling modules at which its ends part.
    let mut imports = Imports::new();
    for module in sources.keys() {
        for mut path in paths_in(module) {
            if !path.is_empty() && !sources.contains_key(&path[..1]) {
                let origin = exported.iter().find(|origin| origin.last() == path.first());
                path = origin.cloned().unwrap_or_default();
            }
            let shared = module.iter().zip(&path).take_while(|(a, b)| a == b).count();
            if let (Some(from), Some(to)) = (module.get(..=shared), path.get(..=shared)) {
                imports.entry(from.to_vec()).or_default().insert(to.to_vec());
            }
        }
    }
    imports
}

/// For each two folders that import each other, the way there and back.
fn cycles(sources: &Sources) -> Vec<String> {
    let folders = sources.keys().filter_map(|path| path.split_last()).map(|s| s.1).collect();
    cycles_among(&folders, &imports(sources))
}

fn cycles_among(modules: &BTreeSet<&[String]>, imports: &Imports) -> Vec<String> {
    let mut cycles = Vec::new();
    for a in modules {
        for b in modules.iter().filter(|b| a < b) {
            if let (Some(there), Some(back)) = (route(imports, a, b), route(imports, b, a)) {
                cycles.push(format!("{there} and {back}"));
            }
        }
    }
    cycles
}

/// A shortest chain of imports from `from` to `to`.
fn route(imports: &Imports, from: &[String], to: &[String]) -> Option<String> {
    let mut reached = vec![(from, from.join("/"))];
    for done in 0.. {
        let (module, chain) = reached.get(done)?.clone();
        if module == to {
            return Some(chain);
        }
        for next in imports.get(module).into_iter().flatten() {
            if reached.iter().all(|(seen, _)| seen != next) {
                reached.push((next, format!("{chain} → {}", next.join("/"))));
            }
        }
    }
    None
}

/// Adds the paths that follow `use` or start with `crate::` or `super::`, made absolute.
fn find_paths(code: TokenStream, module: &[String], paths: &mut Vec<ItemPath>) {
    let tokens = Vec::from_iter(code);
    let word = |index: usize| match tokens.get(index) {
        Some(TokenTree::Group(_)) | None => String::new(),
        Some(token) => token.to_string(),
    };
    let mut index = 0;
    while index < tokens.len() {
        index += match (&tokens[index], word(index).as_str()) {
            (_, "use") => 1 + expand(&tokens[index + 1..], module.to_vec(), paths),
            (_, "crate" | "super") if word(index + 1) == ":" => {
                expand(&tokens[index..], module.to_vec(), paths)
            }
            (TokenTree::Group(group), _) => {
                let is_module = index >= 2 && word(index - 2) == "mod";
                let inner = [module, &Vec::from_iter(is_module.then(|| word(index - 1)))].concat();
                find_paths(group.stream(), &inner, paths);
                1
            }
            _ => 1,
        };
    }
}

/// Adds the paths of the tree that starts `tokens`, and returns how many tokens it took.
fn expand(tokens: &[TokenTree], mut path: ItemPath, paths: &mut Vec<ItemPath>) -> usize {
    let is = |token: &TokenTree, mark| matches!(token, TokenTree::Punct(p) if p.as_char() == mark);
    match tokens.first() {
        Some(TokenTree::Group(list)) if list.delimiter() == Delimiter::Brace => {
            for branch in Vec::from_iter(list.stream()).split(|token| is(token, ',')) {
                expand(branch, path.clone(), paths);
            }
            return 1;
        }
        Some(TokenTree::Ident(name)) => match name.to_string().as_str() {
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            "self" => {}
            name => path.push(name.to_owned()),
        },
        _ => {}
    }
    match tokens {
        [_, a, b, rest @ ..] if is(a, ':') && is(b, ':') => 3 + expand(rest, path, paths),
        _ => {
            paths.push(path);
            tokens.len().min(1)
        }
    }
}
