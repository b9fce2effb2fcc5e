//! What to say of options that are unknown, misplaced, or spelled as in logos.

use lexgen_automata::problem::suggest;
use syn::Result;

use super::arguments::Argument;
use crate::frontend::derive::errors::fail;

/// Where an option can stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Position {
    Enum,
    Rule,
    Variant,
    Subpattern,
}

impl Position {
    fn options(self) -> impl Iterator<Item = &'static str> {
        let names = match self {
            Self::Enum => {
                "skip subpattern extras error crate lifetime type utf8 backend modes allow max_states \
                 start dialect kind ignore on_token brackets reports"
            }
            Self::Rule => {
                "callback value priority ignore mode push pop switch more followed_by not_followed_by \
                 and except allow_greedy when until"
            }
            Self::Variant => "error end fallback name callback allow trivia newline indent dedent",
            Self::Subpattern => "and except",
        };
        names.split(' ')
    }

    fn description(self) -> &'static str {
        match self {
            Self::Enum => "in `#[lexer(…)]` on the enum",
            Self::Rule => "after a pattern, inside `#[token(…)]`, `#[regex(…)]` or `skip(…)`",
            Self::Variant => "in `#[lexer(…)]` on a variant",
            Self::Subpattern => "on a subpattern",
        }
    }
}

pub(crate) fn unknown_option<T>(argument: &Argument, place: Position) -> Result<T> {
    let Some(word) = argument.name() else {
        return fail(argument, format!("expected an option{}", suggest("", place.options())));
    };
    let name = word.to_string();
    let home = [Position::Enum, Position::Rule, Position::Variant]
        .into_iter()
        .find(|home| home.options().any(|option| option == name));
    let message = match (name.as_str(), place, home) {
        ("source", Position::Enum, _) => {
            "the input is a `str`, or a `[u8]` with `utf8 = false`; there is no `source`".to_owned()
        }
        ("export_dir", Position::Enum, _) => {
            "there is no `export_dir`; the command `lexgen graph` draws the automaton".to_owned()
        }
        ("trivia", Position::Enum, _) => {
            "write `skip \"pattern\"` for text to drop, or `#[lexer(trivia)]` on a variant"
                .to_owned()
        }
        ("mode", Position::Enum, _) => "declare modes with `modes(A, B)`; \
                                     a skip takes its own as `skip(\"pattern\", mode = A)`"
            .to_owned(),
        ("ignore", Position::Variant, _) => {
            "`ignore` belongs after a pattern, or in `#[lexer(…)]` on the enum for every rule"
                .to_owned()
        }
        ("modes", Position::Rule, _) => "write `mode(A, B)` for a rule in several modes".to_owned(),
        ("skip", Position::Rule, _) => {
            "to drop the match, write `callback = lexgen::skip`".to_owned()
        }
        (_, _, Some(home)) => format!("`{name}` belongs {}", home.description()),
        (_, Position::Rule, _) if argument.word().is_some() || argument.is_list() => format!(
            "unknown option `{name}` (a callback here needs `callback =`){}",
            suggest(&name, place.options())
        ),
        _ => format!("unknown option `{name}`{}", suggest(&name, place.options())),
    };
    fail(word, message)
}

pub(crate) const RENAME_LOGOS: &str = "write `#[lexer(…)]` for `#[logos(…)]`; the options stay, and `dialect = \"logos\"` keeps logos's tokens";
