//! The user's callbacks, types and names, as generated code repeats them.
//!
//! An unused variable in a callback, or a deprecated name, raises no lint there. An `#[allow]` would
//! say that, but it is an error in a crate that forbids the lint. So an unused variable gets an
//! underscore, and other names are marked as the derive's own, where rustc reports no deprecation.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

/// Keywords, and names whose meaning depends on the edition of the code that they stand in.
const UNTOUCHED: &str = "_ $crate as async await box break const continue crate dyn else enum \
    extern false fn for gen if impl in let loop match mod move mut pub ref return self Self static \
    struct super trait true try type unsafe use where while into_iter Some None Ok Err";

/// `name` in the same place, but as a part of the derive's expansion.
pub(in crate::codegen) fn name(name: &Ident) -> Ident {
    let mut marked = name.clone();
    marked.set_span(Span::call_site().located_at(name.span()));
    marked
}

/// A callback or a type, changed only so that it raises neither lint.
pub(in crate::codegen) fn code(written: &TokenStream) -> TokenStream {
    let mut uses = Vec::new();
    rewrite(written.clone(), false, &mut |token, role| {
        if matches!(role, Role::Bare | Role::Text) {
            uses.push((token.to_string(), role));
        }
    });
    let count_uses = |word: &str| {
        let is_use = |(text, role): &&(String, Role)| match role {
            Role::Text => text.contains(&format!("{{{word}")) || text.contains(&format!("{word}$")),
            _ => text == word,
        };
        uses.iter().filter(is_use).count()
    };
    let mut bound = Vec::new();
    rewrite(written.clone(), false, &mut |token, role| {
        let TokenTree::Ident(ident) = token else { return };
        let word = ident.to_string();
        match role {
            Role::Binding if count_uses(&word) == 0 && !word.starts_with('_') => {
                *ident = Ident::new(&format!("_{}", word.trim_start_matches("r#")), ident.span());
            }
            Role::Binding => bound.push(word),
            // A variable must keep its hygiene, or a `macro_rules!` could confuse it with another.
            Role::Bare if bound.contains(&word) || count_uses(&word) > 1 => {}
            _ => *ident = name(ident),
        }
    })
}

#[derive(Clone, Copy)]
enum Role {
    /// A variable that a pattern declares.
    Binding,
    /// A lower-case name on its own, which may be a variable.
    Bare,
    /// A name that is no variable: a type, a member, or a part of a path.
    Item,
    /// A literal, in which a format string may name a variable.
    Text,
}

/// Lets `visit` see and change each name and literal.
fn rewrite(
    stream: TokenStream,
    is_pattern: bool,
    visit: &mut dyn FnMut(&mut TokenTree, Role),
) -> TokenStream {
    let mut tokens = Vec::from_iter(stream);
    let mut in_pattern = is_pattern;
    for at in 0..tokens.len() {
        let mark = |offset: isize| match tokens.get(at.wrapping_add_signed(offset)) {
            Some(TokenTree::Punct(punct)) => punct.as_char(),
            Some(TokenTree::Group(_)) => '(',
            Some(_) => 'a',
            None => ' ',
        };
        let (before, after) = ([mark(-2), mark(-1)], [mark(1), mark(2)]);
        let role = match &tokens[at] {
            TokenTree::Punct(punct) => {
                in_pattern = match punct.as_char() {
                    // After an operand, it is "or", or it ends a closure's parameters.
                    '|' => is_pattern || !in_pattern && matches!(before[1], ' ' | ',' | '='),
                    ':' if before[1] == ':' || after[0] == ':' => in_pattern,
                    ':' | '=' | ';' => false,
                    _ => in_pattern,
                };
                continue;
            }
            TokenTree::Group(group) => {
                // In most patterns that can fail, a lower-case name may be a constant.
                let is_pattern = group.delimiter() == Delimiter::Parenthesis
                    && match tokens[..at].last().map(TokenTree::to_string) {
                        Some(name) if name == "Err" => after[0] == '=' && after[1] != '=',
                        Some(name) => in_pattern && !name.starts_with(char::is_uppercase),
                        None => in_pattern,
                    };
                let inner = rewrite(group.stream(), is_pattern, visit);
                // rustc heeds the invisible groups of `macro_rules!` only in brackets left as they are.
                if !has_invisible_group(group) {
                    let mut rewritten = Group::new(group.delimiter(), inner);
                    rewritten.set_span(group.span());
                    tokens[at] = rewritten.into();
                }
                continue;
            }
            TokenTree::Literal(_) => Role::Text,
            TokenTree::Ident(ident) => {
                let word = ident.to_string();
                let is_macro = after == ['!', '('];
                if UNTOUCHED.split(' ').any(|it| it == word) || before[1] == '\'' || is_macro {
                    let starts_statement = !matches!(before[1], 'a' | '&' | '>') && after[0] != '<';
                    in_pattern = match word.as_str() {
                        "let" | "for" => starts_statement,
                        _ => in_pattern && word != "in",
                    };
                    continue;
                }
                let is_member = before[1] == '.' && before[0] != '.';
                let is_in_path = before == [':', ':'] || after == [':', ':'];
                if is_member || is_in_path || word.starts_with(char::is_uppercase) {
                    Role::Item
                } else if in_pattern && after[0] != '(' {
                    Role::Binding
                } else {
                    Role::Bare
                }
            }
        };
        visit(&mut tokens[at], role);
    }
    TokenStream::from_iter(tokens)
}

/// Whether `group` holds an invisible group that is more than a path or a literal.
fn has_invisible_group(group: &Group) -> bool {
    let is_operator = |token: TokenTree| match token {
        TokenTree::Punct(mark) => !matches!(mark.as_char(), ':' | '\''),
        token => matches!(token, TokenTree::Group(_)),
    };
    group.stream().into_iter().any(|token| {
        let TokenTree::Group(inner) = token else { return false };
        inner.delimiter() == Delimiter::None && inner.stream().into_iter().any(is_operator)
            || has_invisible_group(&inner)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_unused_variables_are_renamed() {
        let table = r#"
            |lex| true -> |_lex| true
            |lex: &mut Scanner<u8, t>| 1 -> |_lex: &mut Scanner<u8, t>| 1
            |s| f(s).map_err(|e| E).map(|(a, b)| b) -> |s| f(s).map_err(|_e| E).map(|(_a, b)| b)
            |s| { let mut x = s.x; for i in y {} } -> |s| { let mut _x = s.x; for _i in y {} }
            |s| match f(s) { Ok(v) => v, Err(e) => g } -> |s| match f(s) { Ok(v) => v, Err(_e) => g }
            |s| { let (n, w) = f(s); format!("{n:w$}") } -> same
            |s| { let n = s.a | b | c || d; P { n } } -> same
            |s| match s { n if f(limit) => 0..n } -> same
            |s| match f(s) { Some(constant) => 1, _ => 2 } -> same
            Box<dyn for<'a> Fn(&'a str)> -> same
            |s| matches!(s.f(), | a::b | C) -> same
        "#;
        for line in table.trim().lines() {
            let (written, expected) = line.split_once(" -> ").unwrap();
            let expected = if expected == "same" { written } else { expected };
            let [written, expected]: [super::TokenStream; 2] =
                [written, expected].map(|code| code.parse().unwrap());
            assert_eq!(super::code(&written).to_string(), expected.to_string());
        }
    }
}
