//! One variant as written: its rules, and what `#[lexer(…)]` on it says.

use proc_macro2::{Ident, TokenStream};

use super::arguments::{self, Argument};
use super::conditions::Fallback;
use super::errors::{Errors, fail};
use super::literal::Syntax;
use super::misplaced::{self, Position};
use super::rule::{Rule, set_callback};
use super::warnings::Allowed;
use crate::interface::Payload;
use crate::syntax::{self, Attribute, Error, Fields, Result, unraw};

pub(super) struct Variant<'a> {
    pub(super) name: &'a Ident,
    /// The type of its field, if it has just one, without a name.
    pub(super) payload: Option<&'a TokenStream>,
    /// None for a unit variant.
    pub(super) fields: Option<&'a Fields>,
    pub(super) rules: Vec<Rule>,
    /// The argument `error`.
    pub(super) unmatched: Option<Argument>,
    /// The argument `end`.
    pub(super) end: Option<Argument>,
    pub(super) end_callback: Option<TokenStream>,
    pub(super) fallback: Fallback,
    pub(super) allowed: Allowed,
    kind_name: Option<String>,
}

impl<'a> Variant<'a> {
    pub(super) fn read(written: &'a syntax::Variant, errors: &mut Errors) -> Self {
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
            allowed: Allowed::default(),
            kind_name: None,
        };
        for attribute in &written.attributes {
            let outcome = variant.attribute(attribute, errors);
            errors.keep(outcome);
        }
        errors.keep(variant.check_fields(written));
        errors.keep(variant.fallback.check(written));
        if let (Some(callback), None) = (&variant.end_callback, &variant.end) {
            errors.at(callback, "a rule's callback follows its pattern; only `end` takes one here");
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
            "logos" => return fail(&attribute.tokens[0], misplaced::RENAME_LOGOS),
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
            Some("allow") => {
                self.allowed.read(argument)?;
                if std::mem::take(&mut self.allowed.unreachable) {
                    return fail(argument, "`allow(unreachable)` belongs on the enum");
                }
                Ok(())
            }
            Some("name") => argument.set(&mut self.kind_name, argument.string(r#"name = "text""#)?),
            _ => misplaced::unknown_option(argument, Position::Variant),
        }
    }

    fn check_fields(&mut self, written: &syntax::Variant) -> Result<()> {
        let Some(Fields { group: fields, list }) = &written.fields else { return Ok(()) };
        if let Some(role) = self.unmatched.take().or(self.end.take()) {
            self.end_callback = None;
            let role = &role.tokens()[0];
            return fail(fields, format!("a variant with `#[lexer({role})]` can have no fields"));
        }
        let lacks_callback = |rule: &&Rule| rule.callback.is_none() && !rule.is_partial;
        match (&list[..], self.rules.iter().find(lacks_callback)) {
            ([first, _, ..], Some(rule)) if first.name.is_none() => {
                let message = format!(
                    "`{}` has several unnamed fields, so this rule needs a callback that returns \
                     them as a tuple; or name the fields, and groups such as `(?<name>…)` fill them",
                    self.name
                );
                Err(Error::new(rule.language.pattern.span(), &message))
            }
            _ => Ok(()),
        }
    }

    /// Each field that has a name, with its type.
    pub(super) fn named_fields(&self) -> Vec<(&'a Ident, &'a TokenStream)> {
        let mut named = Vec::new();
        for field in self.fields.map_or(&[][..], |fields| &fields.list) {
            if let Some(name) = &field.name {
                named.push((name, &field.ty));
            }
        }
        named
    }

    /// Its fields, with their types as `in_impl` names them.
    pub(super) fn to_payload(
        &self,
        in_impl: &dyn Fn(TokenStream) -> TokenStream,
    ) -> Option<Payload> {
        let (mut named, mut unnamed) = (Vec::new(), Vec::new());
        for field in &self.fields?.list {
            let ty = in_impl(field.ty.clone());
            match &field.name {
                Some(name) => named.push((name.clone(), ty)),
                None => unnamed.push(ty),
            }
        }
        Some(match unnamed.len() {
            0 => Payload::Named(named),
            1 => Payload::One(unnamed.remove(0)),
            _ => Payload::Tuple(unnamed),
        })
    }

    /// What a message calls the token.
    pub(super) fn kind_name(&self) -> String {
        match (&self.kind_name, &self.rules[..]) {
            (Some(name), _) => name.clone(),
            (None, [rule]) if rule.language.pattern.syntax == Syntax::Fixed => {
                format!("`{}`", rule.language.pattern.printable())
            }
            (None, _) => lower_case_words(&unraw(self.name)),
        }
    }
}

/// `HTTPHeader`, `HttpHeader` and `HTTP_HEADER` all give `http header`.
fn lower_case_words(name: &str) -> String {
    let mut words = String::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let letters: Vec<char> = part.chars().collect();
        for (index, letter) in letters.iter().enumerate() {
            let starts_word = index == 0
                || letter.is_uppercase()
                    && (letters[index - 1].is_lowercase()
                        || letters.get(index + 1).is_some_and(|next| next.is_lowercase()));
            if starts_word && !words.is_empty() {
                words.push(' ');
            }
            words.extend(letter.to_lowercase());
        }
    }
    words
}
