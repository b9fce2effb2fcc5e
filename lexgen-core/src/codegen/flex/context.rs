//! What the translation of any piece of code needs to know about its `.l` file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use proc_macro2::Ident;

use super::variables::VARIABLES;
use crate::files::SourceFile;
use crate::frontend::flex::options::Options;
use crate::frontend::flex::{LexFile, Span, code, outline};
use crate::interface::Interface;

/// Those of lex's words, other than variables, that a helper or a macro can use.
const WORDS: &str = "BEGIN YY_AT_BOL unput yy_include yy_pop_state yy_push_state yy_set_bol \
    yy_top_state yyinput yyless yymore yyrestart";

pub(super) struct Context<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) options: &'a Options,
    /// The variants of `StartCondition`.
    pub(super) conditions: &'a [Ident],
    /// Whether the file imports those variants, so that their names need no help.
    pub(super) imports_conditions: bool,
    /// The file's own functions and constants, which hide lex's words of the same name.
    pub(super) functions: BTreeSet<&'a str>,
    /// The file's macros that use lex's words. Each gets `yy` as a first argument, as hygiene hides it.
    pub(super) macros: BTreeSet<&'a str>,
    /// The functions that return `!`.
    pub(super) never_returning: BTreeSet<&'a str>,
    /// The `pub` enums and structs that it declares.
    pub(super) public_types: BTreeSet<&'a str>,
    /// Where `include!` and its kin look first, unless that is beside the generated file.
    pub(super) include_folder: Option<PathBuf>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        file: &'a SourceFile,
        lex: &'a LexFile,
        interface: &'a Interface,
        is_portable: bool,
    ) -> Self {
        let imports_conditions =
            lex.items().chain(&lex.entry_code).chain(lex.actions()).any(|block| {
                let imports = |statement: &[&str]| {
                    let mut path = statement.iter().skip_while(|&&word| word != "use");
                    path.any(|&word| word == "StartCondition")
                };
                file.text[block.clone()].contains("StartCondition")
                    && code::words(&file.text, block).split(|&word| word == ";").any(imports)
            });
        let path = std::path::absolute(&file.name).ok().filter(|_| !is_portable);
        Self {
            file,
            options: &lex.options,
            conditions: interface.modes.as_ref().map_or(&[], |modes| &modes.variants),
            imports_conditions,
            functions: lex.functions(&file.text),
            macros: macros_with_words(&file.text, lex),
            never_returning: lex
                .items()
                .flat_map(|it| outline::never_returning(&file.text, it))
                .collect(),
            public_types: lex
                .items()
                .flat_map(|it| outline::public_types(&file.text, it))
                .collect(),
            include_folder: path.as_deref().and_then(Path::parent).map(Path::to_owned),
        }
    }

    /// Such as `// calc.l:12`. rustc shows it with an error in the same line.
    pub(super) fn line_note(&self, offset: usize) -> String {
        format!("{}{}", self.note_prefix(), self.file.line_of(offset))
    }

    pub(super) fn note_prefix(&self) -> String {
        let name = Path::new(&self.file.name).file_name().unwrap_or_default().to_string_lossy();
        format!("// {}:", name.escape_debug())
    }
}

/// The macros outside all functions that use lex's words, themselves or through another such macro.
fn macros_with_words<'a>(text: &'a str, lex: &LexFile) -> BTreeSet<&'a str> {
    let macros = Vec::from_iter(lex.items().flat_map(|block| outline::macros(text, block)));
    let (functions, mut found) = (lex.functions(text), BTreeSet::new());
    loop {
        let needs_scanner = |body: &Span| {
            let (words, own) = (code::words(text, body), outline::variables(text, body));
            let is_lexs = |word| {
                (WORDS.split(' ').any(|known| known == word) || VARIABLES.contains(&word))
                    && !own.contains(word)
                    && !functions.contains(word)
            };
            let captures = |word: &str| {
                let is_captured = |name| word.contains(&format!("{{{name}")) && is_lexs(name);
                word.ends_with('"') && VARIABLES.into_iter().any(is_captured)
            };
            // One that names `Yy` declares helpers, which have a `yy` of their own.
            !words.contains(&"Yy")
                && words.windows(3).any(|three| match *three {
                    ["$" | ".", ..] => false,
                    [_, name, "!"] if found.contains(name) => true,
                    [_, word, _] => is_lexs(word) || captures(word),
                    _ => false,
                })
        };
        let next = macros.iter().find(|(name, body)| !found.contains(name) && needs_scanner(body));
        let Some((name, _)) = next else { return found };
        found.insert(*name);
    }
}
