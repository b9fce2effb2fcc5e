//! One variant as written: its rules, and what `#[lexer(…)]` on it says.

use proc_macro2::{Ident, TokenStream};
use syn::{Result, Type};

use super::allowed::Allowed;
use super::arguments::{self, Argument};
use super::declaration::{self, Attribute, Fields};
use super::function::set_callback;
use super::literal::Syntax;
use super::rule::{self, Modes, Rule};
use super::unknown::{self, Position};
use crate::frontend::derive::errors::{Errors, fail};

pub(crate) struct Variant<'a> {
    pub(crate) name: &'a Ident,
    /// The type of its field, if it has just one, without a name.
    pub(crate) payload: Option<&'a Type>,
    /// None for a unit variant.
    pub(crate) fields: Option<&'a Fields>,
    pub(crate) rules: Vec<Rule>,
    /// The argument `error`.
    pub(crate) unmatched: Option<Argument>,
    /// The argument `end`.
    pub(crate) end: Option<Argument>,
    pub(crate) end_callback: Option<TokenStream>,
    pub(crate) fallback: Fallback,
    /// The argument `trivia`, `newline`, `indent` or `dedent`.
    pub(crate) role: Option<Argument>,
    pub(crate) allowed: Allowed,
    /// What `name = "…"` says.
    pub(crate) kind_name: Option<String>,
}

impl<'a> Variant<'a> {
    pub(crate) fn read(written: &'a declaration::Variant, errors: &mut Errors) -> Self {
        let payload = match &written.fields {
            Some(Fields { list, .. }) if list.len() == 1 && list[0].name.is_none() => {
                Some(&list[0].ty)
            }
            _ => None,
        };
        let mut variant = Self {
            name: &written.name,
            payload,
            fields: written.fields.as_ref(),
            rules: Vec::new(),
            unmatched: None,
            end: None,
            end_callback: None,
            fallback: Fallback::default(),
            role: None,
            allowed: Allowed::default(),
            kind_name: None,
        };
        for attribute in &written.attributes {
            let outcome = variant.attribute(attribute, errors);
            errors.keep(outcome);
        }
        variant
    }

    fn attribute(&mut self, attribute: &Attribute, errors: &mut Errors) -> Result<()> {
        let (syntax, usage) = match attribute.name.as_str() {
            "token" => (Syntax::Fixed, r#"#[token("text")]"#),
            "regex" => (Syntax::Regex, r#"#[regex("pattern")]"#),
            "lexer" => {
                let arguments = arguments::of_attribute(attribute, "#[lexer(option, …)]")?;
                let mut follows_end = false;
                for argument in &arguments {
                    errors.keep(self.option(argument, follows_end));
                    follows_end = argument.word().is_some_and(|word| word == "end");
                }
                return Ok(());
            }
            "logos" => return fail(&attribute.tokens[0], unknown::RENAME_LOGOS),
            // With arguments, `#[error(…)]` is some other derive's.
            "error" if attribute.is_bare() => {
                return fail(
                    &attribute.tokens[0],
                    "write `#[lexer(error)]`; the scanner then yields `Ok` of this variant for \
                     unmatched text, and `Err` when a callback fails",
                );
            }
            "end" if attribute.is_bare() => {
                return fail(&attribute.tokens[0], "write `#[lexer(end)]`");
            }
            _ => return Ok(()),
        };
        let rule = Rule::read(&arguments::of_attribute(attribute, usage)?, syntax, errors);
        let more = rule.as_ref().and_then(|rule| rule.more.clone());
        self.rules.extend(rule);
        more.map_or(Ok(()), |more| {
            fail(
                more,
                "`more` makes no token, so it belongs on a skip: `#[lexer(skip(\"pattern\", more))]`; \
                 for a callback of that name, write `callback = more`",
            )
        })
    }

    fn option(&mut self, argument: &Argument, follows_end: bool) -> Result<()> {
        let is_word = argument.word().is_some();
        match argument.name().map(Ident::to_string).as_deref() {
            Some("error") if is_word => argument.set(&mut self.unmatched, argument.clone()),
            Some("error") => {
                fail(argument, "write `error` alone here; the enum takes `error = Type`")
            }
            Some("end") => {
                argument.flag().and_then(|()| argument.set(&mut self.end, argument.clone()))
            }
            _ if follows_end && is_word => set_callback(&mut self.end_callback, argument),
            None if follows_end => set_callback(&mut self.end_callback, argument),
            Some("callback") => {
                set_callback(&mut self.end_callback, &argument.value("callback = f")?)
            }
            Some("fallback" | "mode") => self.fallback.read(argument),
            Some(name @ ("trivia" | "newline" | "indent" | "dedent")) => match self.role_name() {
                Some(first) if first != name => {
                    fail(argument, format!("a variant cannot be both `{first}` and `{name}`"))
                }
                _ => argument.flag().and_then(|()| argument.set(&mut self.role, argument.clone())),
            },
            Some("allow") => {
                self.allowed.read(argument)?;
                if std::mem::take(&mut self.allowed.unreachable) {
                    return fail(argument, "`allow(unreachable)` belongs on the enum");
                }
                Ok(())
            }
            Some("name") => argument.set(&mut self.kind_name, argument.string(r#"name = "text""#)?),
            _ => unknown::unknown_option(argument, Position::Variant),
        }
    }

    pub(crate) fn role_name(&self) -> Option<&Ident> {
        self.role.as_ref()?.word()
    }

    /// The argument `name`, if that is the variant's role.
    pub(crate) fn role(&self, name: &str) -> Option<&Argument> {
        self.role.as_ref().filter(|_| self.role_name().is_some_and(|role| role == name))
    }

    /// Each field that has a name, with its type.
    pub(crate) fn named_fields(&self) -> Vec<(&'a Ident, &'a Type)> {
        let mut named = Vec::new();
        for field in self.fields.map_or(&[][..], |fields| &fields.list) {
            if let Some(name) = &field.name {
                named.push((name, &field.ty));
            }
        }
        named
    }
}

/// What `#[lexer(…)]` on a variant says of it as a fallback token.
#[derive(Default)]
pub(crate) struct Fallback {
    /// The argument `fallback`.
    pub(crate) role: Option<Argument>,
    /// With the argument that names them.
    pub(crate) modes: Option<(Argument, Modes)>,
}

impl Fallback {
    /// Reads `fallback` or `mode…`.
    pub(crate) fn read(&mut self, argument: &Argument) -> Result<()> {
        if argument.name().is_some_and(|name| name == "mode") {
            return argument.set(&mut self.modes, (argument.clone(), rule::modes(argument)?));
        }
        argument.set(&mut self.role, argument.clone())?;
        argument.flag()
    }
}
