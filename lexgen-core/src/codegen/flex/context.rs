//! What the translation of any piece of code needs to know about its `.l` file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use proc_macro2::Ident;

use crate::files::SourceFile;
use crate::frontend::flex::options::Options;
use crate::frontend::flex::{LexFile, code, outline};
use crate::interface::Interface;

pub(super) struct Context<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) options: &'a Options,
    /// The variants of `StartCondition`.
    pub(super) conditions: &'a [Ident],
    /// Whether the file imports those variants, so that their names need no help.
    pub(super) imports_conditions: bool,
    /// The file's own functions and constants, which hide lex's words of the same name.
    pub(super) functions: BTreeSet<&'a str>,
    /// Those of the functions that return `!`.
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
        let name = Path::new(&self.file.name).file_name().unwrap_or_default().to_string_lossy();
        format!("// {}:{}", name.escape_debug(), self.file.line_of(offset))
    }
}
