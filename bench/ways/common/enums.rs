//! For both build scripts: the enums that lexgen and logos derive from the same rules.

use grammar::Grammar;
use grammar::rust::{Derive, digest_impl, token_enum};

const GRAMMARS: &[&str] = &[
    "c",
    "html_tag",
    "html_text",
    "javascript",
    "javascript_line",
    "json",
    "python",
    "template_code",
    "template_text",
];

/// A module for each grammar, named after it, that holds its enum `Token`.
pub fn modules(derive: Derive) -> String {
    let module = |name: &&str| {
        let grammar = Grammar::load_and_watch(name);
        let (definition, digest) = (token_enum(&grammar, derive), digest_impl(&grammar));
        let kinds = format!("pub const KINDS: u64 = {};\n", grammar.rules.len());
        format!("pub mod {name} {{\n{definition}{digest}{kinds}}}\n")
    };
    GRAMMARS.iter().map(module).collect()
}
