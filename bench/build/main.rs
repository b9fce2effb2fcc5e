//! Writes a lexgen enum for each grammar, and joins grammars as modes.

mod examples;
#[cfg(feature = "lex-files")]
mod lex_files;
mod options;

use std::io;

use common::grammar::Grammar;
use common::grammar::rust::{Derive, write_module};

const LEXGEN: Derive = Derive::Lexgen { backend: None };

struct Mode {
    name: &'static str,
    grammar: &'static str,
    /// Variants, each with the option by which it changes the mode.
    changes: &'static [(&'static str, &'static str)],
}

const HTML_OWNED: [Mode; 2] = [
    Mode { name: "Text", grammar: "html_text_owned", changes: &[("OpenTag", "switch = Tag")] },
    Mode { name: "Tag", grammar: "html_tag_owned", changes: &[("CloseTag", "switch = Text")] },
];
const HTML: [Mode; 2] = [
    Mode { name: "Text", grammar: "html_text", changes: &[("OpenTag", "switch = Tag")] },
    Mode { name: "Tag", grammar: "html_tag", changes: &[("CloseTag", "switch = Text")] },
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
    for grammar in Grammar::load_and_watch_all()? {
        write_module(&grammar.name, &grammar, LEXGEN)?;
        let table = Derive::Lexgen { backend: Some("table") };
        write_module(&format!("{}_table", grammar.name), &grammar, table)?;
    }
    write_module("javascript_logos", &Grammar::load("javascript"), Derive::Logos)?;
    options::write()?;
    #[cfg(feature = "lex-files")]
    lex_files::write()?;
    examples::write()?;
    write_module("html_owned", &with_modes("Text, Tag", &HTML_OWNED), LEXGEN)?;
    write_module("html", &with_modes("Text, Tag", &HTML), LEXGEN)?;
    write_module("interpolated", &with_modes("Code, Text", &INTERPOLATED), LEXGEN)?;
    write_module("embedded", &with_modes("Text, Script", &EMBEDDED), LEXGEN)?;
    Ok(())
}

/// One grammar that declares its modes as `declared`, and numbers its kinds in the order of `modes`.
fn with_modes(declared: &str, modes: &[Mode]) -> Grammar {
    let mut joined = Grammar { options: vec![format!("modes({declared})")], ..Grammar::default() };
    for Mode { name, grammar, changes } in modes {
        let Grammar { skips, rules, .. } = Grammar::load(grammar);
        joined.options.extend(skips.iter().map(|skip| format!("skip({skip:?}, mode = {name})")));
        for mut rule in rules {
            // Two grammars may use one name, so none is kept.
            let variant = rule.name.take();
            let change = changes.iter().find(|change| variant.as_deref() == Some(change.0));
            // A rule's options follow its callback.
            let mut options = Vec::from_iter(rule.callback.take());
            options.push(format!("mode = {name}"));
            options.extend(change.map(|&(_, option)| option.to_owned()));
            rule.callback = Some(options.join(", "));
            joined.rules.push(rule);
        }
    }
    joined
}
