//! Whether control may never get past some code, as far as its syntax tells.
//!
//! A call that the file does not explain may be of a function that returns `!`, so it counts.

use std::collections::BTreeSet;

use syn::spanned::Spanned;
use syn::{Expr, Stmt};

/// The names of the functions in a `.l` file.
#[derive(Clone, Copy)]
pub(in crate::codegen) struct Functions<'a> {
    pub(in crate::codegen) declared: &'a BTreeSet<&'a str>,
    /// Those that return `!`.
    pub(in crate::codegen) never_returning: &'a BTreeSet<&'a str>,
}

/// Lex's words, and the functions, methods and macros of `std` that are usual in an action.
const RETURNING: &str = "unput yy_include yy_pop_state yy_push_state yy_set_bol yy_top_state \
    yyinput yyless yymore yyrestart assert assert_eq assert_ne clear clone dbg debug_assert \
    debug_assert_eq debug_assert_ne default drop eprint eprintln expect extend extend_from_slice \
    format from insert into len matches new pop print println push push_str remove replace take \
    to_owned to_string to_vec truncate unwrap vec write writeln";

/// Paths that start so lead into `std`.
const STANDARD: &str = "std core alloc String Vec Box str char u8 u16 u32 u64 usize i32 i64 f64";

/// Those in `std` that do not return.
const ENDING: &str = "abort exit panic panic_any resume_unwind todo unimplemented unreachable";

fn lists(list: &str, name: &syn::Ident) -> bool {
    list.split(' ').any(|known| name == known)
}

impl Functions<'_> {
    pub(super) fn statement_may_diverge(&self, statement: &Stmt) -> bool {
        match statement {
            Stmt::Expr(expression, _) => self.may_diverge(expression),
            Stmt::Macro(call) => self.may_not_return(&call.mac.path),
            Stmt::Local(local) => local.init.as_ref().is_some_and(|it| self.may_diverge(&it.expr)),
            Stmt::Item(_) => false,
        }
    }

    pub(super) fn may_diverge(&self, expression: &Expr) -> bool {
        let block = |it: &syn::Block| it.stmts.iter().any(|it| self.statement_may_diverge(it));
        match expression {
            Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
            Expr::Path(word) => word.path.is_ident("REJECT"),
            Expr::Macro(call) => self.may_not_return(&call.mac.path),
            Expr::Call(call) => called(call).is_some_and(|path| self.may_not_return(path)),
            Expr::MethodCall(call) => match self.returns(&call.method) {
                Some(returns) => !returns,
                // Only the user's own types could have such a method.
                None => call.receiver.span().source_text().is_some_and(|it| it.contains("extra")),
            },
            Expr::Paren(inner) => self.may_diverge(&inner.expr),
            Expr::Unsafe(inner) => block(&inner.block),
            Expr::Block(inner) => inner.label.is_none() && block(&inner.block),
            Expr::If(choice) => {
                block(&choice.then_branch)
                    && choice.else_branch.as_ref().is_some_and(|(_, other)| self.may_diverge(other))
            }
            Expr::Match(choice) => choice.arms.iter().all(|arm| self.may_diverge(&arm.body)),
            Expr::Loop(repeated) => {
                repeated.body.span().source_text().is_some_and(|text| !text.contains("break"))
            }
            _ => false,
        }
    }

    fn may_not_return(&self, path: &syn::Path) -> bool {
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return false;
        };
        let is_constructor = last.ident.to_string().starts_with(char::is_uppercase);
        let is_standard = lists(STANDARD, &first.ident) && !lists(ENDING, &last.ident);
        !is_constructor && !is_standard && self.returns(&last.ident) != Some(true)
    }

    /// Whether a function of this name returns, if that is known.
    fn returns(&self, name: &syn::Ident) -> Option<bool> {
        let text = name.to_string();
        if self.declared.contains(&*text) {
            Some(!self.never_returning.contains(&*text))
        } else {
            lists(RETURNING, name).then_some(true)
        }
    }
}

/// Whether `path` is not a macro of `std`, and so may stand for any code.
pub(super) fn is_unknown_macro(path: &syn::Path) -> bool {
    !path.segments.last().is_some_and(|it| lists(RETURNING, &it.ident) || lists(ENDING, &it.ident))
}

/// The function that is called, if it is named by a path.
pub(in crate::codegen) fn called(call: &syn::ExprCall) -> Option<&syn::Path> {
    if let Expr::Path(named) = &*call.func { Some(&named.path) } else { None }
}
