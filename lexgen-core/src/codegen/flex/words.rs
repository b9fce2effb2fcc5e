//! Lex's words, such as `BEGIN` and `yyless`, as calls on `yy`, and the names of start conditions
//! as paths. This works on tokens, so that it reaches into the arguments of macros.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::conditions::{Expect, ends_with_marks, expectation, is_group};
use super::snippet::{Snippet, is_lone_operand};
use crate::frontend::flex::outline;
use crate::frontend::rust_file::{is_mark, is_word};

/// One of lex's variables, and the call on `yy` that gives its value.
type Variable = (&'static str, &'static str);

const VARIABLES: [Variable; 3] =
    [("yytext", "text()"), ("yyleng", "text().len()"), ("yylineno", "line()")];

/// Those that an action may use, if only inside a format string. It has them as locals.
pub(super) fn variables_in(action: &str) -> Vec<Variable> {
    VARIABLES.into_iter().filter(|(name, _)| action.contains(name)).collect()
}

/// Translates an action that has the locals `variables`. Says whether it holds `yyterminate()`.
pub(super) fn translate_action(snippet: &mut Snippet, variables: &[Variable]) -> bool {
    let (tokens, text) = (snippet.tokens.clone(), snippet.text());
    let refresh = variables.iter().map(|(name, value)| format!(" {name} = yy.{value};")).collect();
    let mut translator = Translator::new(snippet, "yy".to_owned(), text, Some(refresh));
    translator.tokens(tokens, Expect::Anything);
    translator.terminates
}

/// Translates the body of each function that has a parameter of type `Yy`.
pub(super) fn translate_helpers(snippet: &mut Snippet) {
    let mut pending = vec![snippet.tokens.clone()];
    while let Some(tokens) = pending.pop() {
        // Where the current function starts, and the name of its `Yy`.
        let (mut start, mut receiver) = (None, None);
        for token in tokens {
            match &token {
                _ if is_word(&token, "fn") => {
                    start = start.or(Some(token.span().byte_range().start))
                }
                _ if is_mark(&token, ';') => (start, receiver) = (None, None),
                TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => {
                    if let (Some(start), Some(receiver)) = (start.take(), receiver.take()) {
                        let text = &snippet.text()[start..body.span().byte_range().end];
                        Translator::new(snippet, receiver, text, None)
                            .tokens(body.stream(), Expect::Anything);
                    } else {
                        pending.push(body.stream());
                    }
                }
                TokenTree::Group(list) if start.is_some() => {
                    receiver = receiver.or_else(|| parameter_of_type_yy(list));
                }
                _ => {}
            }
        }
    }
}

fn parameter_of_type_yy(list: &Group) -> Option<String> {
    let tokens = Vec::from_iter(list.stream());
    let before = &tokens[..tokens.iter().position(|token| is_word(token, "Yy"))?];
    let parameter = before.rsplit(|token| is_mark(token, ',')).next()?;
    let colon = parameter.iter().position(|token| is_mark(token, ':'))?;
    Some(parameter[..colon].last()?.to_string())
}

struct Translator<'a, 'b> {
    snippet: &'b mut Snippet<'a>,
    /// The name of the `Yy`.
    yy: String,
    /// The code being translated.
    text: &'a str,
    /// The variables that it declares. Most actions never need them.
    locals: OnceCell<BTreeSet<&'a str>>,
    /// In an action, the statements that bring lex's variables up to date. None in a helper.
    refresh: Option<String>,
    terminates: bool,
}

impl<'a, 'b> Translator<'a, 'b> {
    fn new(
        snippet: &'b mut Snippet<'a>,
        yy: String,
        text: &'a str,
        refresh: Option<String>,
    ) -> Self {
        Self { snippet, yy, text, locals: OnceCell::new(), refresh, terminates: false }
    }

    fn is_local(&self, name: &str) -> bool {
        let locals = || outline::variables(self.text, &(0..self.text.len()));
        self.locals.get_or_init(locals).contains(name)
    }

    fn tokens(&mut self, tokens: TokenStream, expect: Expect) {
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let here = expectation(before, token, after, expect);
            match token {
                TokenTree::Group(group) => self.tokens(group.stream(), here),
                TokenTree::Ident(word) if !is_qualified(before) => {
                    let is_translated = self.lex_word(word, after);
                    if !is_translated {
                        self.condition(word, here);
                    }
                }
                TokenTree::Literal(zero) if here == Expect::Argument && zero.to_string() == "0" => {
                    self.replace(zero.span(), "StartCondition::INITIAL".to_owned(), None);
                }
                _ => {}
            }
        }
    }

    /// Translates `word` if it is one of lex's, and says whether it was.
    fn lex_word(&mut self, word: &Ident, after: &[TokenTree]) -> bool {
        let (name, yy) = (word.to_string(), &self.yy);
        let in_action = self.refresh.is_some();
        let is_users = || self.is_local(&name) || self.snippet.context.functions.contains(&*name);
        if !in_action && is_users() {
            return false;
        }
        let call = after.first().filter(|next| is_group(next, Delimiter::Parenthesis));
        // A helper has its own return type, so it gets the `Result` to deal with.
        let check = call.filter(|_| in_action).map(|call| (call, "?".to_owned()));
        // The parameter of `identity` makes a block an expression wherever it stands.
        let refreshed = |method: &str| match (&self.refresh, call) {
            (Some(refresh), Some(call)) => (
                format!("::core::convert::identity({{ let yy_value = yy.{method}"),
                Some((call, format!(";{refresh} yy_value }})"))),
            ),
            _ => (format!("{yy}.{method}"), None),
        };
        let (opening, closing) = match (name.as_str(), call) {
            ("yyextra", _) => (format!("{yy}.scanner.extras.extra"), None),
            ("YY_START" | "YYSTATE", _) => (format!("{yy}.condition()"), None),
            ("BEGIN", Some(_)) => (format!("{yy}.begin"), None),
            ("BEGIN", None) if is_lone_operand(after) => {
                (format!("{yy}.begin("), Some((&after[0], ")".to_owned())))
            }
            ("BEGIN", None) if in_action => {
                return self.refuse(word, "expected a start condition after `BEGIN`");
            }
            ("yy_push_state", Some(_)) => (format!("{yy}.push"), check),
            ("yy_pop_state", Some(_)) => (format!("{yy}.pop"), check),
            ("yy_top_state", Some(_)) => (format!("{yy}.top"), None),
            ("yymore", Some(_)) => (format!("{yy}.more"), None),
            ("yyless", Some(_)) => refreshed("less"),
            ("yyinput", Some(_)) => refreshed("input"),
            ("yyterminate", Some(_)) if !in_action => {
                return self.refuse(word, "only an action can end the scan; return a value to it");
            }
            ("yyterminate", Some(call)) => {
                self.terminates = true;
                ("return YyResult::Ok(YyNext::stop".to_owned(), Some((call, ")".to_owned())))
            }
            ("ECHO", _) if in_action && self.snippet.context.options.echo.is_none() => {
                let advice = "`ECHO` has nowhere to write; add `%option echo` for standard \
                              output, or `%option echo=\"function\"`";
                return self.refuse(word, advice);
            }
            ("ECHO", _) if in_action => ("YyEcho::run(yy).map(|_| ())?".to_owned(), None),
            ("YY_BREAK", _) if in_action && !is_users() => {
                return self
                    .refuse(word, "to leave the action and go on scanning, write `return;`");
            }
            _ => match VARIABLES.iter().find(|variable| !in_action && variable.0 == name) {
                Some((_, value)) => (format!("{yy}.{value}"), None),
                None => return false,
            },
        };
        self.replace(word.span(), opening, closing);
        true
    }

    /// Translates `word` if it names a start condition.
    fn condition(&mut self, word: &Ident, expect: Expect) {
        let context = self.snippet.context;
        let Some(variant) = context.conditions.iter().find(|known| *known == word) else { return };
        let name = word.to_string();
        let in_capitals = self.refresh.is_some() && !name.contains(char::is_lowercase);
        let is_free = !context.imports_conditions && !self.is_local(&name);
        if in_capitals || expect == Expect::Argument || expect != Expect::Anything && is_free {
            self.replace(word.span(), format!("StartCondition::{variant}"), None);
        }
    }

    fn refuse(&mut self, word: &Ident, message: &'static str) -> bool {
        self.snippet.fault = Some((word.span(), message));
        true
    }

    /// Puts `opening` in place of `word`, and the text of `closing` after its token.
    fn replace(&mut self, word: Span, opening: String, closing: Option<(&TokenTree, String)>) {
        self.snippet.edits.replace(word.byte_range(), opening);
        if let Some((last, closing)) = closing {
            self.snippet.edits.insert(last.span().byte_range().end, closing);
        }
    }
}

/// After `.` or `::`, but not `..`.
fn is_qualified(before: &[TokenTree]) -> bool {
    let after_dot = before.last().is_some_and(|last| is_mark(last, '.'));
    ends_with_marks(before, [':', ':']) || after_dot && !ends_with_marks(before, ['.', '.'])
}
