//! Turns a Markdown page in lexgen's `docs` folder into text for rustdoc.
//!
//! The pages link to files, as a repository's web page needs. rustdoc needs paths of items.

use std::path::Path;
use std::{env, fs};

/// The page for this module of `lexgen::manual`, from the package that is being documented.
pub fn page(module: &str) -> Result<String, String> {
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let docs = Path::new(&package).join("docs");
    let read = |name: &str| {
        let path = docs.join(name);
        fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))
    };
    let source = read(&format!("{}.md", module.replace('_', "-")))?;

    let (mut page, mut rest) = (String::new(), source.as_str());
    while let Some((before, text, target, after)) = split_at_link(rest) {
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        page += before;
        page += &if let Some(path) = file.strip_prefix("../") {
            format!("{text} (`{path}` in lexgen's repository)")
        } else if file == "attributes.md" {
            format!("[{text}](derive@crate::Lexer{anchor})")
        } else if let Some(name) = file.strip_suffix(".md") {
            format!("[{text}](mod@crate::manual::{}{anchor})", name.replace('-', "_"))
        } else if file.ends_with(".svg") {
            // rustdoc copies no pictures to its output.
            format!("[{text}](data:image/svg+xml,{})", percent_encode(&read(file)?))
        } else {
            format!("[{text}]({target})")
        };
        rest = after;
    }
    Ok(page + rest)
}

/// Splits around the first `[text](target)`. Code may look like that too, but it names no file.
fn split_at_link(markdown: &str) -> Option<(&str, &str, &str, &str)> {
    let (start, end) = markdown.split_once("](")?;
    let ((before, text), (target, after)) = (start.rsplit_once('[')?, end.split_once(')')?);
    Some((before, text, target, after))
}

fn percent_encode(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() {
            encoded.push(byte.into());
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}
