//! The code of a `.l` file, apart from the scanner that the back ends write for its `Interface`.
//!
//! The user's own Rust is copied as text, with edits, so that it keeps its layout and comments and
//! each line can say where it came from. All else is written with `quote!`, in [`frame`].

mod action;
mod conditions;
mod context;
mod frame;
mod notes;
mod program;
mod rules;
mod snippet;
mod variables;
mod words;

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;
use syn::parse::Parse;

use crate::files::{Diagnostic, SourceFile};
use crate::frontend::flex::options::Echo;
use crate::frontend::flex::{self, LexFile, Span, Split, action_name, code, outline};
use crate::interface::Interface;
use action::Body;
use context::Context;
use lexgen_automata::automata::Automata;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeId, RuleId, Spec};
use lexgen_tables::Action;
use snippet::Snippet;

/// The parts of the generated file, in order. The scanner goes after `frame`.
pub(crate) struct Emitted {
    pub(crate) before: String,
    pub(crate) frame: TokenStream,
    pub(crate) interface: Interface,
    pub(crate) after: String,
}

/// What has been made of the file's patterns.
pub(crate) struct Compiled<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) automata: &'a Automata,
    pub(crate) splits: &'a IdVec<RuleId, Option<Split>>,
    /// What the tables call each rule.
    pub(crate) numbers: &'a IdVec<RuleId, Action>,
}

/// `is_portable` says that the output may be committed, and so must hold no absolute path.
pub(crate) fn emit(
    file: &SourceFile,
    lex: &LexFile,
    Compiled { spec, automata, splits, numbers }: Compiled,
    runtime: TokenStream,
    is_portable: bool,
) -> Result<Emitted, Vec<Diagnostic>> {
    let obstacles = flex::obstacles(&file.text, lex);
    if !obstacles.is_empty() {
        return Err(obstacles);
    }
    let (interface, values) =
        flex::interface(file, lex, spec, runtime).map_err(|error| vec![error])?;
    let context = &Context::new(file, lex, &interface, is_portable);

    let mut before = items(context, lex.top_code.iter().chain(&lex.code))?;
    before += &type_aliases(context)?;
    before += &echo_function(context)?;
    before += &user_action(context)?;
    let mut entry = Body::new(false);
    for block in lex.entry_code.iter().filter(|block| !code::is_empty(&file.text, block)) {
        entry.append(context, block)?;
    }
    let has_entry = !entry.is_empty();
    before += &entry.declare(&format_ident!("YyEntry"));
    let end_rules = actions(context, lex, &mut before)?;

    before += "#[allow(clippy::all)]\nimpl YyFile<'_> {\n";
    for (variant, value) in interface.variants.iter().zip(values.iter()) {
        let (name, note) = (&variant.name, context.line_note(value.start));
        let value = &file.text[value.clone()];
        before += &format!("    const {name}: Self = Self::new({value}); {note}\n");
    }
    before += "}\n";

    let mut frame = frame::frame(context, lex, &interface, has_entry, &end_rules, numbers);
    frame.extend(rules::declare(context, lex, &interface, automata, splits));
    let after = items(context, &lex.user_code)?;
    let [before, after] =
        [before, after].map(|text| notes::break_long_lines(&text, &context.note_prefix()));
    Ok(Emitted { before, frame, interface, after })
}

/// An `<<EOF>>` rule.
struct EndRule<'a> {
    conditions: &'a [ModeId],
    action: Ident,
    /// Whether the action holds `yyterminate()`, and so runs again after each token it returns.
    repeats: bool,
}

/// Writes each action that has to run.
fn actions<'a>(
    context: &Context,
    lex: &'a LexFile,
    out: &mut String,
) -> Result<Vec<EndRule<'a>>, Vec<Diagnostic>> {
    let mut end_rules = Vec::new();
    for rules in lex.rules.chunk_by(|a, b| a.action == b.action) {
        let (span, name) = (&rules[0].action, action_name(context.file, &rules[0].action));
        let is_empty = code::is_empty(&context.file.text, span);
        let needs_no_code = rules.iter().all(|rule| {
            let skips = is_empty && rule.pattern.as_ref().is_some_and(|it| it.tail.is_none());
            // Without a token type, a constant goes the long way to its error.
            skips || rule.constant.is_some() && context.options.token_type.is_some()
        });
        if needs_no_code && context.options.user_action.is_none() {
            continue;
        }
        let mut body = Body::new(rules.iter().all(|rule| rule.pattern.is_some()));
        if !is_empty {
            body.append(context, span)?;
        }
        for rule in rules.iter().filter(|rule| rule.pattern.is_none()) {
            let (conditions, repeats) = (&rule.conditions, body.terminates);
            end_rules.push(EndRule { conditions, action: name.clone(), repeats });
        }
        *out += &body.declare(&name);
    }
    Ok(end_rules)
}

/// The code of the first or third section.
fn items<'a>(
    context: &Context,
    blocks: impl IntoIterator<Item = &'a Span>,
) -> Result<String, Vec<Diagnostic>> {
    let mut copied = String::new();
    for block in blocks {
        let mut snippet = Snippet::new(context, block)?;
        if let Some(inner) = snippet.parse(syn::File::parse)?.attrs.first() {
            let message = "`include!` allows no `#![…]` or `//!`; put it on the including module";
            return Err(snippet.error(inner.pound_token.span, message));
        }
        words::translate_helpers(&mut snippet);
        snippet.check()?;
        if !snippet.text().is_empty() {
            copied += &(snippet.finish("") + "\n");
        }
    }
    Ok(copied)
}

/// An alias for each type that an option gives. [`frame`] has those for the defaults.
fn type_aliases(context: &Context) -> Result<String, Vec<Diagnostic>> {
    let mut aliases = String::new();
    for (name, span) in context.options.types() {
        let Some(span) = span else { continue };
        let snippet = Snippet::new(context, span)?;
        snippet.parse(syn::Type::parse)?;
        let lifetime = if outline::borrows(&context.file.text, span) { "<'s>" } else { "" };
        let (written, note) = (snippet.text().replace("'_", "'s"), context.line_note(span.start));
        aliases += &format!("type {name}{lifetime} = {written}; {note}\n\n");
    }
    Ok(aliases)
}

/// The call of the function that `%option echo="f"` names.
fn echo_function(context: &Context) -> Result<String, Vec<Diagnostic>> {
    let Some(Echo::Function(span)) = &context.options.echo else { return Ok(String::new()) };
    let snippet = Snippet::new(context, span)?;
    snippet.parse(syn::ExprPath::parse)?;
    let (function, note) = (snippet.text(), context.line_note(span.start));
    Ok(format!(
        "\
#[inline]
fn yy_write(yy: &mut Yy<'_, '_>) {{
    let text = yy.text();
    {function}(yy.extra(), text) {note}
}}

"
    ))
}

/// The call of the function that `%option user-action="f"` names.
fn user_action(context: &Context) -> Result<String, Vec<Diagnostic>> {
    let Some(span) = &context.options.user_action else { return Ok(String::new()) };
    let snippet = Snippet::new(context, span)?;
    snippet.parse(syn::ExprPath::parse)?;
    let (function, note) = (snippet.text(), context.line_note(span.start));
    Ok(format!(
        "#[inline]\nfn yy_user_action(yy: &mut Yy<'_, '_>) {{\n    {function}(yy) {note}\n}}\n\n"
    ))
}
