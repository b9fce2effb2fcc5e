//! Keeps C's habits in an action, such as `return (X);`, from being warnings.
//!
//! A blanket `#[allow]` would be an error in a crate that forbids the lint. So an action gets one
//! only for a lint that its own code may set off.

use std::collections::BTreeSet;
use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Stmt};

use super::diverges::{called, is_unknown_macro};
use super::snippet::Snippet;

/// The lints to allow for `statements`, which are those of `snippet`.
pub(super) fn needed(snippet: &mut Snippet, statements: &[Stmt]) -> BTreeSet<&'static str> {
    let mut finder = Finder { snippet, lints: BTreeSet::new(), let_end: None, nested: None };
    finder.statements(statements);
    finder.lints
}

struct Finder<'a, 'b> {
    snippet: &'b mut Snippet<'a>,
    lints: BTreeSet<&'static str>,
    /// In the pattern of a `let` with a value: where the statement ends.
    let_end: Option<usize>,
    /// The innermost closure or item, in which rustc may report unused variables.
    nested: Option<Range<usize>>,
}

impl Finder<'_, '_> {
    fn note(&mut self, lint: &'static str, is_set_off: bool) {
        self.lints.extend(is_set_off.then_some(lint));
    }

    fn statements(&mut self, statements: &[Stmt]) {
        let runs = |it: &&Stmt| !matches!(it, Stmt::Item(_) | Stmt::Expr(Expr::Verbatim(_), _));
        let mut before_last = statements.iter().filter(runs).rev().skip(1);
        let context = self.snippet.context;
        self.note("unreachable_code", before_last.any(|it| context.statement_may_diverge(it)));
        if let Some(Stmt::Expr(value, None)) = statements.last() {
            self.whole_value(value);
        }
        statements.iter().for_each(|statement| self.visit_stmt(statement));
    }

    /// For an expression in a place where it needs neither parentheses nor braces.
    fn whole_value(&mut self, value: &Expr) {
        self.note("unused_parens", matches!(value, Expr::Paren(_)));
        if let Expr::Block(inner) = value
            && matches!(inner.block.stmts[..], [Stmt::Expr(_, None)])
        {
            let range = inner.block.brace_token.span.join().byte_range();
            // The braces of a whole action become those of its `if true`.
            let text = self.snippet.text();
            self.note("unused_braces", range.start > 0 && !text[range].contains('\n'));
        }
    }
}

impl Visit<'_> for Finder<'_, '_> {
    fn visit_block(&mut self, block: &syn::Block) {
        self.statements(&block.stmts);
    }

    fn visit_item(&mut self, item: &syn::Item) {
        let outer = self.nested.replace(item.span().byte_range());
        visit::visit_item(self, item);
        self.nested = outer;
    }

    fn visit_local(&mut self, local: &syn::Local) {
        let has_value = local.init.is_some() && local.attrs.is_empty();
        self.let_end = has_value.then(|| local.semi_token.span.byte_range().end);
        self.visit_pat(&local.pat);
        self.let_end = None;
        if let Some(init) = &local.init {
            self.note(
                "unused_parens",
                matches!(*init.expr, Expr::Paren(_)) && init.diverge.is_none(),
            );
            self.visit_local_init(init);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if is_unknown_macro(&call.path) {
            self.lints.extend(["unreachable_code", "unused_braces", "unused_mut", "unused_parens"]);
        }
    }

    fn visit_receiver(&mut self, receiver: &syn::Receiver) {
        self.note("unused_mut", quote::quote!(#receiver).to_string().starts_with("mut"));
    }

    fn visit_type_paren(&mut self, inner: &syn::TypeParen) {
        self.note("unused_parens", true);
        visit::visit_type_paren(self, inner);
    }

    fn visit_pat_paren(&mut self, pattern: &syn::PatParen) {
        self.note("unused_parens", !matches!(*pattern.pat, syn::Pat::Or(_) | syn::Pat::Range(_)));
        visit::visit_pat_paren(self, pattern);
    }

    fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
        let name = binding.ident.to_string();
        if let Some(nested) = self.nested.clone()
            && name.starts_with(char::is_lowercase)
        {
            let words =
                self.snippet.text()[nested].split(|c: char| !c.is_alphanumeric() && c != '_');
            self.note("unused_variables", words.filter(|word| *word == name).count() == 1);
        }
        self.note("unused_assignments", self.nested.is_some() && binding.mutability.is_some());
        // Only rustc can tell whether `mut` is needed, so it is made so where that can be done.
        match self.let_end {
            _ if binding.mutability.is_none() || binding.by_ref.is_some() => {}
            Some(end) => self.snippet.edits.insert(end, format!(" _ = &mut {name};")),
            None => self.note("unused_mut", true),
        }
        visit::visit_pat_ident(self, binding);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.note("unused_parens", matches!(*arm.body, Expr::Paren(_)));
        visit::visit_arm(self, arm);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        let outer = self.nested.clone();
        match expression {
            Expr::If(syn::ExprIf { cond: value, .. })
            | Expr::While(syn::ExprWhile { cond: value, .. })
            | Expr::Match(syn::ExprMatch { expr: value, .. })
            | Expr::ForLoop(syn::ExprForLoop { expr: value, .. })
            | Expr::Let(syn::ExprLet { expr: value, .. })
            | Expr::Index(syn::ExprIndex { index: value, .. })
            | Expr::Break(syn::ExprBreak { expr: Some(value), .. })
            | Expr::Assign(syn::ExprAssign { right: value, .. }) => self.whole_value(value),
            Expr::Binary(binary) if assigns(&binary.op) => self.whole_value(&binary.right),
            Expr::Return(syn::ExprReturn { expr: Some(value), .. }) => {
                self.whole_value(value);
                // `return yyterminate()` becomes a single `return`.
                let stops = matches!(&**value, Expr::Call(call) if called(call).is_some_and(|path| path.is_ident("yyterminate")));
                self.note("unreachable_code", self.snippet.context.may_diverge(value) && !stops);
            }
            Expr::Call(syn::ExprCall { args, .. })
            | Expr::MethodCall(syn::ExprMethodCall { args, .. }) => {
                args.iter().for_each(|argument| self.whole_value(argument));
            }
            Expr::Closure(closure) => {
                self.note("unused_parens", matches!(*closure.body, Expr::Paren(_)));
                self.nested = Some(closure.span().byte_range());
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
        self.nested = outer;
    }
}

/// Whether it is `+=` or one of its kin.
fn assigns(operator: &BinOp) -> bool {
    let compares = matches!(operator, BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Le(_) | BinOp::Ge(_));
    !compares && quote::quote!(#operator).to_string().ends_with('=')
}
