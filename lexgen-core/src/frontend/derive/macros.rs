//! Expands `concat!`, `stringify!`, `include_str!` and `env!` where a pattern stands.
//!
//! rustc hands a derive its attributes unexpanded. This pass replaces each such call by a string
//! literal, so the rest of the front end sees only literals. Callbacks stay as they are.

use std::env;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};

use super::errors::{Errors, fail};
use super::stringify::stringify;
use crate::interface::Inputs;
use crate::syntax::{
    Attribute, Declaration, Expecting, Result, Value, flatten, is_punct, item_length,
};
use lexgen_automata::limits::{self, Limit};

/// `file` holds the enum, unless that comes from rustc.
pub(crate) fn expand(input: &mut Declaration, file: Option<&Path>, errors: &mut Errors) -> Inputs {
    let enum_span = input.name.span();
    let mut expander = Expander { file, enum_span, errors, inputs: Inputs::default() };
    expander.attributes(&mut input.attributes);
    for variant in &mut input.variants {
        expander.attributes(&mut variant.attributes);
    }
    expander.inputs
}

struct Expander<'a> {
    file: Option<&'a Path>,
    enum_span: Span,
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
        let tokens = Vec::from_iter(list.stream());
        let (mut rest, mut expanded) = (&tokens[..], TokenStream::new());
        while !rest.is_empty() {
            let (argument, after) = rest.split_at(item_length(rest, Expecting::Expression));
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
            expanded.append_all(after.first());
            (rest, has_pattern) = (after.get(1..).unwrap_or_default(), false);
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
        let word = name.to_string();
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
        let (tokens, mut texts) = (flatten(arguments.stream()), Vec::new());
        let mut rest = &tokens[..];
        while let [first, ..] = rest {
            let length = item_length(rest, Expecting::Expression);
            if length == 0 {
                return fail(first, "expected something before this comma");
            }
            texts.push(self.text(&rest[..length])?);
            rest = rest.get(length + 1..).unwrap_or_default();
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
    fn text(&mut self, tokens: &[TokenTree]) -> Result<String> {
        if let Some((name, arguments)) = call(tokens) {
            return self.call(name, arguments);
        }
        let text = match tokens {
            [TokenTree::Ident(word)] if word == "true" || word == "false" => Some(word.to_string()),
            [minus, TokenTree::Literal(literal)] if is_punct(minus, '-') => {
                number(literal).map(|number| format!("-{number}"))
            }
            [TokenTree::Literal(literal)] => match Value::of(literal) {
                Value::Text(text) => Some(text),
                Value::Char(c) => Some(c.to_string()),
                _ => number(literal),
            },
            _ => None,
        };
        let advice = "expected a string, a character, a number or a macro call; for bytes write \
                      `\"(?-u)…\"`, and for a constant declare `#[lexer(subpattern name = \"…\")]`";
        text.map_or_else(|| fail(quote!(#(#tokens)*), advice), Ok)
    }

    fn include(&mut self, written: &str, arguments: &Group) -> Result<String> {
        let mut paths = Vec::new();
        for file in self.source_files(arguments) {
            paths.push(file.parent().unwrap_or(&file).join(written));
        }
        let path = paths.iter().find(|path| path.exists()).unwrap_or(&paths[0]);
        let (mut bytes, shown) = (Vec::new(), path.display());
        let most = limits::PATTERN_BYTES as u64;
        if let Err(error) =
            File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        {
            let advice = "a path starts from the folder of the source file";
            return fail(arguments, format!("cannot read {shown}: {error}; {advice}"));
        }
        if bytes.len() > limits::PATTERN_BYTES {
            return fail(arguments, format!("{shown} passes {}", Limit::PatternBytes));
        }
        self.inputs.files.push(std::path::absolute(path).unwrap_or_else(|_| path.clone()));
        String::from_utf8(bytes).or_else(|_| fail(arguments, format!("{shown} is not UTF-8")))
    }

    /// The files that a path may be relative to, likeliest first. There is at least one.
    ///
    /// rustc starts from the outermost call of a `macro_rules!`, which a derive is not told. But
    /// a token that is from another file than `derive` itself has likely been passed in from there.
    fn source_files(&self, arguments: &Group) -> Vec<PathBuf> {
        if self.file.is_some() || !proc_macro::is_available() {
            return vec![self.file.unwrap_or(Path::new("")).to_owned()];
        }
        let own = Span::call_site().unwrap().local_file();
        let path_span = flatten(arguments.stream()).first().map_or(self.enum_span, TokenTree::span);
        let mut files = Vec::new();
        for span in [path_span, self.enum_span] {
            files.extend(span.unwrap().local_file().filter(|file| Some(file) != own.as_ref()));
        }
        // An editor may know no file.
        let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        files.push(own.unwrap_or_else(|| Path::new(&package).join("src/lib.rs")));
        files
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
        "and" | "except" | "followed_by" | "not_followed_by" if is_equals(1) => Some(2),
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

/// A number as `concat!` writes it.
fn number(literal: &Literal) -> Option<String> {
    if let Value::Integer(value) = Value::of(literal) {
        return Some(value.to_string());
    }
    let written = literal.to_string().replace('_', "");
    let digits = written.trim_end_matches("f32").trim_end_matches("f64");
    digits.starts_with(|c: char| c == '-' || c.is_ascii_digit()).then(|| digits.to_owned())
}
