//! Keeps C's habits in an action, such as `return (X);`, from being warnings.
//!
//! A blanket `#[allow]` would be an error in a crate that forbids the lint. So an action gets one
//! only for a lint that its own code may set off.

use std::collections::BTreeSet;

use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Stmt};

use super::diverges::{Functions, called, is_unknown_macro};
use crate::files::Edits;

/// The lints to allow for `statements`, which were parsed from `text`. Some lints are avoided by
/// `edits` to that text instead.
pub(in crate::codegen) fn needed(
    statements: &[Stmt],
    text: &str,
    edits: &mut Edits,
    functions: Functions,
) -> BTreeSet<&'static str> {
    let (lints, variables) = (BTreeSet::new(), Vec::new());
    let mut finder =
        Finder { text, edits, functions, lints, let_end: None, is_nested: false, variables };
    finder.statements(statements);
    finder.note("unused_variables", finder.variables.iter().any(|it| !it.is_read));
    finder.lints
}

struct Finder<'a, 'b> {
    text: &'a str,
    edits: &'b mut Edits,
    functions: Functions<'a>,
    lints: BTreeSet<&'static str>,
    /// In the pattern of a `let` with a value: where the statement ends.
    let_end: Option<usize>,
    /// Whether this is inside a closure or an item. Only there does rustc report unused variables.
    is_nested: bool,
    /// Those that were declared there, in order.
    variables: Vec<Variable>,
}

struct Variable {
    name: String,
    is_mut: bool,
    is_read: bool,
}

impl Finder<'_, '_> {
    fn note(&mut self, lint: &'static str, is_set_off: bool) {
        self.lints.extend(is_set_off.then_some(lint));
    }

    fn variable(&mut self, name: &(impl PartialEq<String> + ?Sized)) -> Option<&mut Variable> {
        self.variables.iter_mut().rfind(|it| *name == it.name)
    }

    fn read(&mut self, name: &(impl PartialEq<String> + ?Sized)) {
        if let Some(variable) = self.variable(name) {
            variable.is_read = true;
        }
    }

    fn statements(&mut self, statements: &[Stmt]) {
        let runs = |it: &&Stmt| !matches!(it, Stmt::Item(_) | Stmt::Expr(Expr::Verbatim(_), _));
        let mut before_last = statements.iter().filter(runs).rev().skip(1);
        let functions = self.functions;
        self.note("unreachable_code", before_last.any(|it| functions.statement_may_diverge(it)));
        if let Some(Stmt::Expr(value, None)) = statements.last() {
            self.whole_value(value);
        }
        statements.iter().for_each(|statement| self.visit_stmt(statement));
    }

    /// Assigning to a variable does not read it. Assigning to a field may, through a reference.
    fn assignment(&mut self, place: &Expr, value: &Expr) {
        let mut owner = place;
        while let Expr::Field(field) = owner {
            owner = &field.base;
        }
        let name = if let Expr::Path(it) = owner { it.path.get_ident() } else { None };
        let is_mut = name.and_then(|name| self.variable(name)).is_some_and(|it| it.is_mut);
        if !is_mut && !matches!(place, Expr::Path(_)) {
            self.visit_expr(place);
        }
        self.whole_value(value);
        self.visit_expr(value);
    }

    /// For an expression in a place where it needs neither parentheses nor braces.
    fn whole_value(&mut self, value: &Expr) {
        self.note("unused_parens", matches!(value, Expr::Paren(_)));
        if let Expr::Block(inner) = value
            && matches!(inner.block.stmts[..], [Stmt::Expr(_, None)])
        {
            let range = inner.block.brace_token.span.join().byte_range();
            // The braces of a whole action become those of its `if true`.
            let text = self.text;
            self.note("unused_braces", range.start > 0 && !text[range].contains('\n'));
        }
    }
}

impl Visit<'_> for Finder<'_, '_> {
    fn visit_block(&mut self, block: &syn::Block) {
        self.statements(&block.stmts);
    }

    fn visit_item(&mut self, item: &syn::Item) {
        let outer = std::mem::replace(&mut self.is_nested, true);
        visit::visit_item(self, item);
        self.is_nested = outer;
    }

    fn visit_local(&mut self, local: &syn::Local) {
        // The value comes first, as it cannot read what the pattern declares.
        if let Some(init) = &local.init {
            self.note(
                "unused_parens",
                matches!(*init.expr, Expr::Paren(_)) && init.diverge.is_none(),
            );
            self.visit_local_init(init);
        }
        self.note("unused_assignments", self.is_nested && local.init.is_none());
        let has_value = local.init.is_some() && local.attrs.is_empty();
        self.let_end = has_value.then(|| local.semi_token.span.byte_range().end);
        self.visit_pat(&local.pat);
        self.let_end = None;
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if is_unknown_macro(&call.path) {
            self.lints.extend(["unreachable_code", "unused_braces", "unused_mut", "unused_parens"]);
        }
        // A format string can read a variable too.
        let text = call.tokens.to_string();
        text.split(|c: char| !c.is_alphanumeric() && c != '_').for_each(|word| self.read(word));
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
        let is_mut = binding.mutability.is_some();
        if self.is_nested && name.starts_with(char::is_lowercase) {
            self.variables.push(Variable { name: name.clone(), is_mut, is_read: false });
        }
        self.note("unused_assignments", self.is_nested && is_mut);
        // Only rustc can tell whether `mut` is needed, so it is made so where that can be done.
        match self.let_end {
            _ if !is_mut || binding.by_ref.is_some() => {}
            Some(end) => self.edits.insert(end, format!(" _ = &mut {name};")),
            None => self.note("unused_mut", true),
        }
        visit::visit_pat_ident(self, binding);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.note("unused_parens", matches!(*arm.body, Expr::Paren(_)));
        visit::visit_arm(self, arm);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        let outer = self.is_nested;
        match expression {
            Expr::Path(it) => it.path.get_ident().into_iter().for_each(|name| self.read(name)),
            Expr::If(syn::ExprIf { cond: value, .. })
            | Expr::While(syn::ExprWhile { cond: value, .. })
            | Expr::Match(syn::ExprMatch { expr: value, .. })
            | Expr::ForLoop(syn::ExprForLoop { expr: value, .. })
            | Expr::Let(syn::ExprLet { expr: value, .. })
            | Expr::Index(syn::ExprIndex { index: value, .. })
            | Expr::Break(syn::ExprBreak { expr: Some(value), .. }) => self.whole_value(value),
            Expr::Assign(it) => return self.assignment(&it.left, &it.right),
            Expr::Binary(it) if assigns(&it.op) => return self.assignment(&it.left, &it.right),
            Expr::Return(syn::ExprReturn { expr: Some(value), .. }) => {
                self.whole_value(value);
                // `return yyterminate()` becomes a single `return`.
                let stops = matches!(&**value, Expr::Call(call) if called(call).is_some_and(|path| path.is_ident("yyterminate")));
                self.note("unreachable_code", self.functions.may_diverge(value) && !stops);
            }
            Expr::Call(syn::ExprCall { args, .. })
            | Expr::MethodCall(syn::ExprMethodCall { args, .. }) => {
                args.iter().for_each(|argument| self.whole_value(argument));
            }
            Expr::Closure(closure) => {
                self.note("unused_parens", matches!(*closure.body, Expr::Paren(_)));
                self.is_nested = true;
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
        self.is_nested = outer;
    }
}

/// Whether it is `+=` or one of its kin.
pub(in crate::codegen) fn assigns(operator: &BinOp) -> bool {
    let compares = matches!(operator, BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Le(_) | BinOp::Ge(_));
    !compares && quote::quote!(#operator).to_string().ends_with('=')
}
