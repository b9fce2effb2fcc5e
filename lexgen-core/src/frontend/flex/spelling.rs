//! Words of flex that lexgen lacks, spells otherwise, or offers only with `%option reader`.

use std::collections::BTreeSet;

use super::warnings::{Lint, Warnings};
use super::{LexFile, Span, code, outline};

const INSTEAD_OF_BUFFERS: &str = "with `%option reader`, `yy_include(input)` scans another input and then goes on here, and \
     `yyrestart(input)` replaces this one";

/// Why `word` cannot be used in this file, and what serves in its place.
fn refusal(word: &str, lex: &LexFile) -> Option<String> {
    let advice = match word {
        "unput" | "yy_include" | "yyrestart" if !lex.options.reader => {
            return Some(format!(
                "`{word}` changes the input, so the scanner must own it; \
                 add `%option reader` to the first section"
            ));
        }
        "yyunput" => "with `%option reader`, write `unput(byte)`",
        "yyin" | "yyset_in" => {
            "with `%option reader`, give the input to `Scanner::from_reader` or to `yyrestart`"
        }
        "yy_scan_string" | "yy_scan_bytes" | "yy_scan_buffer" => {
            "give the text to `Scanner::new` or, with `%option reader`, to \
             `yy_include(std::io::Cursor::new(text))`"
        }
        "yy_create_buffer"
        | "yy_new_buffer"
        | "yy_switch_to_buffer"
        | "yy_delete_buffer"
        | "yy_flush_buffer"
        | "yypush_buffer_state"
        | "yypop_buffer_state"
        | "YY_CURRENT_BUFFER"
        | "YY_FLUSH_BUFFER"
        | "YY_NEW_FILE" => INSTEAD_OF_BUFFERS,
        "yyout" | "yyset_out" => "name a function with `%option echo`",
        _ => return None,
    };
    Some(format!("lexgen does not offer `{word}`: {advice}"))
}

/// Ours for a word that gets only a warning, as Rust code could have a use of its own for it.
pub(crate) fn our_spelling(word: &str) -> Option<&'static str> {
    Some(match word {
        "input" => "`yyinput()`",
        "yywrap" => "an `<<EOF>>` action that calls `yyrestart(input)`, with `%option reader`",
        "YY_USER_ACTION" => "`%option user-action=\"f\"`, with a `fn f(yy: &mut Yy)`",
        "YY_INPUT" => "`%option reader`, and give `Scanner::from_reader` any `std::io::Read`",
        "yyset_lineno" => "`yylineno = n`",
        "yyget_lineno" => "`yylineno`",
        _ => return None,
    })
}

pub(super) fn warn(text: &str, lex: &LexFile, warnings: &mut Warnings) {
    let in_actions = free_words(text, lex, lex.entry_code.iter().chain(lex.actions()));
    let in_items = free_words(text, lex, lex.items());
    for (word, span) in
        in_actions.into_iter().chain(in_items.into_iter().filter(|it| it.0 != "input"))
    {
        if let Some(message) = refusal(word, lex) {
            warnings.add(Lint::Unsupported, span, message);
        } else if let Some(ours) = our_spelling(word) {
            let is_call = text[span.end..].trim_start().starts_with("()");
            if is_call || word != "input" {
                let call = if is_call { "()" } else { "" };
                let message = format!("in place of C's `{word}{call}`, write {ours}");
                warnings.add(Lint::CSpelling, span, message);
            }
        }
    }
}

/// The words that keep an action from running, each with why.
pub(super) fn refused(text: &str, lex: &LexFile) -> Vec<(Span, String)> {
    let words = free_words(text, lex, lex.entry_code.iter().chain(lex.actions()));
    words.into_iter().filter_map(|(word, span)| Some((span, refusal(word, lex)?))).collect()
}

/// The first use of each of those words, unless the file declares it in Rust.
fn free_words<'a>(
    text: &'a str,
    lex: &LexFile,
    blocks: impl Iterator<Item = &'a Span>,
) -> Vec<(&'a str, Span)> {
    let functions = lex.functions(text);
    let (mut seen, mut uses) = (BTreeSet::new(), Vec::new());
    for block in blocks {
        let mut previous = "";
        for (word, span) in code::lexemes(text, block) {
            let is_member = matches!(std::mem::replace(&mut previous, word), "." | ":");
            if !is_member
                && (our_spelling(word).is_some() || refusal(word, lex).is_some())
                && !functions.contains(word)
                && seen.insert(word)
                && !outline::variables(text, block).contains(word)
            {
                uses.push((word, span));
            }
        }
    }
    uses
}
