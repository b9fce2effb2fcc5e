//! Computed rules. They are written out as an enum with attributes, and read as one.

use std::collections::HashMap;
use std::env;
use std::panic::Location;

use crate::driver::{Generated, Runtime, enums_with_scanners};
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
    name: Piece,
    attributes: Vec<Piece>,
    /// Each with its rules.
    variants: Vec<(Piece, Vec<Piece>)>,
    /// The places in `variants`, by declaration.
    places: HashMap<String, usize>,
}

/// Some of the enum's source, and the call that it came from.
#[derive(Clone, Debug)]
struct Piece {
    code: String,
    caller: Caller,
}

impl Piece {
    #[track_caller]
    fn new(code: impl Into<String>) -> Self {
        Self { code: code.into(), caller: Location::caller() }
    }
}

impl TokenEnum {
    /// Starts a public enum. `name` may have generics, as in `Token<'s>`.
    #[track_caller]
    pub fn new(name: &str) -> Self {
        let (attributes, variants, places) = Default::default();
        Self { name: Piece::new(name.trim()), attributes, variants, places }
    }

    /// Puts an attribute on the enum, such as `#[derive(Debug)]` or `#[lexer(extras = State)]`.
    #[track_caller]
    pub fn attribute(&mut self, attribute: &str) -> &mut Self {
        self.attributes.push(Piece::new(attribute));
        self
    }

    /// Names a pattern, for use in others as `(?&name)`.
    #[track_caller]
    pub fn subpattern(&mut self, name: &str, pattern: &str) -> &mut Self {
        self.attribute(&format!("#[lexer(subpattern {name} = {pattern:?})]"))
    }

    /// Drops the text that `rule` matches.
    #[track_caller]
    pub fn skip(&mut self, rule: Rule) -> &mut Self {
        let pattern = if rule.is_literal { regex_syntax::escape(&rule.text) } else { rule.text };
        self.attribute(&format!("#[lexer(skip({pattern:?}{}))]", rule.options))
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
        let name = if rule.is_literal { "token" } else { "regex" };
        let attribute = Piece::new(format!("#[{name}({:?}{})]", rule.text, rule.options));
        self.rules_of(variant).push(attribute);
        self
    }

    #[track_caller]
    fn rules_of(&mut self, variant: &str) -> &mut Vec<Piece> {
        let place = *self.places.entry(variant.to_owned()).or_insert(self.variants.len());
        if place == self.variants.len() {
            self.variants.push((Piece::new(variant), Vec::new()));
        }
        &mut self.variants[place].1
    }

    pub(crate) fn name(&self) -> &str {
        self.name.code.split(['<', ' ']).next().unwrap_or_default()
    }

    pub(crate) fn generate(&self, runtime: Runtime) -> Result<Generated, Error> {
        self.check_pieces()?;
        let mut source = "#[derive(Lexer)]\n#[allow(missing_docs)]\n".to_owned();
        let mut starts = vec![(0, &self.name)];
        let mut add = |before: &str, piece, after: &str| {
            starts.push((source.len(), piece));
            source.extend([before, &piece.code, after]);
        };
        self.attributes.iter().for_each(|attribute| add("", attribute, "\n"));
        add("pub enum ", &self.name, " {\n");
        for (variant, rules) in &self.variants {
            rules.iter().for_each(|rule| add("    ", rule, "\n"));
            add("    ", variant, ",\n");
        }
        source += "}\n";

        let file = SourceFile::decode("a build script", source.as_bytes())?;
        enums_with_scanners(&file, runtime).map_err(|diagnostics| {
            let Diagnostic { message, span, .. } = &diagnostics[0];
            let offset = span.as_ref().map_or(0, |span| span.start);
            starts[starts.partition_point(|start| start.0 <= offset) - 1].1.error(message)
        })
    }

    /// A piece that is not whole would have its neighbours blamed.
    fn check_pieces(&self) -> Result<(), Error> {
        let rules = self.variants.iter().flat_map(|variant| &variant.1);
        for attribute in self.attributes.iter().chain(rules) {
            attribute.check("an attribute", format!("{}\nenum E {{}}", attribute.code))?;
        }
        self.name.check("the name of an enum", format!("enum {} {{}}", self.name.code))?;
        let mut names = HashMap::new();
        for (variant, _) in &self.variants {
            let code = &variant.code;
            let input = variant.check("a variant", format!("enum E {{ {code}, }}"))?;
            let syn::Data::Enum(data) = input.data else { continue };
            for parsed in data.variants {
                if let Some(earlier) = names.insert(parsed.ident, code) {
                    let message =
                        format!("the variant `{code}` was declared as `{earlier}` before");
                    return Err(variant.error(&message));
                }
            }
        }
        Ok(())
    }
}

impl Piece {
    fn check(&self, what: &str, in_context: String) -> Result<syn::DeriveInput, Error> {
        let tokens = rust_file::tokenize(&in_context, 0).map_err(|error| error.message);
        let parsed = tokens.and_then(|tokens| syn::parse2(tokens).map_err(|e| e.to_string()));
        parsed.map_err(|cause| self.error(&format!("`{}` is not {what}: {cause}", self.code)))
    }

    fn error(&self, message: &str) -> Error {
        // The path is relative to the workspace, and a build script runs in its package.
        let folder = env::current_dir().unwrap_or_default();
        let call = folder.ancestors().find_map(|folder| {
            let bytes = std::fs::read(folder.join(self.caller.file())).ok()?;
            let file = SourceFile::decode(self.caller.file(), &bytes).ok()?;
            Some((file.word_at(self.caller.line(), self.caller.column())?, file))
        });
        match call {
            Some((span, file)) => Error::new(Some(&file), vec![Diagnostic::error(span, message)]),
            None => Error::plain(format!("{}: {message}", self.caller)),
        }
    }
}

/// A pattern and its options, for a [`TokenEnum`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    text: String,
    is_literal: bool,
    /// Each with a comma before it.
    options: String,
}

impl Rule {
    /// Matches exactly `text`, as `#[token]` does.
    pub fn literal(text: &str) -> Self {
        Self { is_literal: true, ..Self::regex(text) }
    }

    /// Matches a regular expression, as `#[regex]` does.
    pub fn regex(pattern: &str) -> Self {
        Self { text: pattern.to_owned(), is_literal: false, options: String::new() }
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
        self.options.extend([", ", option]);
        self
    }
}
