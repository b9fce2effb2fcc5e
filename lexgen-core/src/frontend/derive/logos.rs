//! An enum with `#[derive(Logos)]`. Its attributes are respelled, and then read as any others.
//!
//! ```text
//! #[logos(source = [u8])]    #[lexer(utf8 = false, dialect = "logos", error = (), crate = ::logos)]
//! #[token("}", pop)]         #[token("}", callback = pop)]
//! ```
//!
//! The tokens keep their spans, so that errors point at what was written.

use lexgen_automata::problem::suggest;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Lit, Result};

use super::errors::{Errors, fail, in_logos_words};
use super::parse::arguments::{self, Argument};
use super::parse::declaration::{Attribute, Declaration, Fields};
use super::read::{TokenEnum, read_leniently};
use super::tokens::is_punct;
use crate::interface::Api;

/// The last two are lexgen's. They change no token, and messages about limits name them.
const ENUM_OPTIONS: &str =
    "crate error export_dir extras lifetime skip source subpattern type utf8 backend max_states";
const RULE_OPTIONS: &str = "callback priority ignore allow_greedy";

/// As [`read_leniently`], for logos's spelling.
pub(crate) fn read(mut input: Declaration, errors: &mut Errors) -> TokenEnum {
    let mut respeller = Respeller { errors, given: Vec::new(), has_byte_string: false };
    respeller.declaration(&mut input);
    let may_be_binary = respeller.has_byte_string && !respeller.has("utf8");

    let mut found = Errors::default();
    let mut lexer = read_leniently(&input, &mut found);
    // Before 0.16, a byte string was enough to make a lexer of bytes. That still holds for an enum
    // which makes no sense as a lexer of text.
    if may_be_binary && !found.is_empty() {
        input.attributes.push(lexer_attribute(quote!(utf8 = false)));
        let mut found_in_bytes = Errors::default();
        let binary = read_leniently(&input, &mut found_in_bytes);
        if found_in_bytes.is_empty() {
            (lexer, found) = (binary, found_in_bytes);
        }
    }
    for error in found.list() {
        errors.push(in_logos_words(error));
    }
    lexer.interface.api = Api::Logos;
    // logos's lexer has no `group` for a callback to call.
    for rule in lexer.spec.rules.as_mut_slice() {
        rule.groups = None;
    }
    lexer
}

struct Respeller<'e> {
    errors: &'e mut Errors,
    /// The enum's options so far, by lexgen's names.
    given: Vec<String>,
    has_byte_string: bool,
}

impl Respeller<'_> {
    /// Keeps only the attributes that logos reads.
    fn declaration(&mut self, input: &mut Declaration) {
        let mut options = quote!(dialect = "logos",);
        for attribute in input.attributes.iter().filter(|attribute| attribute.name == "logos") {
            let arguments = arguments::of_attribute(attribute, "#[logos(option, …)]");
            let is_empty = attribute.arguments().is_some_and(|list| list.is_empty());
            let arguments = if is_empty { None } else { self.errors.keep(arguments) };
            for argument in separate(arguments.unwrap_or_default()) {
                let option = self.enum_option(&argument);
                options.extend(self.errors.keep(option));
            }
        }
        if !self.has("error") {
            options.extend(quote!(error = (),));
        }
        if !self.has("crate") {
            options.extend(quote!(crate = ::logos));
        }
        input.attributes = vec![lexer_attribute(options)];

        for variant in &mut input.variants {
            for mut attribute in std::mem::take(&mut variant.attributes) {
                let outcome = self.variant_attribute(&mut attribute);
                if self.errors.keep(outcome) == Some(true) {
                    variant.attributes.push(attribute);
                }
            }
            if let Some(Fields { group, list }) = &variant.fields
                && !matches!(&list[..], [only] if only.name.is_none())
                && !variant.attributes.is_empty()
            {
                let message = format!(
                    "a variant with a rule is `{0}` or `{0}(Type)`; put several values in a tuple or a struct",
                    variant.name
                );
                self.errors.at(group, message);
                variant.attributes.clear();
            }
        }
    }

    fn has(&self, option: &str) -> bool {
        self.given.iter().any(|given| given == option)
    }

    /// The option and a comma, or nothing.
    fn enum_option(&mut self, argument: &Argument) -> Result<TokenStream> {
        let name = known_name(argument, ENUM_OPTIONS)?;
        if name == "export_dir" && self.has(&name) {
            return fail(argument, "`export_dir` is given twice; keep one");
        }
        self.given.push(if name == "source" { "utf8".to_owned() } else { name.clone() });
        let word = &argument.tokens()[0];
        Ok(match name.as_str() {
            "export_dir" => argument.string(r#"export_dir = "path""#).map(|_| quote!())?,
            "source" => {
                let source = argument.value("source = [u8]")?.to_token_stream().to_string();
                match source.as_str() {
                    "str" => quote_spanned!(word.span()=> utf8 = true,),
                    "[u8]" => quote_spanned!(word.span()=> utf8 = false,),
                    _ => {
                        let advice = "the input is a `str`, or a `[u8]` with `utf8 = false`; \
                                      drop `source`, and hand `lexer` a slice of your type";
                        return fail(argument, advice);
                    }
                }
            }
            "skip" if argument.is_list() => {
                let rule = self.rule(argument.list(r#"skip("pattern", options…)"#)?)?;
                quote!(#word #rule,)
            }
            _ => {
                self.note_pattern(argument);
                quote!(#argument,)
            }
        })
    }

    /// Whether to keep `attribute`.
    fn variant_attribute(&mut self, attribute: &mut Attribute) -> Result<bool> {
        match attribute.name.as_str() {
            "token" | "regex" => {
                let usage = format!("#[{}(\"pattern\")]", attribute.name);
                attribute.tokens[1] =
                    self.rule(arguments::of_attribute(attribute, &usage)?)?.into();
                Ok(true)
            }
            // With arguments, it is some other derive's.
            "error" if attribute.is_bare() => fail(
                &*attribute,
                "since logos 0.13 an error is an `Err` and no variant; remove `#[error]`, \
                 and get the old items with `.map(|item| item.unwrap_or(Token::Error))`",
            ),
            _ => Ok(false),
        }
    }

    /// A pattern and its options, in parentheses.
    fn rule(&mut self, arguments: Vec<Argument>) -> Result<Group> {
        let (pattern, options) = (&arguments[0], separate(arguments[1..].to_vec()));
        self.note_pattern(pattern);
        let mut list = quote!(#pattern);
        for (position, option) in options.iter().enumerate() {
            let is_callback = option.name().is_none() || position == 0 && option.word().is_some();
            if is_callback {
                check_closure(option.tokens())?;
                list.extend(quote_spanned!(option.tokens()[0].span()=> , callback = #option));
                continue;
            }
            if known_name(option, RULE_OPTIONS)? == "callback" {
                check_closure(option.value("callback = f")?.tokens())?;
            }
            list.extend(quote!(, #option));
        }
        Ok(Group::new(Delimiter::Parenthesis, list))
    }

    /// `argument` may end in a pattern.
    fn note_pattern(&mut self, argument: &Argument) {
        if let [.., TokenTree::Literal(literal)] = argument.tokens() {
            self.has_byte_string |= matches!(Lit::new(literal.clone()), Lit::ByteStr(_));
        }
    }
}

/// logos takes no comma after a list, as in `ignore(case) priority = 3`, so such pairs are in use.
fn separate(arguments: Vec<Argument>) -> Vec<Argument> {
    let mut separated = Vec::new();
    for argument in &arguments {
        let mut rest = argument.tokens();
        while let [TokenTree::Ident(name), TokenTree::Group(_), TokenTree::Ident(_), ..] = rest
            && (name == "ignore" || name == "skip" || name == "error")
        {
            separated.push(Argument::new(&rest[..2]));
            rest = &rest[2..];
        }
        separated.push(Argument::new(rest));
    }
    separated
}

/// The name of the option, which must be among the words of `known`.
fn known_name(option: &Argument, known: &'static str) -> Result<String> {
    let name = option.name().map(Ident::to_string).unwrap_or_default();
    if known.split(' ').any(|known| known == name) {
        return Ok(name);
    }
    let hint = suggest(&name, known.split(' '));
    fail(
        option,
        format!("logos has no such option, and lexgen's own need `#[derive(Lexer)]`{hint}"),
    )
}

/// logos runs only `(a)` of the closure `|lex| (a) + b`, where Rust would run all of it.
fn check_closure(callback: &[TokenTree]) -> Result<()> {
    match callback {
        [bar, _, _, TokenTree::Group(_), rest, ..]
            if is_punct(bar, '|') && is_punct(&callback[2], '|') =>
        {
            fail(
                rest,
                "logos ignores the rest of a closure that starts with a bracket; \
                 remove the rest, or put the whole body in braces for it to run",
            )
        }
        _ => Ok(()),
    }
}

fn lexer_attribute(options: TokenStream) -> Attribute {
    let name = Ident::new("lexer", Span::call_site());
    let tokens = vec![name.into(), Group::new(Delimiter::Parenthesis, options).into()];
    Attribute { name: "lexer".to_owned(), tokens }
}
