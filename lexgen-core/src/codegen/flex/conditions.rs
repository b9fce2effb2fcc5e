//! Finds the places in an action where a start condition is expected.
//!
//! A name such as `Comment` could as well be a variable or a token, so it is taken for a start
//! condition only in such a place: `BEGIN(if deep { Comment } else { code })`, `YY_START == Comment`.

use proc_macro2::{Delimiter, TokenTree};

use crate::frontend::rust_file::{is_mark, is_word};

/// What the tokens inside some brackets are known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expect {
    Anything,
    /// The argument of `BEGIN` or `yy_push_state`.
    Argument,
    /// A start condition, such as a branch of an `if` in that argument.
    Value,
    /// The arms of a `match` on `YY_START`, or the arguments of `matches!` on it.
    Patterns,
}

/// What `token` is expected to be or to hold, among tokens of which `outer` is expected.
pub(super) fn expectation(
    before: &[TokenTree],
    token: &TokenTree,
    after: &[TokenTree],
    outer: Expect,
) -> Expect {
    let follows = |word| before.last().is_some_and(|last| is_word(last, word));
    let is_block = is_group(token, Delimiter::Brace);
    let ends_value = after.first().is_none_or(|next| is_mark(next, ','));
    if follows("BEGIN") || follows("yy_push_state") {
        return Expect::Argument;
    }
    if let [.., keyword, subject] = before
        && (is_block && is_word(keyword, "match") && is_current(subject)
            || is_word(keyword, "matches")
                && matches!(token, TokenTree::Group(arguments)
                    if arguments.stream().into_iter().next().is_some_and(|first| is_current(&first))))
    {
        return Expect::Patterns;
    }
    let is_value = match outer {
        Expect::Anything => false,
        Expect::Argument if before.is_empty() && after.is_empty() => return Expect::Argument,
        // A branch of an `if` or a `match`, or the last expression of a block.
        Expect::Argument | Expect::Value => {
            let starts_value = before.last().is_none_or(|last| is_mark(last, ';'));
            let is_arm = ends_with_marks(before, ['=', '>']);
            let is_branch = ends_value || after.first().is_some_and(|next| is_word(next, "else"));
            is_block && (is_arm || is_branch) || (starts_value || is_arm) && ends_value
        }
        Expect::Patterns => {
            let starts =
                |last| is_mark(last, ',') || is_mark(last, '|') || is_group(last, Delimiter::Brace);
            let ends = |next| is_mark(next, '=') || is_mark(next, '|') || is_word(next, "if");
            before.last().is_none_or(starts) && after.first().is_none_or(ends)
        }
    };
    if is_value || is_compared(before, after) { Expect::Value } else { Expect::Anything }
}

/// Whether the token between is a whole operand in `YY_START == a`, `a != YY_START` or
/// `yy_top_state() == Some(a)`.
fn is_compared(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let compares =
        |first, second| (is_mark(first, '=') || is_mark(first, '!')) && is_mark(second, '=');
    let goes_on =
        |next| is_group(next, Delimiter::Parenthesis) || ".:!".chars().any(|c| is_mark(next, c));
    match (before, after) {
        ([.., left, first, second], _) if is_current(left) && compares(first, second) => {
            !after.first().is_some_and(goes_on)
        }
        (_, [first, second, right, ..]) if compares(first, second) && is_current(right) => true,
        ([.., left, _, first, second, some], _) => {
            is_word(left, "yy_top_state") && compares(first, second) && is_word(some, "Some")
        }
        _ => false,
    }
}

/// Whether `token` stands for the current start condition.
fn is_current(token: &TokenTree) -> bool {
    is_word(token, "YY_START") || is_word(token, "YYSTATE")
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(super) fn ends_with_marks(tokens: &[TokenTree], [first, second]: [char; 2]) -> bool {
    matches!(tokens, [.., a, b] if is_mark(a, first) && is_mark(b, second))
}
