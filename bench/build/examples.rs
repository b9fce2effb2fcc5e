//! Writes the JavaScript example with tokens that own their text, as a document needs.

use std::path::Path;
use std::{env, fs, io};

pub fn write() -> io::Result<()> {
    let read = |name: &str| {
        let path = format!("../examples/javascript/lexer/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        // An included file can have no inner attributes.
        fs::read_to_string(path).map(|text| text.replace("//!", "//"))
    };
    let lexer = read("mod")?.replace("&'s str", "String").replace("<'s>", "").replace(" Copy,", "");
    let whole = lexer.replace("mod context;", &format!("mod context {{\n{}}}", read("context")?));
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("owned_javascript_example.rs"), whole)
}
