//! Lex's words, such as `BEGIN` and `yyless`, as calls on `yy`, and the names of start conditions
//! as paths. This works on tokens, so that it reaches into the arguments of macros.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::conditions::{Expect, ends_with_marks, expectation, is_group};
use super::context::Context;
use super::snippet::{Snippet, is_lone_operand};
use crate::frontend::flex::outline;
use crate::frontend::rust_file::{is_mark, is_word};

const IDENTITY: &str = "::core::convert::identity";

/// One of lex's variables, and the call on `yy` that gives its value.
type Variable = (&'static str, &'static str);

fn variables(context: &Context) -> [Variable; 3] {
    let text = if context.options.reader { "matched.text()" } else { "text()" };
    [("yytext", text), ("yyleng", "length()"), ("yylineno", "line()")]
}

/// Those that an action may use, if only inside a format string. It has them as locals.
pub(super) fn variables_in(action: &Snippet) -> Vec<Variable> {
    let text = action.text();
    // A reader may have to copy a text that `yyinput` lengthens, so it does so only for a real use.
    let is_text_lazy = action.context.options.reader
        && text.contains("yyinput")
        && !["{yytext", "yytext = "].iter().any(|needs_local| text.contains(needs_local));
    let is_local = |name: &str| text.contains(name) && !(is_text_lazy && name == "yytext");
    variables(action.context).into_iter().filter(|(name, _)| is_local(name)).collect()
}

/// Translates an action that has the locals `variables`. Says whether it holds `yyterminate()`.
pub(super) fn translate_action(
    snippet: &mut Snippet,
    variables: &[Variable],
    has_match: bool,
) -> bool {
    let (tokens, text) = (snippet.tokens.clone(), snippet.text());
    let mut translator = Translator::new(snippet, "yy".to_owned(), text, Some(variables.to_vec()));
    translator.has_match = has_match;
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
    /// In an action, those of lex's variables that it has as locals. None in a helper.
    variables: Option<Vec<Variable>>,
    has_match: bool,
    terminates: bool,
}

impl<'a, 'b> Translator<'a, 'b> {
    fn new(
        snippet: &'b mut Snippet<'a>,
        yy: String,
        text: &'a str,
        variables: Option<Vec<Variable>>,
    ) -> Self {
        Self {
            snippet,
            yy,
            text,
            locals: OnceCell::new(),
            variables,
            has_match: false,
            terminates: false,
        }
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
                    let is_translated = self.lex_word(before, word, after);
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
    fn lex_word(&mut self, before: &[TokenTree], word: &Ident, after: &[TokenTree]) -> bool {
        let (name, yy) = (word.to_string(), &self.yy);
        let in_action = self.variables.is_some();
        let is_users = || self.is_local(&name) || self.snippet.context.functions.contains(&*name);
        if !in_action && is_users() {
            return false;
        }
        let call = after.first().filter(|next| is_group(next, Delimiter::Parenthesis));
        // A helper has its own return type, so it gets the `Result` to deal with.
        let check = call.filter(|_| in_action).map(|call| (call, "?".to_owned()));
        let reader = self.snippet.context.options.reader;
        let refresh: String = (self.variables.iter().flatten())
            .map(|(name, value)| format!(" {name} = yy.{value};"))
            .collect();
        // The parameter of `identity` makes a block an expression wherever it stands.
        let refreshed = |method: &str| match call.filter(|_| in_action) {
            Some(call) => (
                format!("{IDENTITY}({{ let yy_value = yy.{method}"),
                Some((call, format!(";{refresh} yy_value }})"))),
            ),
            None => (format!("{yy}.{method}"), None),
        };
        // The argument comes first, so that it can change `yyextra` or call `yyinput`.
        let with_argument = |method: &str, refresh: &str| {
            let closing = format!("; {yy}.{method}(yy_value);{refresh} }})");
            (format!("{IDENTITY}({{ let yy_value = {IDENTITY}"), call.map(|call| (call, closing)))
        };
        let (opening, closing) = match (name.as_str(), call) {
            ("yyextra", _) if reader => (format!("{yy}.user.extra"), None),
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
            ("REJECT" | "yyreject" | "unput" | "yy_include" | "yyrestart" | "yy_set_bol", _)
                if is_users() =>
            {
                return false;
            }
            // A helper may mean a constant from elsewhere.
            ("REJECT", _) if !in_action && !after.first().is_some_and(|it| is_mark(it, ';')) => {
                return false;
            }
            ("REJECT", _) | ("yyreject", Some(_)) if !self.has_match => {
                return self.refuse(word, "only the action of a pattern has a match to `REJECT`");
            }
            ("REJECT", _) => ("return YyResult::Ok(YyNext::Reject)".to_owned(), None),
            ("yyreject", Some(call)) => {
                self.snippet.edits.replace(call.span().byte_range(), "");
                ("return YyResult::Ok(YyNext::Reject)".to_owned(), None)
            }
            ("yy_set_bol", Some(call)) => {
                // C's two truth values.
                if let Some(number @ ("0" | "1")) = lone_literal(call).as_deref() {
                    let truth = format!("({})", number == "1");
                    self.snippet.edits.replace(call.span().byte_range(), truth);
                }
                with_argument("set_bol", "")
            }
            ("unput", Some(call))
                if reader && lone_literal(call).is_some_and(|it| it.starts_with('\'')) =>
            {
                return self.refuse(word, "`unput` takes a byte, such as `b'a'`");
            }
            ("unput", Some(_)) if reader => with_argument("unput", &refresh),
            ("yy_include", Some(_)) if reader => with_argument("include", ""),
            ("yyrestart", Some(_)) if reader => with_argument("restart", ""),
            ("yylineno", _) if is_assigned(before, after) && !self.is_local(&name) => {
                match in_action {
                    true => ("*yy.line_place(&mut yylineno)".to_owned(), None),
                    false => (format!("*{yy}.line_mut()"), None),
                }
            }
            _ => {
                let is_bound = |it: &Variable| self.variables.iter().flatten().any(|own| own == it);
                match variables(self.snippet.context).iter().find(|it| it.0 == name) {
                    Some(it) if is_bound(it) || is_users() => return false,
                    Some(("yytext", _)) if reader && is_glance(before, after) => {
                        (format!("{yy}.matched.glance()"), None)
                    }
                    Some((_, value)) => (format!("{yy}.{value}"), None),
                    None => return false,
                }
            }
        };
        self.replace(word.span(), opening, closing);
        true
    }

    /// Translates `word` if it names a start condition.
    fn condition(&mut self, word: &Ident, expect: Expect) {
        let context = self.snippet.context;
        let Some(variant) = context.conditions.iter().find(|known| *known == word) else { return };
        let name = word.to_string();
        let in_capitals = self.variables.is_some() && !name.contains(char::is_lowercase);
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

/// Whether the word between is the left side of `=`, `+=` or one of its kin.
fn is_assigned(before: &[TokenTree], after: &[TokenTree]) -> bool {
    // That would be a named argument of `format!`.
    if before.last().is_some_and(|last| is_mark(last, ',')) {
        return false;
    }
    let mut operator = String::new();
    for token in after {
        let TokenTree::Punct(mark) = token else { break };
        operator.push(mark.as_char());
        if mark.spacing() == Spacing::Alone {
            break;
        }
    }
    let Some((before, after)) = operator.split_once('=') else { return false };
    !matches!(before, "<" | ">" | "!" | "..") && !after.starts_with(['=', '>'])
}

/// Whether the `yytext` between is only tested or indexed, so that nothing borrows it for long.
fn is_glance(before: &[TokenTree], after: &[TokenTree]) -> bool {
    const TESTS: [&str; 5] = ["contains", "ends_with", "is_empty", "len", "starts_with"];
    match after {
        [TokenTree::Group(index), ..] if index.delimiter() == Delimiter::Bracket => {
            let is_borrowed = before.last().is_some_and(|last| is_mark(last, '&'))
                && !ends_with_marks(before, ['&', '&']);
            !is_borrowed && !index.to_string().contains("..")
        }
        [dot, method, ..] => is_mark(dot, '.') && TESTS.iter().any(|test| is_word(method, test)),
        _ => false,
    }
}

/// The only argument of `call`, if that is a literal.
fn lone_literal(call: &TokenTree) -> Option<String> {
    let TokenTree::Group(arguments) = call else { return None };
    match &Vec::from_iter(arguments.stream())[..] {
        [TokenTree::Literal(literal)] => Some(literal.to_string()),
        _ => None,
    }
}

/// After `.` or `::`, but not `..`.
fn is_qualified(before: &[TokenTree]) -> bool {
    let after_dot = before.last().is_some_and(|last| is_mark(last, '.'));
    ends_with_marks(before, [':', ':']) || after_dot && !ends_with_marks(before, ['.', '.'])
}
