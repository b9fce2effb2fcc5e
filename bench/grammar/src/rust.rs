//! Token enums for lexgen and logos.

use crate::{Grammar, Pattern, Rule};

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
    let mut source = format!("use {library}::{name};\n#[derive({name}, Clone, Copy)]\n");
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

/// The body of a module that holds the enum and the `driver` crate's loops over it.
pub fn driven_enum(grammar: &Grammar, derive: Derive) -> String {
    format!(
        "#[allow(unused_imports)]\nuse {{driver::callbacks::*, {}::Skip}};\n{}{}driver::drive!(Token, {:?});\n",
        derive.library(),
        token_enum(grammar, derive),
        digest_impl(grammar),
        grammar.name,
    )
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

/// The enum's `driver::Digest`. Payloads count towards it, or the optimiser would drop the
/// callbacks.
pub fn digest_impl(grammar: &Grammar) -> String {
    let arm = |(kind, rule): (usize, &Rule)| {
        let variant = rule.variant(kind);
        match rule.payload {
            Some(_) => format!("Self::{variant}(payload) => {kind} | (payload.digest() << 10),\n"),
            None => format!("Self::{variant} => {kind},\n"),
        }
    };
    let body = if grammar.rules.iter().all(|rule| rule.payload.is_none()) {
        "self as u64".to_owned()
    } else {
        let arms: String = grammar.rules.iter().enumerate().map(arm).collect();
        format!("match self {{\n{arms}}}")
    };
    let generics = generics(grammar);
    format!(
        "impl{generics} driver::Digest for Token{generics} {{\n\
         #[inline]\nfn digest(self) -> u64 {{ {body} }}\n}}\n"
    )
}
