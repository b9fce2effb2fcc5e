//! What flex offers to actions and we do not.

use super::{LexFile, code};
use crate::files::Diagnostic;

const INSTEAD_OF_REJECT: &str = "give text back with `yyless`, or use trailing context";
const INSTEAD_OF_UNPUT: &str = "the input cannot be changed, but `yyless` gives text back";
const INSTEAD_OF_BUFFERS: &str = "make a scanner for each input, and keep them on a stack";

fn alternative(word: &str) -> Option<&'static str> {
    match word {
        "REJECT" | "yyreject" => Some(INSTEAD_OF_REJECT),
        "unput" | "yyunput" => Some(INSTEAD_OF_UNPUT),
        "yy_create_buffer"
        | "yy_new_buffer"
        | "yy_switch_to_buffer"
        | "yy_delete_buffer"
        | "yy_flush_buffer"
        | "yypush_buffer_state"
        | "yypop_buffer_state"
        | "yy_scan_string"
        | "yy_scan_bytes"
        | "yy_scan_buffer"
        | "yyrestart"
        | "yyin"
        | "YY_CURRENT_BUFFER"
        | "YY_FLUSH_BUFFER"
        | "YY_NEW_FILE" => Some(INSTEAD_OF_BUFFERS),
        "yyout" => Some("name a function with `%option echo`"),
        "yy_set_bol" => Some("`^` looks at the byte before the match"),
        _ => None,
    }
}

/// A warning for the first use of each. They are errors only where actions run.
pub(crate) fn unsupported_uses(text: &str, lex: &LexFile) -> Vec<Diagnostic> {
    let mut seen = Vec::new();
    let mut warnings = Vec::new();
    for action in lex.entry_code.iter().chain(lex.actions()) {
        let mut previous = "";
        for (word, span) in code::lexemes(text, action) {
            let is_member = matches!(std::mem::replace(&mut previous, word), "." | ":");
            if let Some(advice) = alternative(word).filter(|_| !is_member && !seen.contains(&word))
            {
                seen.push(word);
                let message = format!("lexgen does not offer `{word}`: {advice}");
                warnings.push(Diagnostic::warning(span, message));
            }
        }
    }
    warnings
}
