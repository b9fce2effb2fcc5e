//! Expands `concat!`, `stringify!`, `include_str!` and `env!` where a pattern stands.
//!
//! rustc hands a derive its attributes unexpanded. This pass replaces each such call by a string
//! literal, so the rest of the front end sees only literals. Callbacks stay as they are.

use std::env;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use lexgen_automata::limits::{self, Limit};
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::{Lit, Result};

use super::arguments::{self, Argument, Expecting};
use super::declaration::{Attribute, Declaration};
use super::include;
use super::stringify::stringify;
use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::tokens::{flatten, is_punct, unraw};
use crate::interface::Inputs;

/// `file` holds the enum, unless that comes from rustc.
pub(crate) fn expand(input: &mut Declaration, file: Option<&Path>, errors: &mut Errors) -> Inputs {
    let enum_name = input.name.clone();
    let mut expander = Expander { file, enum_name, errors, inputs: Inputs::default() };
    expander.attributes(&mut input.attributes);
    for variant in &mut input.variants {
        expander.attributes(&mut variant.attributes);
    }
    expander.inputs
}

struct Expander<'a> {
    file: Option<&'a Path>,
    enum_name: Ident,
    errors: &'a mut Errors,
    inputs: Inputs,
}

impl Expander<'_> {
    fn attributes(&mut self, attributes: &mut [Attribute]) {
        for Attribute { name, tokens } in attributes {
            if let ("token" | "regex" | "lexer", [_, TokenTree::Group(list)]) =
                (name.as_str(), &mut tokens[..])
                && has_bang(list.stream())
            {
                *list = self.list(list, name != "lexer");
            }
        }
    }

    /// Expands the arguments in `list`, of which the first is a pattern if `has_pattern`.
    fn list(&mut self, list: &Group, mut has_pattern: bool) -> Group {
        let Ok(arguments) = arguments::split(list.stream(), Expecting::Expression) else {
            // The mistake is reported when the list is read.
            return list.clone();
        };
        let mut expanded = TokenStream::new();
        for argument in arguments.iter().map(Argument::tokens) {
            let start = if has_pattern { Some(0) } else { pattern_start(argument) };
            let (head, tail) = argument.split_at(start.unwrap_or(argument.len()));
            expanded.append_all(head);
            match tail {
                [TokenTree::Group(inner)]
                    if inner.delimiter() == Delimiter::Parenthesis && !has_pattern =>
                {
                    expanded.append(self.list(inner, true));
                }
                _ => expanded.extend(self.pattern(tail)),
            }
            expanded.extend(quote!(,));
            has_pattern = false;
        }
        let mut group = Group::new(list.delimiter(), expanded);
        group.set_span(list.span());
        group
    }

    fn pattern(&mut self, tokens: &[TokenTree]) -> TokenStream {
        let written = quote!(#(#tokens)*);
        let tokens = flatten(written.clone());
        let Some((name, arguments)) = call(&tokens) else { return written };
        let text = self.call(name, arguments);
        // After a mistake the patterns are not parsed, so any text will do.
        let mut literal = Literal::string(&self.errors.keep(text).unwrap_or_default());
        literal.set_span(name.span().join(arguments.span()).unwrap_or(name.span()));
        quote!(#literal)
    }

    fn call(&mut self, name: &Ident, arguments: &Group) -> Result<String> {
        let word = unraw(name);
        if word == "stringify" {
            return Ok(stringify(arguments.stream()));
        }
        if !matches!(word.as_str(), "concat" | "include_str" | "env") {
            let message = format!(
                "a derive cannot expand `{name}!`; write a string, or make one with `concat!`, \
                 `stringify!`, `include_str!` and `env!`"
            );
            return fail(name, message);
        }
        let mut texts = Vec::new();
        for argument in arguments::split(arguments.stream(), Expecting::Expression)? {
            texts.push(self.text(&argument)?);
        }
        match (word.as_str(), &texts[..]) {
            ("concat", _) => Ok(texts.concat()),
            ("include_str", [path]) => self.include(path, arguments),
            ("include_str", _) => fail(arguments, r#"write `include_str!("path")`"#),
            (_, [variable] | [variable, _]) => self.variable(variable, arguments),
            _ => fail(arguments, r#"write `env!("NAME")`"#),
        }
    }

    /// The text that an argument of a macro stands for.
    fn text(&mut self, argument: &Argument) -> Result<String> {
        if let Some((name, arguments)) = call(&flatten(argument.to_token_stream())) {
            return self.call(name, arguments);
        }
        let text = match syn::parse2(argument.to_token_stream()) {
            Ok(Lit::Str(text)) if text.suffix().is_empty() => Some(text.value()),
            Ok(Lit::Char(c)) => Some(c.value().to_string()),
            Ok(Lit::Bool(truth)) => Some(truth.value.to_string()),
            Ok(Lit::Int(number)) => Some(number.base10_digits().to_owned()),
            // `concat!` keeps the exponent as it was written, which syn's digits do not.
            Ok(Lit::Float(number)) => {
                number.to_string().strip_suffix(number.suffix()).map(|it| it.replace('_', ""))
            }
            _ => None,
        };
        let advice = "expected a string, a character, a number or a macro call; for bytes write \
                      `\"(?-u)…\"`, and for a constant declare `#[lexer(subpattern name = \"…\")]`";
        text.map_or_else(|| fail(argument, advice), Ok)
    }

    fn include(&mut self, written: &str, arguments: &Group) -> Result<String> {
        let path = match self.file {
            Some(file) => include::beside(file, written),
            None => {
                let first = flatten(arguments.stream()).first().map(TokenTree::span);
                include::locate(written, first, &self.enum_name)
            }
        };
        let (mut bytes, shown) = (Vec::new(), path.display());
        let most = limits::PATTERN_BYTES as u64;
        if let Err(error) =
            File::open(&path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        {
            let advice = "a path starts from the folder of the source file";
            return fail(arguments, format!("cannot read {shown}: {error}; {advice}"));
        }
        if bytes.len() > limits::PATTERN_BYTES {
            return fail(arguments, format!("{shown} passes {}", Limit::PatternBytes));
        }
        self.inputs.files.push(std::path::absolute(&path).unwrap_or_else(|_| path.clone()));
        String::from_utf8(bytes).or_else(|_| fail(arguments, format!("{shown} is not UTF-8")))
    }

    fn variable(&mut self, name: &str, arguments: &Group) -> Result<String> {
        // The command has no package, or under `cargo run` the wrong one.
        let in_build_script = env::var_os("CARGO_CFG_TARGET_OS").is_some();
        if let (Some(file), "CARGO_MANIFEST_DIR", false) = (self.file, name, in_build_script) {
            let file = file.canonicalize().unwrap_or_default();
            if let Some(package) = file.ancestors().find(|it| it.join("Cargo.toml").is_file()) {
                return Ok(package.to_string_lossy().into_owned());
            }
        }
        self.inputs.variables.push(name.to_owned());
        env::var(name).or_else(|_| {
            fail(arguments, format!("the environment variable `{name}` is not set, or not UTF-8"))
        })
    }
}

/// How many tokens of an option come before its pattern, or before a list that starts with one.
fn pattern_start(argument: &[TokenTree]) -> Option<usize> {
    let is_equals = |at: usize| argument.get(at).is_some_and(|token| is_punct(token, '='));
    match argument.first()?.to_string().as_str() {
        "skip" => Some(1),
        "subpattern" if argument.len() > 2 => Some(2 + usize::from(is_equals(2))),
        "and" | "except" | "followed_by" | "not_followed_by" | "until" if is_equals(1) => Some(2),
        _ => None,
    }
}

/// The name and the arguments, if `tokens` are a call of a macro, perhaps with a path.
fn call(tokens: &[TokenTree]) -> Option<(&Ident, &Group)> {
    let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(arguments)] = tokens else {
        return None;
    };
    let in_path = |token: &TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':');
    (is_punct(bang, '!') && path.iter().all(in_path)).then_some((name, arguments))
}

fn has_bang(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => has_bang(group.stream()),
        token => is_punct(token, '!'),
    })
}
