//! Sources for re2c and flex. Each defines `uint64_t <symbol>(char *text, size_t length)`, which
//! takes one token at a time from text followed by two NULs and returns the checksum.

use super::Grammar;
use super::byte_regex::{NON_ASCII, lower};

/// Input for re2c.
pub fn re2c(grammar: &Grammar, symbol: &str) -> String {
    let rules = rules(grammar, "continue;");
    format!(
        r#"#include "checksum.h"

static inline int next(struct cursor *cursor) {{
    for (;;) {{
        const unsigned char *marker;
        cursor->start = cursor->end;
/*!re2c
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = "unsigned char";
re2c:define:YYCURSOR = "cursor->end";
re2c:define:YYMARKER = "marker";
[\x00] {{ return END; }}
{rules}*/
    }}
}}

uint64_t {symbol}(char *text, size_t length) {{
    const unsigned char *base = (const unsigned char *)text;
    struct cursor cursor = {{base, base}};
    uint64_t sum = 0;
    for (int kind; (kind = next(&cursor)) != END;)
        sum = fold(sum, kind, cursor.start - base, cursor.end - base);
    return sum;
}}
"#
    )
}

/// Input for flex.
pub fn flex(grammar: &Grammar, symbol: &str) -> String {
    let rules = rules(grammar, "");
    format!(
        r#"%option 8bit noyywrap nounput noinput never-interactive prefix="{symbol}_"
%{{
#include "checksum.h"
%}}
%%
{rules}<<EOF>> {{ return END; }}
%%
uint64_t {symbol}(char *text, size_t length) {{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = 0;
    for (int kind; (kind = yylex()) != END;)
        sum = fold(sum, kind, yytext - text, yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return sum;
}}
"#
    )
}

/// The rules of [`flex`] as a `.l` file for lexgen, whose tokens are the kinds' numbers.
pub fn lex_file(grammar: &Grammar) -> String {
    let rules = rules(grammar, "");
    format!("%option nodefault token-type=\"u64\"\n%{{\nuse common::ERROR;\n%}}\n%%\n{rules}")
}

fn rules(grammar: &Grammar, skip_action: &str) -> String {
    let mut source = String::new();
    for skip in &grammar.skips {
        source += &format!("{} {{ {skip_action} }}\n", lower(skip));
    }
    for (kind, rule) in grammar.rules.iter().enumerate() {
        source += &format!("{} {{ return {kind}; }}\n", lower(&rule.pattern.to_regex()));
    }
    source + &format!("[\\x01-\\xff]|{NON_ASCII} {{ return ERROR; }}\n")
}
