//! An action as the body of a function, in which `return` yields a token.

use std::collections::BTreeSet;

use proc_macro2::Ident;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, ExprBlock, ExprReturn, Stmt};

use super::context::Context;
use super::snippet::Snippet;
use super::words;
use crate::codegen::lints;
use crate::codegen::lints::diverges::{Functions, called};
use crate::files::Diagnostic;
use crate::frontend::flex::Span;

/// The statements of one action, or of all the code above the first rule.
#[derive(Default)]
pub(super) struct Body {
    statements: String,
    /// The lints that the user's own code sets off.
    allowed: BTreeSet<&'static str>,
    /// Whether it holds `yyterminate()`.
    pub(super) terminates: bool,
    /// Whether it runs for a match, and so has one to reject.
    has_match: bool,
}

impl Body {
    pub(super) fn new(has_match: bool) -> Self {
        Self { has_match, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.statements.is_empty()
    }

    pub(super) fn append(&mut self, context: &Context, span: &Span) -> Result<(), Vec<Diagnostic>> {
        let mut snippet = Snippet::new(context, span)?;
        let statements = snippet.parse(Block::parse_within)?;
        let translated = words::translate_action(&mut snippet, self.has_match);
        self.terminates |= translated.terminates;
        let mut jumps = Jumps { snippet: &mut snippet, loops: 0 };
        statements.iter().for_each(|statement| jumps.visit_stmt(statement));
        let functions =
            Functions { declared: &context.functions, never_returning: &context.never_returning };
        let (text, edits) = (snippet.text(), &mut snippet.edits);
        self.allowed.extend(lints::action::needed(&statements, text, edits, functions));
        snippet.check()?;
        for (name, value) in translated.locals {
            self.statements += &match name {
                // A write to this copy would be lost, so it must not compile.
                "yylineno" => format!("        let {name} = yy.{value};\n"),
                // The borrow makes `mut` needed, whether or not the variable is assigned later.
                _ => format!("        let mut {name} = yy.{value};\n        _ = &mut {name};\n"),
            };
        }
        // `if true` keeps the code after it reachable for rustc, even if the action always returns.
        // It also makes a value that lacks its `return` an error, and not something to drop.
        let is_block = matches!(&statements[..],
            [Stmt::Expr(Expr::Block(ExprBlock { label: None, attrs, .. }), None)] if attrs.is_empty());
        self.statements += &if is_block {
            format!("        if true {}", snippet.finish("        ").trim_start())
        } else {
            format!("        if true {{\n{}        }}\n", snippet.finish("            "))
        };
        Ok(())
    }

    /// The type `name`, whose function `run` has this body. rustc reports no unused variable or
    /// assignment in an impl that is marked as derived, and no `forbid` objects to the mark.
    pub(super) fn declare(self, name: &Ident) -> String {
        let allowed: String = self.allowed.iter().flat_map(|lint| [lint, ", "]).collect();
        format!(
            "\
enum {name} {{}}
#[automatically_derived]
impl YyAction for {name} {{
    #[inline]
    #[allow({allowed}clippy::all)]
    fn run<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s> {{
{}        YyResult::Ok(YyNext::Continue)
    }}
}}

",
            self.statements
        )
    }
}

/// Rewrites each `return` that leaves the action, and refuses C's other ways out of it.
struct Jumps<'a, 'b> {
    snippet: &'b mut Snippet<'a>,
    /// How many loops are around the code being visited.
    loops: usize,
}

impl Jumps<'_, '_> {
    fn is_unput(&self, call: &syn::ExprCall) -> bool {
        self.snippet.context.options.reader && called(call).is_some_and(|it| it.is_ident("unput"))
    }
}

impl Visit<'_> for Jumps<'_, '_> {
    fn visit_item(&mut self, _: &syn::Item) {}

    fn visit_expr(&mut self, expression: &Expr) {
        let is_loop = matches!(expression, Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_));
        match expression {
            // These have returns of their own.
            Expr::Closure(_) | Expr::Async(_) => return,
            Expr::Break(syn::ExprBreak { label: None, .. })
            | Expr::Continue(syn::ExprContinue { label: None, .. })
                if self.loops == 0 =>
            {
                let advice = "this is in no loop; to leave the action and go on scanning, \
                              write `return;`";
                self.snippet.fault = Some((expression.span(), advice));
            }
            // Without this, a loop that only puts text back would never meet its error.
            Expr::Call(call) if self.loops > 0 && self.is_unput(call) => {
                let range = call.span().byte_range();
                let check = "; if yy.has_failed() { return YyResult::Ok(YyNext::Continue); } }";
                self.snippet.edits.insert(range.start, "{ ");
                self.snippet.edits.insert(range.end, check);
            }
            _ => {}
        }
        self.loops += usize::from(is_loop);
        visit::visit_expr(self, expression);
        self.loops -= usize::from(is_loop);
    }

    fn visit_expr_return(&mut self, statement: &ExprReturn) {
        visit::visit_expr_return(self, statement);
        let keyword = statement.return_token.span;
        let edits = &mut self.snippet.edits;
        let Some(value) = &statement.expr else {
            return edits.replace(keyword.byte_range(), "return YyResult::Ok(YyNext::Continue)");
        };
        let called = match &**value {
            Expr::Call(call) => {
                called(call).and_then(syn::Path::get_ident).map(|name| (name, call.args.first()))
            }
            _ => None,
        };
        let range = value.span().byte_range();
        match called {
            Some((name, _)) if name == "yyterminate" => {
                return edits.replace(keyword.byte_range(), "");
            }
            Some((name, error)) if name == "Err" => {
                // The error is converted anyway, and two conversions would be ambiguous.
                if let Some(Expr::MethodCall(call)) = error
                    && call.method == "into"
                {
                    let end = call.paren_token.span.close().byte_range().end;
                    edits.replace(call.dot_token.span.byte_range().start..end, "");
                }
                let opening = "YyResult::Err(::core::convert::From::from";
                edits.replace(name.span().byte_range(), opening);
                return edits.insert(range.end, ")");
            }
            Some((name, _)) if name == "Ok" => {
                edits.replace(name.span().byte_range(), "YyResult::Ok(YyNext::Token");
                edits.insert(range.end, ")");
            }
            _ => {
                let opening = "return YyResult::Ok(YyNext::Token(";
                edits.replace(keyword.byte_range().start..range.start, opening);
                edits.insert(range.end, "))");
            }
        }
        if self.snippet.context.options.token_type.is_none() {
            let advice = "an action that returns a token needs its type; \
                          add `%option token-type=\"Token\"` to the first section";
            self.snippet.fault = Some((keyword, advice));
        }
    }
}
