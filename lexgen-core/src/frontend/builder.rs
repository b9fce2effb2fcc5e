//! Computed rules: an enum that a build script puts together call by call.
//!
//! The calls are assembled into the syntax tree that the derive would be given, so both share one
//! reader. Such an enum has no file for a message to point into. In its place stands a file with
//! one line for each call, and every token has the span of the line of the call that gave it.

use std::collections::HashMap;
use std::env;
use std::panic::Location;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Token, Variant};

use crate::files::{Diagnostic, Error, SourceFile};
use crate::frontend::rust_file;

type Caller = &'static Location<'static>;

/// A token enum that a build script puts together, for rules that are computed.
///
/// It means what the same enum would mean to the derive. Types, callbacks and options are given
/// as Rust source. A mistake is reported by [`Build::run`](crate::Build::run), at the call that
/// made it.
///
/// ```no_run
/// use lexgen_core::{Build, Rule, TokenEnum};
///
/// let mut tokens = TokenEnum::new("Token<'s>");
/// tokens.attribute("#[derive(Debug, PartialEq)]").skip(Rule::regex(r"\s+"));
/// tokens.rule("Name(&'s str)", Rule::regex("[a-z]+"));
/// for (variant, keyword) in [("If", "if"), ("Else", "else")] {
///     tokens.rule(variant, Rule::literal(keyword));
/// }
/// Build::token_enum(&tokens).run();
/// ```
#[derive(Clone, Debug)]
pub struct TokenEnum {
    /// With any generics.
    name: Call<String>,
    attributes: Vec<Call<Annotation>>,
    /// Each with its rules.
    variants: Vec<(Call<String>, Vec<Call<Annotation>>)>,
    /// The indexes in `variants`, by declaration.
    indexes: HashMap<String, usize>,
    /// Where each call stands in the build script.
    callers: Vec<Caller>,
}

/// What one call has added.
#[derive(Clone, Debug)]
struct Call<T> {
    /// Its index in [`TokenEnum::callers`].
    number: usize,
    value: T,
}

/// What becomes an attribute.
#[derive(Clone, Debug)]
enum Annotation {
    Source(String),
    Subpattern { name: String, pattern: String },
    Skip(Rule),
    Rule(Rule),
}

impl TokenEnum {
    /// Starts a public enum. `name` may have generics, as in `Token<'s>`.
    #[track_caller]
    pub fn new(name: &str) -> Self {
        let (attributes, variants, indexes) = Default::default();
        let name = Call { number: 0, value: name.trim().to_owned() };
        Self { name, attributes, variants, indexes, callers: vec![Location::caller()] }
    }

    /// Puts an attribute on the enum, such as `#[derive(Debug)]` or `#[lexer(extras = State)]`.
    #[track_caller]
    pub fn attribute(&mut self, attribute: &str) -> &mut Self {
        self.annotate(Annotation::Source(attribute.to_owned()))
    }

    /// Names a pattern, for use in others as `(?&name)`.
    #[track_caller]
    pub fn subpattern(&mut self, name: &str, pattern: &str) -> &mut Self {
        self.annotate(Annotation::Subpattern { name: name.to_owned(), pattern: pattern.to_owned() })
    }

    /// Drops the text that `rule` matches.
    #[track_caller]
    pub fn skip(&mut self, rule: Rule) -> &mut Self {
        self.annotate(Annotation::Skip(rule))
    }

    /// Adds a variant without a rule, such as `Indent` or `#[lexer(end)] End`.
    #[track_caller]
    pub fn variant(&mut self, variant: &str) -> &mut Self {
        self.rules_of(variant);
        self
    }

    /// Gives `rule` to a variant, such as `Plus` or `Int(u64)`, which is added if it is new.
    #[track_caller]
    pub fn rule(&mut self, variant: &str, rule: Rule) -> &mut Self {
        let rule = self.call(Annotation::Rule(rule));
        self.rules_of(variant).push(rule);
        self
    }

    #[track_caller]
    fn annotate(&mut self, annotation: Annotation) -> &mut Self {
        let annotation = self.call(annotation);
        self.attributes.push(annotation);
        self
    }

    #[track_caller]
    fn rules_of(&mut self, variant: &str) -> &mut Vec<Call<Annotation>> {
        let index = *self.indexes.entry(variant.to_owned()).or_insert(self.variants.len());
        if index == self.variants.len() {
            let variant = self.call(variant.to_owned());
            self.variants.push((variant, Vec::new()));
        }
        &mut self.variants[index].1
    }

    #[track_caller]
    fn call<T>(&mut self, value: T) -> Call<T> {
        self.callers.push(Location::caller());
        Call { number: self.callers.len() - 1, value }
    }

    pub(crate) fn name(&self) -> &str {
        self.name.value.split(['<', ' ']).next().unwrap_or_default()
    }

    /// The file that stands in for the build script, with a line for each call.
    pub(crate) fn stand_in_file(&self) -> Result<SourceFile, Error> {
        SourceFile::decode("a build script", "_\n".repeat(self.callers.len()).as_bytes())
    }

    /// The enum as the derive would see it, with spans in `stand_in`.
    pub(crate) fn assemble(&self, stand_in: &SourceFile) -> Result<DeriveInput, Diagnostic> {
        let lines = stand_in.text.parse::<TokenStream>().unwrap_or_default();
        let spans = Vec::from_iter(lines.into_iter().map(|line| line.span()));
        let attributes = |calls: &[Call<Annotation>]| {
            let each = calls.iter().map(|call| call.value.attributes(spans[call.number]));
            each.collect::<Result<Vec<_>, _>>().map(|lists| lists.into_iter().flatten())
        };

        let Call { number, value: name } = &self.name;
        let parser = <DeriveInput as syn::parse::Parse>::parse;
        let wrap = |name| quote!(pub enum #name {});
        let mut input = parse(name, "the name of an enum", spans[*number], wrap, parser)?;
        input.attrs.extend(attributes(&self.attributes)?);

        let (mut variants, mut declarations) = (Punctuated::new(), HashMap::new());
        for (Call { number, value: code }, rules) in &self.variants {
            let (span, mut rules) = (spans[*number], attributes(rules)?);
            let parser = Punctuated::<Variant, Token![,]>::parse_separated_nonempty;
            for mut variant in parse(code, "a variant", span, |code| code, parser)? {
                if let Some(earlier) = declarations.insert(variant.ident.clone(), code) {
                    let message =
                        format!("the variant `{code}` was declared as `{earlier}` before");
                    return Err(Diagnostic::error(span.byte_range(), message));
                }
                variant.attrs.splice(..0, &mut rules);
                variants.push(variant);
            }
        }
        if let Data::Enum(data) = &mut input.data {
            data.variants = variants;
        }
        Ok(input)
    }

    /// Moves `diagnostic` from the stand-in to its call in the build script, if that can be read.
    pub(crate) fn at_call(
        &self,
        stand_in: &SourceFile,
        diagnostic: &Diagnostic,
    ) -> (Option<SourceFile>, Diagnostic) {
        let line = diagnostic.span.as_ref().map_or(1, |span| stand_in.line_of(span.start));
        let caller = self.callers[line.min(self.callers.len()) - 1];
        // The path is relative to the workspace, and a build script runs in its package.
        let folder = env::current_dir().unwrap_or_default();
        let call = folder.ancestors().find_map(|folder| {
            let bytes = std::fs::read(folder.join(caller.file())).ok()?;
            let file = SourceFile::decode(caller.file(), &bytes).ok()?;
            Some((file.word_at(caller.line(), caller.column())?, file))
        });
        let (span, file) = call.unzip();
        let mut moved = Diagnostic { span, ..diagnostic.clone() };
        if file.is_none() {
            moved.message = format!("{caller}: {}", moved.message);
        }
        (file, moved)
    }
}

impl Annotation {
    fn attributes(&self, span: Span) -> Result<Vec<Attribute>, Diagnostic> {
        let (parser, options) = (Attribute::parse_outer, "an attribute's list of options");
        match self {
            Self::Source(code) => parse(code, "an attribute", span, |code| code, parser),
            Self::Subpattern { name, pattern } => {
                let wrap = |name| quote!(#[lexer(subpattern #name = #pattern)]);
                parse(name, "a name", span, wrap, parser)
            }
            Self::Skip(rule) => {
                let pattern = &rule.text;
                let pattern =
                    if rule.is_literal { &regex_syntax::escape(pattern) } else { pattern };
                let wrap = |options| quote!(#[lexer(skip(#pattern, #options))]);
                parse(&rule.options.join(", "), options, span, wrap, parser)
            }
            Self::Rule(rule) => {
                let (name, text) =
                    (if rule.is_literal { quote!(token) } else { quote!(regex) }, &rule.text);
                let wrap = |options| quote!(#[#name(#text, #options)]);
                parse(&rule.options.join(", "), options, span, wrap, parser)
            }
        }
    }
}

/// Parses the user's `code` in the syntax that `wrap` puts around it, and gives it all `span`.
fn parse<T>(
    code: &str,
    expected: &str,
    span: Span,
    wrap: impl FnOnce(TokenStream) -> TokenStream,
    parser: fn(ParseStream) -> syn::Result<T>,
) -> Result<T, Diagnostic> {
    let tokens = rust_file::tokenize(code, 0).map_err(|error| error.message);
    let parsed = tokens.and_then(|tokens| {
        parser.parse2(with_span(wrap(tokens), span)).map_err(|error| error.to_string())
    });
    parsed.map_err(|cause| {
        Diagnostic::error(span.byte_range(), format!("`{code}` is not {expected}: {cause}"))
    })
}

fn with_span(tokens: TokenStream, span: Span) -> TokenStream {
    let respan = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), with_span(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(respan).collect()
}

/// A pattern and its options, for a [`TokenEnum`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    text: String,
    is_literal: bool,
    options: Vec<String>,
}

impl Rule {
    /// Matches exactly `text`, as `#[token]` does.
    pub fn literal(text: &str) -> Self {
        Self { is_literal: true, ..Self::regex(text) }
    }

    /// Matches a regular expression, as `#[regex]` does.
    pub fn regex(pattern: &str) -> Self {
        Self { text: pattern.to_owned(), is_literal: false, options: Vec::new() }
    }

    /// Runs a closure or a function on the match, such as `|scanner| scanner.slice().parse()`.
    pub fn callback(self, code: &str) -> Self {
        self.option(&format!("callback = {code}"))
    }

    /// Ranks the rule among those that match the same text. The default is 2.
    pub fn priority(self, priority: u64) -> Self {
        self.option(&format!("priority = {priority}"))
    }

    /// Matches in any case, by Unicode's simple folding.
    pub fn ignore_case(self) -> Self {
        self.option("ignore(case)")
    }

    /// Adds any option that a rule's attribute takes, such as `push = Comment`.
    pub fn option(mut self, option: &str) -> Self {
        self.options.push(option.to_owned());
        self
    }
}
