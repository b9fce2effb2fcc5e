//! What a callback does with its scanner, as far as its tokens show.

use lexgen_automata::spec::Bumps;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::LitStr;

use super::function::Closure;
use crate::frontend::derive::tokens::{flatten, is_punct};

/// What can be seen of a callback's use of its scanner.
#[derive(Default)]
pub(crate) struct Uses {
    pub(crate) calls: Vec<Call>,
    /// The scanner reaches code that cannot be seen from here.
    pub(crate) is_hidden: bool,
    /// The scanner's name may stand for something else too, so `calls` may not be its own.
    pub(crate) is_shadowed: bool,
    calls_bump: bool,
}

/// A call of `group` or `group_span`.
pub(crate) struct Call {
    pub(crate) method: Ident,
    /// If the argument is a literal.
    pub(crate) name: Option<LitStr>,
}

impl Uses {
    /// The scanner's members through which no group can be read.
    const BLIND: &'static str = " slice span extras source remainder bump give_back keep_text \
        then_yield report error_kind mode mode_depth push_mode pop_mode switch_mode ";

    pub(crate) fn of(callback: &TokenStream) -> Self {
        let mut uses = Self::default();
        let closure = Closure::of(callback);
        match (&closure, closure.as_ref().and_then(Closure::first_variable)) {
            (Some(closure), Some(scanner)) => {
                uses.search(&flatten(closure.body.clone()), &scanner.to_string());
            }
            (Some(closure), None) if closure.discards_first() => {}
            _ => uses.is_hidden = true,
        }
        uses
    }

    pub(crate) fn bumps(callback: &TokenStream) -> Bumps {
        let uses = Self::of(callback);
        let is_skip = matches!(&flatten(callback.clone())[..], [.., TokenTree::Ident(last)] if last == "skip");
        match uses {
            Self { calls_bump: true, .. } => Bumps::Yes,
            Self { is_hidden: true, .. } if !is_skip => Bumps::Maybe,
            _ => Bumps::No,
        }
    }

    fn search(&mut self, tokens: &[TokenTree], scanner: &str) {
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.search(&flatten(group.stream()), scanner),
                TokenTree::Ident(name) if name == scanner => {
                    self.is_shadowed |= index > 0 && is_punct(&tokens[index - 1], '.');
                    self.note(&tokens[index + 1..]);
                }
                _ => {}
            }
        }
    }

    /// Notes one use of the scanner, from the tokens after its name.
    fn note(&mut self, after: &[TokenTree]) {
        match after {
            [dot, TokenTree::Ident(method), TokenTree::Group(arguments), ..]
                if is_punct(dot, '.')
                    && (method == "group" || method == "group_span")
                    && arguments.delimiter() == Delimiter::Parenthesis =>
            {
                let name = syn::parse2(arguments.stream()).ok();
                self.calls.push(Call { method: method.clone(), name });
            }
            [dot, TokenTree::Ident(member), ..] if is_punct(dot, '.') => {
                self.calls_bump |= member == "bump";
                self.is_hidden |= !Self::BLIND.contains(&format!(" {member} "));
            }
            _ => (self.is_hidden, self.is_shadowed) = (true, true),
        }
    }
}
