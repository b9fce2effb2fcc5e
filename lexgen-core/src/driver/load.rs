//! From a file to a [`LoadedSpec`].

use std::path::Path;

use syn::DeriveInput;
use syn::ext::IdentExt;

use super::{Front, LoadedSpec, Origin};
use crate::files::{Diagnostic, Error, SourceFile};
use crate::frontend::derive::{self, TokenEnum};
use crate::frontend::flex::{self, Split};
use crate::frontend::rust_file;
use crate::frontend::rust_file::cfg::{self, Assumptions, CfgOption};
use crate::interface::{Api, VariantId};
use lexgen_automata::automata::Automata;
use lexgen_automata::ids::IdVec;
use lexgen_automata::limits::Budget;
use lexgen_automata::pipeline::{self, Compiled};
use lexgen_automata::problem::{Problem, suggest};
use lexgen_automata::spec::{RuleId, Spec};

/// A spec, with what was assumed of `cfg` to load it.
type Configured = (Assumptions, Result<LoadedSpec, Error>);

type Origins = IdVec<RuleId, Origin>;

impl LoadedSpec {
    /// Reads a `.l` file or a Rust file. `tokens.rs::Name` chooses among several token enums.
    pub fn load(path: &Path) -> Result<Self, Error> {
        let (file, chosen) = read(path)?;
        Self::from_file(file, chosen)
    }

    /// As [`LoadedSpec::load`], but takes every token enum of a file unless the path chooses one.
    /// Each is built when its turn comes, and may have mistakes of its own.
    ///
    /// Its `cfg` attributes are applied as if just the options in `set` were set.
    pub fn load_each(
        path: &Path,
        set: Vec<CfgOption>,
    ) -> Result<Box<dyn Iterator<Item = Configured>>, Error> {
        let (file, chosen) = read(path)?;
        if chosen.is_none() && !file.is_rust() {
            return Ok(Box::new(std::iter::once((Vec::new(), Self::from_file(file, None)))));
        }
        let enums = rust_file::token_enums(&file).and_then(|enums| match chosen {
            Some(_) => Ok(vec![choose(enums, chosen, &file)?]),
            None => Ok(enums),
        });
        let enums = enums.map_err(|errors| Error::new(Some(&file), errors))?;
        Ok(Box::new(enums.into_iter().map(move |mut input| {
            let (assumptions, loaded) = match cfg::configure(&mut input, &set) {
                Ok(assumptions) => (assumptions, Self::from_any_enum(&file, &input)),
                Err(error) => (Vec::new(), Err(rust_file::diagnostics(error, 0))),
            };
            (assumptions, loaded.map_err(|errors| Error::new(Some(&file), errors)))
        })))
    }

    /// As [`LoadedSpec::load`], for a file that is in memory.
    pub fn parse(name: &str, contents: &[u8]) -> Result<Self, Error> {
        Self::from_file(SourceFile::decode(name, contents)?, None)
    }

    fn from_file(file: SourceFile, chosen: Option<&str>) -> Result<Self, Error> {
        let loaded = if chosen.is_some() || file.is_rust() {
            rust_file::token_enums(&file)
                .and_then(|enums| choose(enums, chosen, &file))
                .and_then(|input| Self::from_any_enum(&file, &input))
        } else {
            Self::from_lex(&file)
        };
        loaded.map_err(|diagnostics| Error::new(Some(&file), diagnostics))
    }

    pub(crate) fn from_lex(file: &SourceFile) -> Result<Self, Vec<Diagnostic>> {
        let mut lex = flex::read(file).map_err(|error| vec![error])?;
        let (spec, origins) = flex::lower(file, &lex);
        let Compiled { automata, plan, tables } = compile(&lex.as_predicted(&spec), &origins)?;
        let splits = splits(&spec, &automata, &origins)?;
        let warnings = flex::warnings(&file.text, &mut lex, &spec, &automata, &origins);
        let (file, front) = (file.clone(), Front::Lex(Box::new(lex), splits));
        let (unmatched_kind, end_kind) = (None, None);
        Ok(Self {
            file,
            spec,
            automata,
            plan,
            tables,
            origins,
            unmatched_kind,
            variant_kinds: IdVec::default(),
            fallback_kinds: Vec::new(),
            end_kind,
            warnings,
            front,
        })
    }

    pub(crate) fn from_enum(
        file: &SourceFile,
        input: &DeriveInput,
    ) -> Result<Self, Vec<Diagnostic>> {
        if matches!(derive::api_of(input), Api::Logos) {
            let message = "no scanner can be generated from an enum for logos; write \
                `#[derive(Lexer)]`, with `#[lexer(dialect = \"logos\")]` to keep its tokens";
            return Self::from_read(file, Err(syn::Error::new(input.ident.span(), message)));
        }
        Self::from_any_enum(file, input)
    }

    /// Also takes an enum for logos, which can be analysed but not generated from.
    fn from_any_enum(file: &SourceFile, input: &DeriveInput) -> Result<Self, Vec<Diagnostic>> {
        Self::from_read(file, derive::read(input, derive::api_of(input), Path::new(&file.name)))
    }

    fn from_read(file: &SourceFile, read: syn::Result<TokenEnum>) -> Result<Self, Vec<Diagnostic>> {
        let lexer = read.map_err(|error| rust_file::diagnostics(error, 0))?;
        let TokenEnum { spec, interface, spans, .. } = &lexer;
        let name = |variant: VariantId| interface.variants[variant].name.unraw().to_string();
        let origin = |rule: RuleId| {
            let span = spans[rule].byte_range();
            let kind = interface.actions[rule].variant.map_or("skip".to_owned(), name);
            Origin { line: Some(file.line_of(span.start)), span: Some(span), ..Origin::new(kind) }
        };
        let origins = spec.rules.ids().map(origin).collect();
        let Compiled { automata, plan, tables } = compile(spec, &origins)?;
        let unmatched_kind = interface.unmatched.map(name);
        let variant_kinds = interface.variants.ids().map(name).collect();
        let mut fallback_kinds = Vec::new();
        for (variant, modes) in &interface.conditions.fallbacks {
            fallback_kinds.extend(modes.iter().map(|&mode| (mode, name(*variant))));
        }
        let end_kind = interface.end.as_ref().and_then(|end| end.variant).map(name);
        let mut warnings = Vec::new();
        for found in lexer.warnings(&automata) {
            let warning = Diagnostic::warning(spans[found.rule].byte_range(), found.message);
            warnings.push(warning.named(found.lint.name()));
        }
        let (file, spec, front) =
            (file.clone(), lexer.spec, Front::Enum(Box::new(lexer.interface)));
        Ok(Self {
            file,
            spec,
            automata,
            plan,
            tables,
            origins,
            unmatched_kind,
            variant_kinds,
            fallback_kinds,
            end_kind,
            warnings,
            front,
        })
    }
}

/// The file, and the enum that follows its path after `::`.
fn read(path: &Path) -> Result<(SourceFile, Option<&str>), Error> {
    match path.to_str().and_then(|path| path.rsplit_once("::")).filter(|_| !path.exists()) {
        Some((path, name)) => Ok((SourceFile::read(Path::new(path))?, Some(name))),
        None => Ok((SourceFile::read(path)?, None)),
    }
}

fn choose(
    mut enums: Vec<DeriveInput>,
    chosen: Option<&str>,
    file: &SourceFile,
) -> Result<DeriveInput, Vec<Diagnostic>> {
    let names: Vec<String> = enums.iter().map(|input| input.ident.to_string()).collect();
    let message = match (chosen, &names[..]) {
        (None, [_]) => return Ok(enums.remove(0)),
        (None, _) => format!(
            "the file has several token enums (`{}`); choose one, as in `{}::{}`",
            names.join("`, `"),
            file.name,
            names[0]
        ),
        (Some(chosen), _) => match names.iter().position(|name| name == chosen) {
            Some(index) => return Ok(enums.swap_remove(index)),
            None => {
                let advice = suggest(chosen, names.iter().map(String::as_str));
                format!("the file has no token enum `{chosen}`{advice}")
            }
        },
    };
    Err(vec![Diagnostic::error(None, message)])
}

fn compile(spec: &Spec, origins: &Origins) -> Result<Compiled, Vec<Diagnostic>> {
    pipeline::compile(spec)
        .map_err(|problems| problems.into_iter().map(|problem| locate(problem, origins)).collect())
}

fn splits(
    spec: &Spec,
    automata: &Automata,
    origins: &Origins,
) -> Result<IdVec<RuleId, Option<Split>>, Vec<Diagnostic>> {
    let budget = &mut Budget::new(spec.max_states);
    let split = |(rule, origin): (RuleId, &Origin)| {
        let Some(trailing) = &origin.trailing else { return Ok(None) };
        Split::new(trailing, &automata.alphabet, budget).map(Some).map_err(|limit| {
            let message = format!("{} passes {limit}", spec.rules[rule].label);
            vec![Diagnostic::error(origin.span.clone(), message)]
        })
    };
    origins.entries().map(split).collect()
}

fn locate(problem: Problem, origins: &Origins) -> Diagnostic {
    Diagnostic::error(problem.rule.and_then(|rule| origins[rule].span.clone()), problem.message)
}
