//! Enums with `value`, inheritance and `until`, and the same rules without them.

use std::path::PathBuf;
use std::{env, fs, io};

use common::grammar::rust::write_module;
use common::grammar::{Grammar, Pattern, Rule};

use crate::LEXGEN;

pub fn write() -> io::Result<()> {
    write_constants("javascript_values", "value =")?;
    write_constants("javascript_closures", "|_|")?;
    write_module("javascript_inherited", &nested("Code, Nested: Code", "mode = Code"), LEXGEN)?;
    write_module("javascript_written_out", &nested("Code, Nested", "mode(*)"), LEXGEN)?;

    let comments = |options: &str| {
        let mut grammar = Grammar::load("c");
        grammar.skips.retain(|skip| !skip.starts_with(r"/\*"));
        grammar.options.push(format!(r#"skip(r"/\*", {options})"#));
        grammar
    };
    write_module("c_until", &comments(r#"until = "*/""#), LEXGEN)?;
    write_module("c_memmem", &comments("crate::options::rest_of_comment"), LEXGEN)?;

    let raw_strings = |options: &str| {
        let mut grammar = Grammar::load("rust");
        let opener = Pattern::Regex("b?r(?<hashes>#*)\"".to_owned());
        grammar.rules.push(Rule { callback: Some(options.to_owned()), ..opener.into() });
        grammar
    };
    write_module("rust_until", &raw_strings(r#"until = "\"{hashes}""#), LEXGEN)?;
    write_module("rust_memmem", &raw_strings("crate::options::rest_of_raw_string"), LEXGEN)
}

/// JavaScript in two variants, whose payloads are the kinds. `maker` goes before each payload.
fn write_constants(module: &str, maker: &str) -> io::Result<()> {
    let (grammar, mut fixed, mut other) =
        (Grammar::load("javascript"), String::new(), String::new());
    for (kind, rule) in grammar.rules.iter().enumerate() {
        match &rule.pattern {
            Pattern::Regex(regex) => other += &format!("#[regex({regex:?}, value = {kind})]\n"),
            Pattern::Literal(text) | Pattern::AsciiCaseless(text) => {
                fixed += &format!("#[token({text:?}, {maker} {kind})]\n");
            }
        }
    }
    let skips =
        String::from_iter(grammar.skips.iter().map(|it| format!("#[lexer(skip {it:?})]\n")));
    let source = format!(
        "#[derive(lexgen::Lexer, Clone, Copy)]\n{skips}\
         pub enum Token {{\n{fixed}Fixed(u8),\n{other}Other(u8),\n}}\n\
         impl common::Digest for Token {{\n#[inline]\nfn digest(self) -> u64 {{\n\
         let (Self::Fixed(kind) | Self::Other(kind)) = self;\nkind.into()\n}}\n}}\n"
    );
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join(format!("{module}.rs")), source)
}

/// JavaScript with a mode for what is between braces. `shared` is the option of the common rules.
fn nested(modes: &str, shared: &str) -> Grammar {
    let mut grammar = Grammar::load("javascript");
    grammar.options.push(format!("modes({modes})"));
    for skip in std::mem::take(&mut grammar.skips) {
        grammar.options.push(format!("skip({skip:?}, {shared})"));
    }
    for rule in &mut grammar.rules {
        rule.callback = Some(match rule.name.as_deref() {
            Some("OpenBrace") => format!("{shared}, push = Nested"),
            Some("CloseBrace") => "mode = Code".to_owned(),
            _ => shared.to_owned(),
        });
    }
    let callback = Some("mode = Nested, pop".to_owned());
    grammar.rules.push(Rule { callback, ..Pattern::Literal("}".to_owned()).into() });
    grammar
}
