//! Writes a lexgen enum for each grammar of the ways of use, and joins grammars as modes.

#[path = "../common/enums.rs"]
mod enums;

use std::path::PathBuf;
use std::{env, fs, io};

use grammar::Grammar;
use grammar::rust::{Derive, digest_impl, token_enum};

const LEXGEN: Derive = Derive::Lexgen { backend: None };

struct Mode {
    name: &'static str,
    grammar: &'static str,
    /// Variants, each with the option by which it changes the mode.
    changes: &'static [(&'static str, &'static str)],
}

const HTML_SWITCHED: [Mode; 2] = [
    Mode { name: "Text", grammar: "html_text", changes: &[("OpenTag", "switch = Tag")] },
    Mode { name: "Tag", grammar: "html_tag", changes: &[("CloseTag", "switch = Text")] },
];
const HTML_PUSHED: [Mode; 2] = [
    Mode { name: "Text", grammar: "html_text", changes: &[("OpenTag", "push = Tag")] },
    Mode { name: "Tag", grammar: "html_tag", changes: &[("CloseTag", "pop")] },
];
const INTERPOLATED: [Mode; 2] = [
    Mode {
        name: "Code",
        grammar: "template_code",
        changes: &[
            ("Backtick", "push = Text"),
            ("OpenBrace", "push = Code"),
            ("CloseBrace", "pop"),
        ],
    },
    Mode {
        name: "Text",
        grammar: "template_text",
        changes: &[("OpenExpression", "push = Code"), ("CloseTemplate", "pop")],
    },
];
const EMBEDDED: [Mode; 2] = [
    Mode { name: "Script", grammar: "javascript", changes: &[] },
    Mode { name: "Text", grammar: "html_text", changes: &[] },
];

fn main() -> io::Result<()> {
    let modules = [
        enums::modules(LEXGEN),
        module_with_modes("html_switched", "Text, Tag", &HTML_SWITCHED),
        module_with_modes("html_pushed", "Text, Tag", &HTML_PUSHED),
        module_with_modes("interpolated", "Code, Text", &INTERPOLATED),
        module_with_modes("embedded", "Text, Script", &EMBEDDED),
    ];
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("enums.rs"), modules.concat())
}

/// A module with one enum, which declares its modes as `declared` and numbers its kinds in the
/// order of `modes`.
fn module_with_modes(module: &str, declared: &str, modes: &[Mode]) -> String {
    let mut joined = Grammar { name: module.to_owned(), skips: Vec::new(), rules: Vec::new() };
    let mut options = format!("#[lexer(modes({declared}))]\n");
    for Mode { name, grammar, changes } in modes {
        let Grammar { skips, rules, .. } = Grammar::load_and_watch(grammar);
        for skip in skips {
            options += &format!("#[lexer(skip({skip:?}, mode = {name}))]\n");
        }
        for mut rule in rules {
            let change = changes.iter().find(|change| rule.name.as_deref() == Some(change.0));
            let change = change.map_or(String::new(), |(_, option)| format!(", {option}"));
            // Options stand where a callback would. Two grammars may use one name, so none is kept.
            rule.callback = Some(format!("mode = {name}{change}"));
            rule.name = None;
            joined.rules.push(rule);
        }
    }
    let definition = token_enum(&joined, LEXGEN).replacen("pub enum", &(options + "pub enum"), 1);
    format!("mod {module} {{\n{definition}{}}}\n", digest_impl(&joined))
}
