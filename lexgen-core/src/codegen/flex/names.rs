//! The types and start conditions of a `.l` file, as Rust names them.

use proc_macro2::Ident;
use quote::format_ident;

use super::snippet::{Snippet, place};
use crate::files::{Diagnostic, SourceFile};
use crate::frontend::flex::{LexFile, Span};
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::ModeId;

pub(super) struct Names<'a> {
    pub(super) file: &'a SourceFile,
    /// The path of the runtime.
    pub(super) runtime: &'a str,
    pub(super) conditions: IdVec<ModeId, Ident>,
    pub(super) has_tokens: bool,
    pub(super) echoes: bool,
}

impl<'a> Names<'a> {
    pub(super) fn new(
        file: &'a SourceFile,
        lex: &LexFile,
        runtime: &'a str,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut conditions = IdVec::<ModeId, Ident>::default();
        for condition in lex.conditions.iter() {
            let variant = variant(&condition.name);
            if conditions.contains(&variant) {
                let message = format!("two start conditions would both be `{variant}` in Rust");
                return Err(vec![Diagnostic::error(None, message)]);
            }
            conditions.push(variant);
        }
        let (has_tokens, echoes) = (lex.options.token_type.is_some(), lex.options.echo.is_some());
        Ok(Self { file, runtime, conditions, has_tokens, echoes })
    }

    /// `type name<'s> = …;` for the type that an option gives, or else for `usual`.
    pub(super) fn alias(
        &self,
        name: &str,
        option: &Option<Span>,
        usual: &str,
    ) -> Result<String, Vec<Diagnostic>> {
        let Some(span) = option else { return Ok(format!("type {name}<'s> = {usual};\n")) };
        let snippet = Snippet::new(self.file, span)?;
        snippet.parse(<syn::Type as syn::parse::Parse>::parse, snippet.tokens.clone())?;
        let written = snippet.text().replace("'_", "'s");
        Ok(format!("type {name}<'s> = {written}; // {}\n", place(self.file, span.start)))
    }
}

fn variant(condition: &str) -> Ident {
    let name = condition.replace('-', "_");
    let usable = [name.clone(), format!("r#{name}")];
    let mut usable = usable.iter().filter(|name| *name != "gen");
    usable.find_map(|name| syn::parse_str(name).ok()).unwrap_or_else(|| format_ident!("{name}_"))
}
