//! Token enums for lexgen and logos.

use std::path::PathBuf;
use std::{env, fs, io};

use super::{Grammar, Pattern, Rule};

/// The derive that an enum is written for.
#[derive(Clone, Copy)]
pub enum Derive {
    Lexgen { backend: Option<&'static str> },
    Logos,
}

impl Derive {
    /// The library's name in Rust paths.
    pub fn library(self) -> &'static str {
        match self {
            Derive::Lexgen { .. } => "lexgen",
            Derive::Logos => "logos",
        }
    }
}

/// An enum `Token`, whose unnamed variants are `K0`, `K1` and so on, and the import of its trait.
pub fn token_enum(grammar: &Grammar, derive: Derive) -> String {
    let (name, attribute, skip_options) = match derive {
        Derive::Lexgen { .. } => ("Lexer", "lexer", ""),
        Derive::Logos => ("Logos", "logos", ", allow_greedy = true"),
    };
    let library = derive.library();
    let owns_text = grammar.rules.iter().any(|rule| rule.payload.as_deref() == Some("String"));
    let copy = if owns_text { "" } else { ", Copy" };
    let mut source = format!("use {library}::{name};\n#[derive({name}, Clone{copy})]\n");
    for option in &grammar.options {
        source += &format!("#[{attribute}({option})]\n");
    }
    if let Derive::Lexgen { backend: Some(backend) } = derive {
        source += &format!("#[lexer(backend = {backend:?})]\n");
    }
    for skip in &grammar.skips {
        source += &format!("#[{attribute}(skip({skip:?}{skip_options}))]\n");
    }
    source += &format!("pub enum Token{} {{\n", generics(grammar));
    for (kind, rule) in grammar.rules.iter().enumerate() {
        let payload = rule.payload.as_ref().map_or(String::new(), |ty| format!("({ty})"));
        let (attribute, variant) = (rule_attribute(rule, derive), rule.variant(kind));
        source += &format!("    {attribute}\n    {variant}{payload},\n");
    }
    source + "}\n"
}

/// Writes `<module>.rs` into `OUT_DIR` for `token_modules!`: the enum, its digest and `KINDS`.
pub fn write_module(module: &str, grammar: &Grammar, derive: Derive) -> io::Result<()> {
    let source = format!(
        "#[allow(unused_imports)]\nuse {{common::callbacks::*, {}::Skip}};\n\
         {}{}pub const KINDS: u64 = {};\n",
        derive.library(),
        token_enum(grammar, derive),
        digest_impl(grammar),
        grammar.rules.len(),
    );
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join(format!("{module}.rs")), source)
}

fn rule_attribute(rule: &Rule, derive: Derive) -> String {
    let callback = rule.callback.as_ref().map_or(String::new(), |code| format!(", {code}"));
    match (&rule.pattern, derive) {
        (Pattern::Literal(text), _) => format!("#[token({text:?}{callback})]"),
        (Pattern::AsciiCaseless(text), Derive::Lexgen { .. }) => {
            format!("#[token({text:?}{callback}, ignore(ascii_case))]")
        }
        // logos gets `(?i-u)`: its `ignore(case)` would add states for `ſ` and the Kelvin sign.
        (pattern, Derive::Logos) => {
            format!("#[regex({:?}{callback}, allow_greedy = true)]", pattern.to_regex())
        }
        (pattern, _) => format!("#[regex({:?}{callback})]", pattern.to_regex()),
    }
}

fn generics(grammar: &Grammar) -> &'static str {
    let mut payloads = grammar.rules.iter().filter_map(|rule| rule.payload.as_ref());
    if payloads.any(|ty| ty.contains("'s")) { "<'s>" } else { "" }
}

/// The enum's `Digest`. Like a parser, it reads the kind, and takes the payload out of a token that
/// has one.
fn digest_impl(grammar: &Grammar) -> String {
    let with_payload = grammar.rules.iter().enumerate().filter(|(_, rule)| rule.payload.is_some());
    let arms: String = with_payload
        .map(|(kind, rule)| format!("Self::{}(payload) => payload.digest(),\n", rule.variant(kind)))
        .collect();
    let body = if arms.is_empty() {
        "self as u64".to_owned()
    } else {
        format!("common::kind(&self) | (match self {{\n{arms}_ => 0,\n}} << 10)")
    };
    let generics = generics(grammar);
    format!(
        "impl{generics} common::Digest for Token{generics} {{\n\
         #[inline]\nfn digest(self) -> u64 {{ {body} }}\n}}\n"
    )
}
