//! Lex's words, such as `BEGIN` and `yyless`, as calls on `yy`, and the names of start conditions
//! as paths. This works on tokens, so that it reaches into the arguments of macros.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::mem::take;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::conditions::{Expect, ends_with_marks, expectation, is_group};
use super::snippet::{Snippet, is_lone_operand};
use super::variables::{Capture, Uses, VARIABLES};
use crate::frontend::flex::outline;
use crate::frontend::rust_file::{is_mark, is_word};

const IDENTITY: &str = "::core::convert::identity";

/// The macros of `std` that take a format string, and after it named arguments.
const FORMATTING: &str = "eprint eprintln format format_args panic print println todo \
    unimplemented unreachable write writeln";

/// A variable that an action can have as a local, and the call on `yy` that gives its value.
type Local = (&'static str, &'static str);

const LOCALS: [Local; 3] =
    [("yytext", "text()"), ("yyleng", "matched.length()"), ("yylineno", "line()")];

pub(super) struct Translated {
    /// The action must start by declaring these.
    pub(super) locals: Vec<Local>,
    /// Whether it holds `yyterminate()`.
    pub(super) terminates: bool,
}

pub(super) fn translate_action(snippet: &mut Snippet, has_match: bool) -> Translated {
    let (tokens, text, context) = (snippet.tokens.clone(), snippet.text(), snippet.context);
    let uses = Uses::find(context, tokens.clone(), BTreeSet::new());
    // A reader may have to copy a text that `yyinput` lengthens, so it does so only for a real use.
    let is_text_lazy = context.options.reader && text.contains("yyinput") && !uses.writes("yytext");
    let is_local = |&(name, _): &Local| {
        text.contains(name) && uses.fits_local(name) && !(is_text_lazy && name == "yytext")
    };
    let locals = Vec::from_iter(LOCALS.into_iter().filter(is_local));
    let mut translator = Translator::new(snippet, "yy".to_owned(), text, uses);
    (translator.locals, translator.has_match) = (Some(locals.clone()), has_match);
    translator.body(tokens);
    Translated { locals, terminates: translator.terminates }
}

/// Translates each function that has a parameter of type `Yy`, and each macro that uses lex's words.
pub(super) fn translate_helpers(snippet: &mut Snippet) {
    let items = Vec::from_iter(snippet.tokens.clone());
    for item in items.windows(4) {
        if let [keyword, _, name, TokenTree::Group(rules)] = item
            && is_word(keyword, "macro_rules")
            && snippet.context.macros.contains(&*name.to_string())
        {
            translate_macro(snippet, rules);
        }
    }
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
                        translate_helper(snippet, receiver, start, body);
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

/// The helper's signature is the text from `start` to its body.
fn translate_helper(snippet: &mut Snippet, yy: String, start: usize, body: &Group) {
    let (text, range) = (snippet.text(), body.span().byte_range());
    let parameters = outline::variables(text, &(start..range.start));
    let uses = Uses::find(snippet.context, body.stream(), parameters);
    Translator::new(snippet, yy, &text[start..range.end], uses).body(body.stream());
}

/// Gives each rule of a macro `yy` as its first argument.
fn translate_macro(snippet: &mut Snippet, rules: &Group) {
    for rule in Vec::from_iter(rules.stream()).split(|token| is_mark(token, ';')) {
        if let [TokenTree::Group(matcher), _, _, TokenTree::Group(body)] = rule {
            snippet.edits.insert(matcher.span_open().byte_range().end, "$yy_scanner:ident; ");
            translate_helper(
                snippet,
                "$yy_scanner".to_owned(),
                body.span().byte_range().start,
                body,
            );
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
    declared: OnceCell<BTreeSet<&'a str>>,
    uses: Uses,
    /// In an action, those of lex's variables that it has as locals. None in a helper.
    locals: Option<Vec<Local>>,
    has_match: bool,
    terminates: bool,
}

impl<'a, 'b> Translator<'a, 'b> {
    fn new(snippet: &'b mut Snippet<'a>, yy: String, text: &'a str, uses: Uses) -> Self {
        let declared = OnceCell::new();
        Self {
            snippet,
            yy,
            text,
            declared,
            uses,
            locals: None,
            has_match: false,
            terminates: false,
        }
    }

    fn declares(&self, name: &str) -> bool {
        let declared = || outline::variables(self.text, &(0..self.text.len()));
        self.declared.get_or_init(declared).contains(name)
    }

    fn has_local(&self, name: &str) -> bool {
        self.locals.iter().flatten().any(|local| local.0 == name)
    }

    fn body(&mut self, tokens: TokenStream) {
        self.tokens(tokens, Expect::Anything);
        for Capture { name, macro_name, call, last_argument_end } in take(&mut self.uses.captures) {
            if self.has_local(name) {
                continue;
            }
            let borrow = if name == "yyextra" { "&" } else { "" };
            let (value, edits) = (borrow.to_owned() + &self.value(name), &mut self.snippet.edits);
            if FORMATTING.split(' ').any(|known| known == macro_name) {
                edits.insert(last_argument_end, format!(", {name} = {value}"));
            } else {
                edits.insert(call.start, format!("{{ let {name} = {value}; _ = &{name}; "));
                edits.insert(call.end, " }");
            }
        }
    }

    /// An expression that reads one of lex's variables.
    fn value(&self, name: &str) -> String {
        let path = match name {
            "yyextra" => "user.extra",
            "yytext" => "matched.text()",
            "yyleng" => "matched.length()",
            "yylineno" => "matched.line()",
            _ => "condition()",
        };
        format!("{}.{path}", self.yy)
    }

    /// Translates a use of one of lex's variables, unless a local serves.
    fn variable(&mut self, before: &[TokenTree], word: &Ident, after: &[TokenTree]) {
        let (name, at, yy) = (word.to_string(), word.span().byte_range().start, &self.yy);
        if self.uses.own.contains(&at) || self.has_local(&name) {
            return;
        }
        let is_borrowed = before.last().is_some_and(|last| is_mark(last, '&'));
        let value = match name.as_str() {
            "yylineno" if self.uses.written.contains(&at) => format!("*{yy}.matched.line_mut()"),
            "YY_START" | "YYSTATE" if self.uses.written.contains(&at) => {
                self.refuse(word, "to change the start condition, write `BEGIN(condition)`");
                return;
            }
            "yytext" if self.snippet.context.options.reader && is_brief_use(before, after) => {
                format!("{yy}.matched.borrowed_text()")
            }
            "yytext" | "yyleng" | "yylineno" if !is_borrowed => {
                format!("{yy}.matched.read_only({}).value", self.value(&name))
            }
            _ => self.value(&name),
        };
        let is_shorthand = self.uses.shorthand.contains(&at);
        self.replace(
            word.span(),
            if is_shorthand { format!("{name}: {value}") } else { value },
            None,
        );
    }

    fn tokens(&mut self, tokens: TokenStream, expect: Expect) {
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let here = expectation(before, token, after, expect);
            match token {
                TokenTree::Group(group) => self.tokens(group.stream(), here),
                TokenTree::Ident(_) if is_qualified(before) => {}
                TokenTree::Ident(word) if VARIABLES.iter().any(|name| word == name) => {
                    self.variable(before, word, after);
                }
                TokenTree::Ident(word) => {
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
        let in_action = self.locals.is_some();
        let is_users = || self.declares(&name) || self.snippet.context.functions.contains(&*name);
        if let [bang, TokenTree::Group(arguments), ..] = after
            && is_mark(bang, '!')
            && self.snippet.context.macros.contains(&*name)
        {
            self.snippet.edits.insert(arguments.span_open().byte_range().end, format!("{yy}; "));
            return true;
        }
        if !in_action && is_users() {
            return false;
        }
        let call = after.first().filter(|next| is_group(next, Delimiter::Parenthesis));
        // A helper has its own return type, so it gets the `Result` to deal with.
        let check = call.filter(|_| in_action).map(|call| (call, "?".to_owned()));
        let reader = self.snippet.context.options.reader;
        let refresh: String = (self.locals.iter().flatten())
            .filter(|local| local.0 != "yylineno")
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
            // So that `yy.extra().push(yyleng)` can ask `yy` for the length.
            ("yy", _) if in_action && !is_users() && is_call_of_extra(after) => {
                ("yy.user".to_owned(), None)
            }
            ("YY_AT_BOL", Some(_)) if !is_users() => (format!("{yy}.at_bol"), None),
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
            _ => return false,
        };
        self.replace(word.span(), opening, closing);
        true
    }

    /// Translates `word` if it names a start condition.
    fn condition(&mut self, word: &Ident, expect: Expect) {
        let context = self.snippet.context;
        let Some(variant) = context.conditions.iter().find(|known| *known == word) else { return };
        let name = word.to_string();
        let in_capitals = self.locals.is_some() && !name.contains(char::is_lowercase);
        let is_free = !context.imports_conditions && !self.declares(&name);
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

fn is_call_of_extra(after: &[TokenTree]) -> bool {
    matches!(after, [dot, method, call, ..]
        if is_mark(dot, '.') && is_word(method, "extra") && is_group(call, Delimiter::Parenthesis))
}

/// Whether the `yytext` between is only tested or indexed, so that nothing borrows it for long.
fn is_brief_use(before: &[TokenTree], after: &[TokenTree]) -> bool {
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

/// After `.`, `::` or a macro's `$`, but not after `..`.
fn is_qualified(before: &[TokenTree]) -> bool {
    let after_dot = before.last().is_some_and(|last| is_mark(last, '.'));
    before.last().is_some_and(|last| is_mark(last, '$'))
        || ends_with_marks(before, [':', ':'])
        || after_dot && !ends_with_marks(before, ['.', '.'])
}
