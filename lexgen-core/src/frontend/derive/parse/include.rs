//! Finds the file that an `include_str!` names. Its path starts from the folder of the source file.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Span};

pub(super) fn beside(source: &Path, written: &str) -> PathBuf {
    source.parent().unwrap_or(source).join(written)
}

/// The file for the path `written`, which stands at `path_span` in the attributes of `enum_name`.
pub(super) fn locate(written: &str, path_span: Option<Span>, enum_name: &Ident) -> PathBuf {
    let mut sources = known_sources(path_span, enum_name.span());
    if let Some(source) = sources.iter().find(|source| beside(source, written).exists()) {
        return beside(source, written);
    }
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    // rust-analyzer may name no file, so the package is searched for the source.
    if sources.is_empty() && Path::new(written).is_relative() {
        find_sources_beside(written, &package, &mut sources);
        let declaration = format!("enum {enum_name}");
        sources.sort_by_cached_key(|source| {
            let text = fs::read_to_string(source).unwrap_or_default();
            (!text.contains(written), !text.contains(&declaration), source.clone())
        });
    }
    beside(sources.first().unwrap_or(&package.join("src/lib.rs")), written)
}

/// The source files that the compiler names, likeliest first.
///
/// rustc starts from the outermost call of a `macro_rules!`, which a derive is not told. But a
/// token that is from another file than `derive` itself has likely been passed in from there.
fn known_sources(path_span: Option<Span>, enum_span: Span) -> Vec<PathBuf> {
    if !proc_macro::is_available() {
        return Vec::new();
    }
    let file_of = |span: Span| span.unwrap().local_file().filter(|file| file.is_file());
    let own = file_of(Span::call_site());
    let mut files = Vec::new();
    for span in [path_span.unwrap_or(enum_span), enum_span] {
        files.extend(file_of(span).filter(|file| Some(file) != own.as_ref()));
    }
    files.extend(own);
    files
}

/// Adds the Rust files under `folder` from which the path `written` leads to a file.
fn find_sources_beside(written: &str, folder: &Path, sources: &mut Vec<PathBuf>) {
    let has_file = folder.join(written).is_file();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, name) = (entry.path(), entry.file_name());
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            if name != "target" && !name.as_encoded_bytes().starts_with(b".") {
                find_sources_beside(written, &path, sources);
            }
        } else if has_file && path.extension().is_some_and(|extension| extension == "rs") {
            sources.push(path);
        }
    }
}
