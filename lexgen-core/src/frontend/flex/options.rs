//! `%option` lines.

use super::cursor::Cursor;
use super::pattern::Dialect;
use super::warnings::Lint;
use super::{Span, code};
use crate::files::Diagnostic;
use lexgen_automata::limits;
use lexgen_automata::problem::suggest;
use lexgen_automata::spec::Backend;

/// The options that mean something here, for suggestions.
const MEANINGFUL: &str = "case-insensitive nodefault lex-compat posix-compat token-type \
    extra-type error-type echo backend max-states allow nowarn reader main user-action \
    include-eof noinclude-eof send unicode yylineno noyylineno";

/// flex's options that shape only its C output, or switch on what is always there.
const WITHOUT_EFFECT: &str = "7bit 8bit align always-interactive ansi-definitions \
    ansi-prototypes array backup batch bison-bridge bison-locations bufsize c++ debug ecs emit \
    fast full header header-file input interactive line meta-ecs never-interactive outfile \
    perf-report pointer prefix read reentrant reject rewrite stack stdinit stdout tables-file \
    tables-verify trace unistd unput verbose yy_pop_state yy_push_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string yy_top_state yyalloc yyclass yydecl yyfree yyget_column \
    yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out \
    yyget_text yyinput yylmax yymore yypanic yyread yyrealloc yyset_column yyset_debug \
    yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out yyunput yywrap";

#[derive(Debug, Default)]
pub(crate) struct Options {
    pub(crate) dialect: Dialect,
    /// Where `nodefault` stands.
    pub(crate) no_default: Option<Span>,
    pub(super) allowed: Vec<Lint>,
    pub(crate) token_type: Option<Span>,
    pub(crate) extra_type: Option<Span>,
    pub(crate) error_type: Option<Span>,
    pub(crate) echo: Option<Echo>,
    /// Whether the scanner owns its buffer. `main` implies it.
    pub(crate) reader: bool,
    /// `yylineno` or `noyylineno`, if the file has either. Without both, lines are counted.
    pub(crate) counts_lines: Option<bool>,
    /// `include-eof` or `noinclude-eof`, if the file has either.
    pub(crate) include_eof: Option<bool>,
    pub(crate) send: bool,
    /// Where `main` stands.
    pub(crate) main: Option<Span>,
    /// The function that runs before each action.
    pub(crate) user_action: Option<Span>,
    pub(crate) backend: Option<Backend>,
    pub(crate) max_states: Option<usize>,
}

/// Where `ECHO` and the default rule write.
#[derive(Clone, Debug)]
pub(crate) enum Echo {
    StandardOutput,
    Function(Span),
}

/// One `name`, `noname` or `name="value"`.
struct Setting<'a> {
    name: String,
    on: bool,
    value: Option<(&'a str, Span)>,
    span: Span,
}

impl Options {
    pub(crate) fn read_line(&mut self, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        while !code::eat_to_line_end(cursor)? {
            self.apply(Setting::read(cursor)?)?;
        }
        Ok(())
    }

    fn apply(&mut self, setting: Setting) -> Result<(), Diagnostic> {
        match setting.name.as_str() {
            "case-insensitive" | "caseless" => self.dialect.ignore_case = setting.switch()?,
            "case-sensitive" | "caseful" => self.dialect.ignore_case = !setting.switch()?,
            "default" => self.no_default = (!setting.switch()?).then_some(setting.span),
            "warn" if setting.switch()? => {}
            "warn" => self.allowed.extend(Lint::ALL.map(|(lint, _)| lint)),
            "allow" => {
                let (names, span) = setting.value()?;
                for name in names.split([',', ' ']).filter(|name| !name.is_empty()) {
                    let Some(&(lint, _)) = Lint::ALL.iter().find(|known| known.1 == name) else {
                        let advice = suggest(name, Lint::ALL.map(|(_, name)| name));
                        let message = format!("unknown warning `{name}`{advice}");
                        return Err(Diagnostic::error(span, message));
                    };
                    self.allowed.push(lint);
                }
            }
            "lex-compat" => self.dialect.lex = setting.switch()?,
            "posix-compat" | "posix" => self.dialect.posix = setting.switch()?,
            "token-type" => self.token_type = Some(setting.value()?.1),
            "extra-type" => self.extra_type = Some(setting.value()?.1),
            "error-type" => self.error_type = Some(setting.value()?.1),
            "reader" => self.reader = setting.switch()?,
            "yylineno" => self.counts_lines = Some(setting.switch()?),
            "include-eof" => self.include_eof = Some(setting.switch()?),
            "send" => self.send = setting.switch()?,
            "unicode" => self.dialect.unicode = setting.switch()?,
            "main" => self.main = setting.switch()?.then_some(setting.span),
            "user-action" => self.user_action = Some(setting.value()?.1),
            "echo" if setting.value.is_some() => {
                self.echo = Some(Echo::Function(setting.value()?.1))
            }
            "echo" => self.echo = setting.on.then_some(Echo::StandardOutput),
            "backend" => {
                self.backend = Some(match setting.value()? {
                    ("match", _) => Backend::Match,
                    ("table", _) => Backend::Table,
                    (_, span) => {
                        return Err(Diagnostic::error(span, "expected `match` or `table`"));
                    }
                });
            }
            "max-states" | "max_states" => {
                let (digits, span) = setting.value()?;
                let highest = limits::HIGHEST_DFA_STATES;
                let count = digits.parse().ok().filter(|count| (1..=highest).contains(count));
                let message = format!("expected a number from 1 to {highest}");
                self.max_states = Some(count.ok_or(Diagnostic::error(span, message))?);
            }
            name if WITHOUT_EFFECT.split(' ').any(|known| known == name) => {}
            _ => return Err(setting.unknown()),
        }
        Ok(())
    }
}

impl<'a> Setting<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self, Diagnostic> {
        let start = cursor.offset;
        let written = cursor.eat_while(|c| !c.is_whitespace() && c != '=').to_ascii_lowercase();
        if written.is_empty() {
            return Err(Diagnostic::error(cursor.here(), "expected the name of an option"));
        }
        let name = written.trim_start_matches("no").to_owned();
        // Each `no` turns the option round.
        let on = (written.len() - name.len()).is_multiple_of(4);
        let span = cursor.since(start);
        cursor.eat_blanks();
        if !cursor.eat("=") {
            return Ok(Self { name, on, value: None, span });
        }
        cursor.eat_blanks();
        let quote = cursor.here();
        let quoted = cursor.eat("\"");
        let start = cursor.offset;
        let text = cursor.eat_while(|c| c != '"' && c != '\n' && (quoted || !c.is_whitespace()));
        let value = Some((text, cursor.since(start)));
        if quoted && !cursor.eat("\"") {
            return Err(Diagnostic::error(quote, "this string is never closed"));
        }
        Ok(Self { name, on, value, span })
    }

    fn switch(&self) -> Result<bool, Diagnostic> {
        match &self.value {
            None => Ok(self.on),
            Some((_, span)) => {
                Err(Diagnostic::error(span.clone(), format!("`{}` takes no value", self.name)))
            }
        }
    }

    fn value(&self) -> Result<(&'a str, Span), Diagnostic> {
        self.value.clone().filter(|_| self.on).ok_or_else(|| {
            Diagnostic::error(self.span.clone(), format!("expected `{}=\"…\"`", self.name))
        })
    }

    fn unknown(&self) -> Diagnostic {
        let prefix = if self.on { "" } else { "no" };
        let flex: Vec<String> =
            WITHOUT_EFFECT.split(' ').map(|known| format!("{prefix}{known}")).collect();
        let written = format!("{prefix}{}", self.name);
        let advice =
            suggest(&written, MEANINGFUL.split(' ').chain(flex.iter().map(String::as_str)));
        Diagnostic::error(self.span.clone(), format!("unknown option `{written}`{advice}"))
    }
}
