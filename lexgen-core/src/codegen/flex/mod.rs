//! The Rust side of a `.l` file: the user's code, a function for each action, and an [`Interface`]
//! through which the back ends call them.
//!
//! The back ends see a newtype of the user's token. Its "variants" are constants, one for each
//! action that only returns one.

mod action;
mod cut;
mod frame;
mod names;
mod snippet;

use std::collections::HashMap;

use quote::{format_ident, quote};

use crate::driver::{Front, Grammar, formatted};
use crate::files::{Diagnostic, Severity};
use crate::frontend::flex::{LexFile, LexRule, Span, Split, code, unsupported_uses};
use crate::interface::{Interface, RuleAction, Variant, VariantId};
use action::Action;
use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::spec::{Product, RuleId};
use names::Names;
use snippet::{Snippet, place};

/// Lints that lex's words, or the way in which actions are wrapped, would set off.
const ALLOWED_IN_ACTIONS: &str = "#[allow(unreachable_code, unused_assignments, unused_braces, \
    unused_mut, unused_parens, unused_variables, clippy::all)]";

/// A file of Rust, but for the scanner that goes in its middle.
pub(crate) struct Emitted {
    pub(crate) before: String,
    pub(crate) interface: Interface,
    pub(crate) after: String,
}

/// Also tells the grammar's spec which rules have callbacks.
pub(crate) fn emit(grammar: &mut Grammar, runtime: &str) -> Result<Emitted, Vec<Diagnostic>> {
    let Grammar { file, spec, automata, front: Front::Lex(lex, splits), .. } = grammar else {
        unreachable!("only a `.l` file has actions to emit");
    };
    refuse_what_cannot_run(&file.text, lex)?;
    let names = Names::new(file, lex, runtime)?;
    let mut before = items(&names, lex.top_code.iter().chain(&lex.code))?;
    let mut emitter = Emitter::new(&names, &automata.alphabet);

    let entry = emitter.entry(lex)?;
    let mut actions = IdVec::<RuleId, RuleAction>::default();
    let mut end_arms = String::new();
    for rule in &lex.rules {
        if rule.pattern.is_some() {
            actions.push(emitter.rule(rule, &splits[RuleId::new(actions.len())])?);
        } else {
            end_arms += &emitter.end_rule(rule)?;
        }
    }
    if !lex.options.no_default {
        let callback = names.echoes.then(|| quote!(yy_default));
        actions.push(RuleAction { variant: None, callback });
    }
    for (id, action) in actions.entries() {
        spec.rules[id].has_callback = action.callback.is_some();
        spec.rules[id].product = action.variant.map_or(Product::Skip, |_| Product::Token);
    }

    before += &frame::declarations(&names, lex)?;
    before += &emitter.actions;
    before += &frame::constants(&emitter.constants);
    let glue = frame::glue(&names, entry, &end_arms) + &emitter.callbacks;
    before += &formatted(glue.parse().expect("the glue holds none of the user's text"))?;
    let interface = frame::interface(&names, emitter.variants, actions);
    Ok(Emitted { before, interface, after: items(&names, &lex.user_code)? })
}

fn refuse_what_cannot_run(text: &str, lex: &LexFile) -> Result<(), Vec<Diagnostic>> {
    let mut errors = unsupported_uses(text, lex);
    errors.iter_mut().for_each(|diagnostic| diagnostic.severity = Severity::Error);
    for stray in &lex.stray_code {
        let message = "code between rules would never run; move it to the first or last section";
        let first = code::lexemes(text, stray).into_iter().next();
        errors.extend(first.map(|(_, span)| Diagnostic::error(span, message)));
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

fn items<'a>(
    names: &Names,
    blocks: impl IntoIterator<Item = &'a Span>,
) -> Result<String, Vec<Diagnostic>> {
    let mut copied = String::new();
    for block in blocks {
        let snippet = Snippet::new(names.file, block)?;
        let parsed =
            snippet.parse(<syn::File as syn::parse::Parse>::parse, snippet.tokens.clone())?;
        if let Some(inner) = parsed.attrs.first() {
            let message = "`include!` allows no `#![…]` or `//!`; put it on the including module";
            return Err(snippet.error(inner.pound_token.span, message));
        }
        if !snippet.text().is_empty() {
            copied += &(snippet.finish("") + "\n");
        }
    }
    Ok(copied)
}

struct Emitter<'a> {
    names: &'a Names<'a>,
    alphabet: &'a Alphabet,
    /// The functions that hold the user's actions.
    actions: String,
    /// By the start of its action, each one's name, and whether it holds `yyterminate()`.
    functions: HashMap<usize, (String, bool)>,
    /// The functions that the scanner calls, unformatted.
    callbacks: String,
    /// The declarations of the variants.
    constants: String,
    variants: IdVec<VariantId, Variant>,
    variants_by_value: HashMap<String, VariantId>,
}

impl<'a> Emitter<'a> {
    fn new(names: &'a Names<'a>, alphabet: &'a Alphabet) -> Self {
        let (actions, functions, callbacks, constants, variants, variants_by_value) =
            Default::default();
        Self {
            names,
            alphabet,
            actions,
            functions,
            callbacks,
            constants,
            variants,
            variants_by_value,
        }
    }

    fn line(&self, span: &Span) -> usize {
        self.names.file.line_of(span.start)
    }

    /// The callback for the code above the first rule.
    fn entry(&mut self, lex: &LexFile) -> Result<Option<String>, Vec<Diagnostic>> {
        let mut body = String::new();
        for block in &lex.entry_code {
            if !code::is_empty(&self.names.file.text, block) {
                body += &Action::new(self.names, block)?.into_statements();
            }
        }
        if body.is_empty() {
            return Ok(None);
        }
        self.add_function("yy_entry", &body);
        Ok(Some(self.callback("yy_enter".to_owned(), "", "yy_entry(yy)")))
    }

    fn rule(
        &mut self,
        rule: &LexRule,
        split: &Option<Split>,
    ) -> Result<RuleAction, Vec<Diagnostic>> {
        let cut =
            split.as_ref().map(|split| cut::statements(split, self.alphabet, self.names.runtime));
        let call = if code::is_empty(&self.names.file.text, &rule.action) {
            None
        } else {
            let action = Action::new(self.names, &rule.action)?;
            if let (Some(value), None) = (action.constant, &cut) {
                let variant = Some(self.variant(value, &rule.action));
                return Ok(RuleAction { variant, callback: None });
            }
            Some(format!("{}(yy)", self.function(&rule.action, action).0))
        };
        let callback = (cut.is_some() || call.is_some()).then(|| {
            let name = format!("yy_rule_{}", self.line(&rule.span));
            let call = call.as_deref().unwrap_or("YyResult::Ok(YyNext::Continue)");
            let name = format_ident!("{}", self.callback(name, &cut.unwrap_or_default(), call));
            quote!(#name)
        });
        Ok(RuleAction { variant: None, callback })
    }

    /// The arms of a `match` on the start condition.
    fn end_rule(&mut self, rule: &LexRule) -> Result<String, Vec<Diagnostic>> {
        let (function, repeats) =
            self.function(&rule.action, Action::new(self.names, &rule.action)?);
        let name = format!("yy_rule_{}", self.line(&rule.span));
        let callback = self.callback(name, "", &format!("{function}(yy)"));
        let option = format!("{}::__private::Option", self.names.runtime);
        let arm = |&id| {
            format!(
                "StartCondition::{} => {option}::Some(({callback}, {repeats})),",
                self.names.conditions[id]
            )
        };
        Ok(rule.conditions.iter().map(arm).collect())
    }

    fn variant(&mut self, value: &str, action: &Span) -> VariantId {
        let name = format_ident!("LINE_{}", self.line(action));
        *self.variants_by_value.entry(value.to_owned()).or_insert_with(|| {
            let place = place(self.names.file, action.start);
            self.constants += &format!("    const {name}: Self = Self::new({value}); // {place}\n");
            self.variants.push(Variant { name, payload: None, kind_name: value.to_owned() })
        })
    }

    fn function(&mut self, span: &Span, action: Action) -> (String, bool) {
        if !self.functions.contains_key(&span.start) {
            let (name, terminates) = (format!("yy_line_{}", self.line(span)), action.terminates);
            self.add_function(&name, &action.into_statements());
            self.functions.insert(span.start, (name, terminates));
        }
        self.functions[&span.start].clone()
    }

    fn add_function(&mut self, name: &str, body: &str) {
        self.actions += &format!(
            "#[inline]\n{ALLOWED_IN_ACTIONS}\nfn {name}<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s> {{\n\
             {body}    YyResult::Ok(YyNext::Continue)\n}}\n\n"
        );
    }

    fn callback(&mut self, name: String, cut: &str, call: &str) -> String {
        self.callbacks += &format!(
            "#[inline] #[allow(dead_code, clippy::all)]
            fn {name}<'s>(scanner: &mut YyScanner<'s>) -> YyOutcome<'s> {{
                yy_run(scanner, |yy| {{ {cut} {call} }})
            }}"
        );
        name
    }
}
