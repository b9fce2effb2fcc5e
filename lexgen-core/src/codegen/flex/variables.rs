//! How some code uses lex's variables, such as `yylineno`, as far as its syntax tells.
//!
//! An action has `yytext`, `yyleng` and `yylineno` as locals, which borrow nothing from `yy`. Where
//! a local could be stale, as after a call of a helper, each use asks `yy` instead. A helper always asks.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Lit, Token};

use super::context::Context;
use super::snippet::as_rust;
use crate::codegen::lints::action::assigns;
use crate::codegen::lints::diverges::called;
use crate::frontend::rust_file::is_mark;

pub(super) const VARIABLES: [&str; 6] =
    ["yytext", "yyleng", "yylineno", "yyextra", "YY_START", "YYSTATE"];

/// The methods of `yy` that change neither the match nor the line.
const HARMLESS: &str = "as_str at_bol begin condition extra include include_depth line more pop \
    push remainder restart set_bol span text top";

/// Offsets count from the start of the snippet, as those of its tokens do.
#[derive(Default)]
pub(super) struct Uses {
    /// Where such a name is the user's own: a variable, a field, or a named argument.
    pub(super) own: BTreeSet<usize>,
    /// Where one is assigned to, or borrowed as `&mut`.
    pub(super) written: BTreeSet<usize>,
    /// Where one is both a field and its value, as in `At { yylineno }`.
    pub(super) shorthand: BTreeSet<usize>,
    pub(super) captures: Vec<Capture>,
    /// Each use, with its offset. One that may run after later code has the greatest offset.
    reads: Vec<(&'static str, usize)>,
    written_names: BTreeSet<&'static str>,
    /// The first offset after code that is given `yy`, and so may change any variable.
    first_escape: Option<usize>,
    /// The first offset after a `yyless`, `yyinput` or `unput`.
    first_move: Option<usize>,
}

/// A variable that a format string names, as in `print!("{yylineno}")`.
pub(super) struct Capture {
    pub(super) name: &'static str,
    pub(super) macro_name: String,
    pub(super) call: Range<usize>,
    /// The end of the macro's last argument.
    pub(super) last_argument_end: usize,
}

impl Uses {
    /// For a body of statements, in which `parameters` are the user's own names.
    pub(super) fn find(context: &Context, body: TokenStream, parameters: BTreeSet<&str>) -> Self {
        let bound = parameters.into_iter().map(str::to_owned).collect();
        let mut finder = Finder { context, uses: Self::default(), bound, is_deferred: false };
        finder.tokens(as_rust(body));
        finder.uses
    }

    pub(super) fn writes(&self, name: &str) -> bool {
        self.written_names.contains(name)
    }

    /// Whether a local would hold the right value at each use. Those for `yytext` and `yyleng` are
    /// assigned again by the words that move the match's end.
    pub(super) fn fits_local(&self, name: &str) -> bool {
        let is_line = name == "yylineno";
        let change = self.first_escape.into_iter().chain(self.first_move.filter(|_| is_line)).min();
        let is_stale =
            |&(read, at): &(&str, usize)| read == name && change.is_some_and(|it| it <= at);
        !(is_line && self.writes(name) || self.reads.iter().any(is_stale))
    }
}

struct Finder<'a> {
    context: &'a Context<'a>,
    uses: Uses,
    /// The user's variables that are in scope.
    bound: Vec<String>,
    /// Whether this is in a loop, or in a closure that may be called later.
    is_deferred: bool,
}

fn start(token: &impl Spanned) -> usize {
    token.span().byte_range().start
}

fn lone_name(expression: &Expr) -> Option<&Ident> {
    if let Expr::Path(it) = expression { it.path.get_ident() } else { None }
}

fn is_yy(expression: &Expr) -> bool {
    lone_name(expression).is_some_and(|name| name == "yy")
}

fn keep_first(first: &mut Option<usize>, offset: usize) {
    *first = Some(first.map_or(offset, |first| first.min(offset)));
}

impl Finder<'_> {
    fn is_bound(&self, name: &str) -> bool {
        self.bound.iter().any(|bound| bound == name) || self.context.functions.contains(name)
    }

    /// The variable of lex that `name` stands for here.
    fn variable(&self, name: &Ident) -> Option<&'static str> {
        VARIABLES.iter().copied().find(|&known| name == known && !self.is_bound(known))
    }

    fn read(&mut self, variable: &'static str, offset: usize) {
        self.uses.reads.push((variable, if self.is_deferred { usize::MAX } else { offset }));
    }

    fn name(&mut self, name: &Ident) {
        match self.variable(name) {
            Some(variable) => self.read(variable, start(name)),
            None if name == "yy" => keep_first(&mut self.uses.first_escape, start(name)),
            None => _ = self.uses.own.insert(start(name)),
        }
    }

    /// Notes the variables in `place`, which may be the left side of a destructuring assignment.
    fn write(&mut self, place: &Expr) {
        match place {
            Expr::Paren(it) => self.write(&it.expr),
            Expr::Tuple(syn::ExprTuple { elems, .. })
            | Expr::Array(syn::ExprArray { elems, .. })
            | Expr::Call(syn::ExprCall { args: elems, .. }) => {
                elems.iter().for_each(|element| self.write(element));
            }
            Expr::Struct(it) => it.fields.iter().for_each(|field| self.write(&field.expr)),
            _ => self.borrow_mutably(place),
        }
    }

    fn borrow_mutably(&mut self, place: &Expr) {
        if let Some(variable) = lone_name(place).and_then(|name| self.variable(name)) {
            self.uses.written.insert(start(place));
            self.uses.written_names.insert(variable);
        }
    }

    fn scoped(&mut self, is_deferred: bool, visit: impl FnOnce(&mut Self)) {
        let outer = (self.bound.len(), self.is_deferred);
        self.is_deferred |= is_deferred;
        visit(self);
        self.bound.truncate(outer.0);
        self.is_deferred = outer.1;
    }

    /// The arguments of a call that ends at `end`. All are evaluated before the call can change `yy`.
    fn arguments(&mut self, arguments: &Punctuated<Expr, Token![,]>, end: usize) {
        for argument in arguments {
            match argument {
                _ if is_yy(argument) => keep_first(&mut self.uses.first_escape, end),
                Expr::Closure(it) => self.scoped(false, |this| visit::visit_expr_closure(this, it)),
                _ => self.visit_expr(argument),
            }
        }
    }

    /// Code that may be statements, or anything that a macro takes.
    fn tokens(&mut self, tokens: TokenStream) {
        if let Ok(statements) = Block::parse_within.parse2(tokens.clone()) {
            return self.scoped(false, |this| statements.iter().for_each(|it| this.visit_stmt(it)));
        }
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let call = || {
                syn::parse2(tokens[index.checked_sub(2)?..=index].iter().cloned().collect()).ok()
            };
            match token {
                TokenTree::Ident(name) => self.name(name),
                TokenTree::Group(group) => match call() {
                    Some(call) => self.visit_macro(&call),
                    None => self.tokens(group.stream()),
                },
                _ => {}
            }
        }
    }

    fn format_string(&mut self, text: &str, call: &syn::Macro, named: &[&Ident]) {
        let text = text.replace("{{", "");
        for name in VARIABLES {
            let is_named_in = |field: &str| {
                let (value, format) = field.split_once(':').unwrap_or((field, ""));
                value.trim_end() == name || format.contains(&format!("{name}$"))
            };
            let mut fields = text.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
            if !fields.any(|(field, _)| is_named_in(field))
                || self.is_bound(name)
                || named.iter().any(|given| *given == name)
            {
                continue;
            }
            let mut arguments = Vec::from_iter(call.tokens.clone());
            arguments.pop_if(|last| is_mark(last, ','));
            let end = call.delimiter.span().close().byte_range().end;
            self.read(name, end);
            self.uses.captures.push(Capture {
                name,
                macro_name: call
                    .path
                    .segments
                    .last()
                    .map(|it| it.ident.to_string())
                    .unwrap_or_default(),
                call: start(&call.path)..end,
                last_argument_end: arguments
                    .last()
                    .map_or(end, |last| last.span().byte_range().end),
            });
        }
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_block(&mut self, block: &Block) {
        self.scoped(false, |this| visit::visit_block(this, block));
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(false, |this| visit::visit_arm(this, arm));
    }

    fn visit_item(&mut self, item: &syn::Item) {
        self.scoped(true, |this| visit::visit_item(this, item));
    }

    /// The value comes first, as it cannot see what the pattern declares.
    fn visit_local(&mut self, local: &syn::Local) {
        local.init.iter().for_each(|init| self.visit_local_init(init));
        self.visit_pat(&local.pat);
    }

    fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
        self.bound.push(binding.ident.to_string());
        self.uses.own.insert(start(&binding.ident));
        visit::visit_pat_ident(self, binding);
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        let offsets = match field.colon_token {
            Some(_) => &mut self.uses.own,
            None => &mut self.uses.shorthand,
        };
        offsets.insert(start(&field.member));
        self.visit_expr(&field.expr);
    }

    fn visit_field_pat(&mut self, field: &syn::FieldPat) {
        self.uses.own.insert(start(&field.member));
        self.visit_pat(&field.pat);
    }

    fn visit_field(&mut self, field: &syn::Field) {
        self.uses.own.extend(field.ident.as_ref().map(start));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if call
            .path
            .get_ident()
            .is_some_and(|name| self.context.macros.contains(&*name.to_string()))
        {
            keep_first(&mut self.uses.first_escape, start(&call.path));
        }
        let Ok(arguments) = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        else {
            for token in call.tokens.clone() {
                if let Ok(text) = syn::parse2::<syn::LitStr>(token.into()) {
                    self.format_string(&text.value(), call, &[]);
                }
            }
            return self.tokens(call.tokens.clone());
        };
        let (mut format, mut named) = (None, Vec::new());
        for argument in &arguments {
            match argument {
                Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) if format.is_none() => {
                    format = Some(text.value());
                }
                Expr::Assign(it) if format.is_some() && lone_name(&it.left).is_some() => {
                    named.extend(lone_name(&it.left));
                    self.uses.own.insert(start(&it.left));
                    self.visit_expr(&it.right);
                }
                _ => self.visit_expr(argument),
            }
        }
        self.format_string(&format.unwrap_or_default(), call, &named);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Path(it) => it.path.get_ident().into_iter().for_each(|name| self.name(name)),
            Expr::Assign(it) => self.write(&it.left),
            Expr::Binary(it) if assigns(&it.op) => self.write(&it.left),
            Expr::Reference(it) if it.mutability.is_some() => self.borrow_mutably(&it.expr),
            Expr::Call(call) => {
                let end = call.paren_token.span.close().byte_range().end;
                let is_call_of = |word| called(call).is_some_and(|path| path.is_ident(word));
                if ["yyless", "yyinput", "unput"].into_iter().any(is_call_of) {
                    keep_first(&mut self.uses.first_move, end);
                }
                self.visit_expr(&call.func);
                return self.arguments(&call.args, end);
            }
            Expr::MethodCall(call) => {
                let end = call.paren_token.span.close().byte_range().end;
                if !is_yy(&call.receiver) {
                    self.visit_expr(&call.receiver);
                } else if !HARMLESS.split(' ').any(|method| call.method == method) {
                    keep_first(&mut self.uses.first_escape, end);
                }
                return self.arguments(&call.args, end);
            }
            Expr::Let(it) => {
                self.visit_expr(&it.expr);
                return self.visit_pat(&it.pat);
            }
            Expr::If(it) => {
                self.scoped(false, |this| {
                    this.visit_expr(&it.cond);
                    this.visit_block(&it.then_branch);
                });
                return it.else_branch.iter().for_each(|(_, other)| self.visit_expr(other));
            }
            Expr::ForLoop(it) => {
                self.visit_expr(&it.expr);
                return self.scoped(true, |this| {
                    this.visit_pat(&it.pat);
                    this.visit_block(&it.body);
                });
            }
            Expr::While(_) | Expr::Loop(_) | Expr::Closure(_) | Expr::Async(_) => {
                return self.scoped(true, |this| visit::visit_expr(this, expression));
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }
}
