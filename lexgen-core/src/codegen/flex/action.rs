//! An action as the body of a function: lex's words become calls, and `return` wraps its token.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, ExprBlock, ExprReturn, Stmt};

use super::names::Names;
use super::snippet::Snippet;
use crate::files::Diagnostic;
use crate::frontend::flex::Span;
use crate::frontend::rust_file::{is_mark, is_word};

/// The variables that an action can read, and their values.
const VARIABLES: [(&str, &str); 3] =
    [("yytext", "yy.text()"), ("yyleng", "yy.text().len()"), ("yylineno", "yy.line()")];

pub(super) struct Action<'a> {
    snippet: Snippet<'a>,
    /// Those that the action mentions.
    variables: Vec<(&'static str, &'static str)>,
    is_block: bool,
    /// The value, if the action only returns a constant.
    pub(super) constant: Option<&'a str>,
    /// Whether it holds `yyterminate()`.
    pub(super) terminates: bool,
}

impl<'a> Action<'a> {
    pub(super) fn new(names: &'a Names<'a>, span: &Span) -> Result<Self, Vec<Diagnostic>> {
        let snippet = Snippet::new(names.file, span)?;
        let (text, tokens) = (snippet.text(), snippet.tokens.clone());
        let statements = snippet.parse(Block::parse_within, with_parentheses(tokens.clone()))?;
        let action = Self {
            snippet,
            variables: VARIABLES.into_iter().filter(|(name, _)| text.contains(name)).collect(),
            is_block: matches!(statements[..], [Stmt::Expr(Expr::Block(_), _)]),
            constant: constant(&statements).map(|value| &text[value.span().byte_range()]),
            terminates: false,
        };
        let mut translator = Translator { names, action, fault: None };
        translator.words(&Vec::from_iter(tokens), false);
        statements.iter().for_each(|statement| translator.visit_stmt(statement));
        match translator.fault {
            Some((place, message)) => Err(translator.action.snippet.error(place, message)),
            None => Ok(translator.action),
        }
    }

    pub(super) fn into_statements(self) -> String {
        let bind = |(name, value): &(&str, &str)| format!("    let mut {name} = {value};\n");
        let variables: String = self.variables.iter().map(bind).collect();
        if self.is_block {
            return variables + &self.snippet.finish("    ");
        }
        // In a block, a value that lacks its `return` is an error and is not dropped.
        format!("{variables}    {{\n{}    }}\n", self.snippet.finish("        "))
    }
}

/// `BEGIN NAME` as `BEGIN(NAME)`, which is Rust.
fn with_parentheses(tokens: TokenStream) -> TokenStream {
    let mut after_begin = false;
    let mend = |token: TokenTree| {
        let needs_them = std::mem::replace(&mut after_begin, is_word(&token, "BEGIN"));
        let mut group = match &token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_parentheses(group.stream()))
            }
            TokenTree::Ident(_) | TokenTree::Literal(_) if needs_them => {
                Group::new(Delimiter::Parenthesis, token.clone().into())
            }
            _ => return token,
        };
        group.set_span(token.span());
        group.into()
    };
    tokens.into_iter().map(mend).collect()
}

/// The value of an action such as `{ return Token::Plus; }` or `return 7;`.
fn constant(statements: &[Stmt]) -> Option<&Expr> {
    match statements {
        [Stmt::Expr(Expr::Block(ExprBlock { block, .. }), _)] => constant(&block.stmts),
        [Stmt::Expr(Expr::Return(ExprReturn { expr: Some(value), .. }), _)] => match &**value {
            Expr::Lit(_) => Some(value),
            Expr::Path(named) => {
                let name = named.path.segments.last()?.ident.to_string();
                name.starts_with(char::is_uppercase).then_some(value)
            }
            _ => None,
        },
        _ => None,
    }
}

struct Translator<'a> {
    names: &'a Names<'a>,
    action: Action<'a>,
    fault: Option<(proc_macro2::Span, &'static str)>,
}

impl Translator<'_> {
    /// Works on tokens, so that it reaches into the arguments of macros.
    fn words(&mut self, tokens: &[TokenTree], takes_condition: bool) {
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let names_condition = before
                .last()
                .is_some_and(|word| is_word(word, "BEGIN") || is_word(word, "yy_push_state"));
            let is_condition = names_condition || (takes_condition && tokens.len() == 1);
            match token {
                TokenTree::Group(group) => {
                    self.words(&Vec::from_iter(group.stream()), names_condition)
                }
                TokenTree::Ident(word) if !is_qualified(before) => {
                    self.word(word, after.first(), is_condition);
                }
                TokenTree::Literal(zero) if is_condition && zero.to_string() == "0" => {
                    self.replace(zero.span(), "StartCondition::INITIAL", "", None);
                }
                _ => {}
            }
        }
    }

    fn word(&mut self, word: &Ident, next: Option<&TokenTree>, is_condition: bool) {
        let call = next.filter(|next| {
            matches!(next, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)
        });
        let refresh = || -> String {
            self.action
                .variables
                .iter()
                .map(|(name, value)| format!(" {name} = {value};"))
                .collect()
        };
        let name = word.to_string();
        let (opening, closing, last) = match (name.as_str(), call) {
            ("yyextra", _) => ("yy.scanner.extras.extra".to_owned(), String::new(), None),
            ("YY_START" | "YYSTATE", _) => ("yy.condition()".to_owned(), String::new(), None),
            ("BEGIN", None) => {
                if !matches!(next, Some(TokenTree::Ident(_) | TokenTree::Literal(_))) {
                    self.fault = Some((word.span(), "expected a start condition after `BEGIN`"));
                }
                ("yy.begin(".to_owned(), ")".to_owned(), next)
            }
            ("BEGIN", _) => ("yy.begin".to_owned(), String::new(), None),
            ("yy_push_state", Some(_)) => ("yy.push".to_owned(), "?".to_owned(), call),
            ("yy_pop_state", Some(_)) => ("yy.pop".to_owned(), "?".to_owned(), call),
            ("yy_top_state", Some(_)) => ("yy.top".to_owned(), String::new(), None),
            ("yymore", Some(_)) => ("yy.more".to_owned(), String::new(), None),
            ("yyless", Some(_)) => ("({ yy.less".to_owned(), format!(";{} }})", refresh()), call),
            ("yyinput", Some(_)) => {
                ("({ let byte = yy.input".to_owned(), format!(";{} byte }})", refresh()), call)
            }
            ("yyterminate", Some(_)) => {
                self.action.terminates = true;
                ("return YyResult::Ok(YyNext::stop".to_owned(), ")".to_owned(), call)
            }
            ("ECHO", _) => {
                if !self.names.echoes {
                    let advice = "`ECHO` has nowhere to write; add `%option echo` for standard \
                                  output, or `%option echo=\"function\"`";
                    self.fault = Some((word.span(), advice));
                }
                ("yy_echo(yy)?".to_owned(), String::new(), None)
            }
            _ => {
                // A lower-case name could as well be a variable.
                let is_plain = is_condition || !name.contains(char::is_lowercase);
                let variant = self.names.conditions.iter().find(|known| is_plain && *known == word);
                let Some(variant) = variant else { return };
                (format!("StartCondition::{variant}"), String::new(), None)
            }
        };
        self.replace(word.span(), &opening, &closing, last);
    }

    /// Puts `opening` in place of `word`, and `closing` after the token `last`.
    fn replace(
        &mut self,
        word: proc_macro2::Span,
        opening: &str,
        closing: &str,
        last: Option<&TokenTree>,
    ) {
        self.action.constant = None;
        self.action.snippet.edits.replace(word.byte_range(), opening);
        if let Some(last) = last {
            self.action.snippet.edits.insert(last.span().byte_range().end, closing);
        }
    }
}

/// After `.` or `::`, but not `..`.
fn is_qualified(before: &[TokenTree]) -> bool {
    match before {
        [.., first, second] if is_mark(first, '.') && is_mark(second, '.') => false,
        [.., first, second] if is_mark(first, ':') && is_mark(second, ':') => true,
        _ => before.last().is_some_and(|last| is_mark(last, '.')),
    }
}

/// Closures, `async` blocks and items have returns of their own.
impl Visit<'_> for Translator<'_> {
    fn visit_expr_closure(&mut self, _: &syn::ExprClosure) {}

    fn visit_expr_async(&mut self, _: &syn::ExprAsync) {}

    fn visit_item(&mut self, _: &syn::Item) {}

    fn visit_expr_return(&mut self, statement: &ExprReturn) {
        visit::visit_expr_return(self, statement);
        let keyword = statement.return_token.span;
        let edits = &mut self.action.snippet.edits;
        let Some(value) = &statement.expr else {
            return edits.replace(keyword.byte_range(), "return YyResult::Ok(YyNext::Continue)");
        };
        let called = match &**value {
            Expr::Call(syn::ExprCall { func, .. }) => match &**func {
                Expr::Path(named) => named.path.get_ident(),
                _ => None,
            },
            _ => None,
        };
        let range = value.span().byte_range();
        match called {
            Some(name) if name == "yyterminate" => return edits.replace(keyword.byte_range(), ""),
            Some(name) if name == "Err" => {
                edits
                    .replace(name.span().byte_range(), "YyResult::Err(::core::convert::From::from");
                return edits.insert(range.end, ")");
            }
            Some(name) if name == "Ok" => {
                edits.replace(name.span().byte_range(), "YyResult::Ok(YyNext::Token");
                edits.insert(range.end, ")");
            }
            _ => {
                let opening = "return YyResult::Ok(YyNext::Token(";
                edits.replace(keyword.byte_range().start..range.start, opening);
                edits.insert(range.end, "))");
            }
        }
        if !self.names.has_tokens {
            let advice = "an action that returns a token needs its type; \
                          add `%option token-type=\"Token\"` to the first section";
            self.fault = Some((keyword, advice));
        }
    }
}
