//! Questions about plain tokens.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

pub(crate) fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// Whether `word` needs `r#` to be a name, in every edition since 2018.
pub(crate) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = " _ abstract as async await become box break const continue crate do \
        dyn else enum extern false final fn for if impl in let loop macro match mod move mut \
        override priv pub ref return Self self static struct super trait true try type typeof \
        unsafe unsized use virtual where while yield ";
    KEYWORDS.contains(&format!(" {word} "))
}

/// `name` without its `r#`.
pub(crate) fn unraw(name: &Ident) -> String {
    let name = name.to_string();
    name.strip_prefix("r#").unwrap_or(&name).to_owned()
}

/// `'name`.
pub(crate) fn lifetime(name: &Ident) -> TokenStream {
    let mut apostrophe = Punct::new('\'', Spacing::Joint);
    apostrophe.set_span(name.span());
    quote!(#apostrophe #name)
}

/// `stream` without the invisible groups in which `macro_rules!` wraps what it substitutes.
pub(crate) fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.append(&mut flatten(group.stream()));
            }
            token => tokens.push(token),
        }
    }
    tokens
}

/// A `<` after a name opens brackets in a type, and compares in an expression.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Expecting {
    Expression,
    Type,
}

/// How many tokens come before the first comma outside generic arguments and closure parameters.
pub(crate) fn item_length(tokens: &[TokenTree], mut expecting: Expecting) -> usize {
    let mut angles = 0_usize;
    let (mut in_parameters, mut in_cast, mut at_operand) = (false, false, true);
    let mut previous = ' ';
    for (index, token) in tokens.iter().enumerate() {
        let mark = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        let joint = matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        match mark {
            ',' if angles == 0 && !in_parameters => return index,
            '|' if in_parameters => in_parameters = false,
            '|' if at_operand => in_parameters = true,
            '>' if previous == '-' => expecting = Expecting::Type,
            '>' => angles = angles.saturating_sub(1),
            '<' if expecting == Expecting::Type || in_parameters || at_operand || angles > 0 => {
                angles += 1;
            }
            '<' if in_cast && !joint => angles += 1,
            _ => {}
        }
        (at_operand, in_cast) = match token {
            // The second half of `||` or `<<` opens nothing.
            TokenTree::Punct(_) => (
                !(matches!(mark, '?' | '>') || joint && matches!(mark, '|' | '<')),
                in_cast && mark == ':',
            ),
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "as" => (true, true),
                "move" | "if" | "match" => (true, false),
                _ => (false, in_cast && at_operand),
            },
            TokenTree::Group(_) | TokenTree::Literal(_) => (false, false),
        };
        previous = mark;
    }
    tokens.len()
}
