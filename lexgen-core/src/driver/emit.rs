//! From a file to the Rust file that holds its scanners.

use std::path::Path;
use std::{panic, thread};

use proc_macro2::TokenStream;
use syn::DeriveInput;

use super::{Front, LoadedSpec};
use crate::codegen::lints::file::allowing_deprecated;
use crate::codegen::rust_file::{
    conditional, declaration, formatted, formatted_scanner, standalone, without_derive,
};
use crate::codegen::{self, flex};
use crate::files::{Diagnostic, Error, SourceFile};
use crate::frontend::builder::TokenEnum;
use crate::frontend::rust_file;
use crate::interface::{Inputs, Interface};

/// The runtime's usual path.
const RUNTIME: &str = "::lexgen";

/// Where generated code finds the runtime.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Runtime<'a> {
    /// In a crate, at this path unless it is the usual one.
    Crate(Option<&'a str>),
    /// In a module `lexgen` of the same file.
    Module,
}

impl<'a> Runtime<'a> {
    fn path(self) -> Option<&'a str> {
        match self {
            Self::Crate(path) => path,
            Self::Module => Some(RUNTIME),
        }
    }
}

/// A Rust file.
#[derive(Debug)]
pub struct Generated {
    /// Formatted.
    pub code: String,
    /// As a compiler would show them.
    pub warnings: Vec<String>,
    /// Whether the code rests on the runtime's streams, and so on `std`.
    pub needs_streams: bool,
    /// For each enum, what its patterns included.
    pub(crate) inputs: Vec<Inputs>,
}

/// The scanners of a spec, for a file that will hold the runtime as its module `lexgen`.
pub fn generate_without_runtime(path: &Path) -> Result<Generated, Error> {
    let file = SourceFile::read(path)?;
    let generated = if file.is_rust() {
        generate_from_rust(&file, Runtime::Module)?
    } else {
        generate_from_lex(&file, Runtime::Module)?
    };
    Ok(Generated { code: standalone(&generated.code), ..generated })
}

pub(crate) fn generate_from_lex(file: &SourceFile, runtime: Runtime) -> Result<Generated, Error> {
    let generate = || {
        let loaded = LoadedSpec::from_lex(file)?;
        let Front::Lex(lex, splits) = &loaded.front else { unreachable!("it is a `.l` file") };
        let path = runtime.path().unwrap_or(RUNTIME).parse().unwrap_or_default();
        let (spec, automata, numbers) =
            (&loaded.spec, &loaded.automata, &loaded.plan.actions.of_rule);
        let compiled = flex::Compiled { spec, automata, splits, numbers };
        let is_portable = matches!(runtime, Runtime::Module);
        let flex::Emitted { before, frame, interface, after } =
            flex::emit(file, lex, compiled, path, is_portable)?;
        let scanner = formatted_scanner(loaded.scanner(&interface))?;
        let code = [header(file), before, formatted(frame)?, scanner, after].join("\n");
        let code = code.trim_end().to_owned() + "\n";
        Ok(Generated {
            code,
            warnings: loaded.warnings(false),
            needs_streams: lex.options.reader,
            inputs: Vec::new(),
        })
    };
    generate().map_err(|diagnostics| Error::new(Some(file), diagnostics))
}

pub(crate) fn generate_from_rust(file: &SourceFile, runtime: Runtime) -> Result<Generated, Error> {
    let generate = || {
        let (mut enums, mut warnings, mut inputs) = (Vec::new(), Vec::new(), Vec::new());
        let mut needs_streams = false;
        for input in rust_file::token_enums(file)? {
            let (scanner, loaded) = scanner_of_enum(file, &input, runtime)?;
            // Reports need a heap, which the copy of the runtime has only with its streams.
            needs_streams |= loaded.has_reports();
            warnings.extend(loaded.warnings(false));
            inputs.push(loaded.inputs());
            enums.push((input, scanner));
        }
        let code = without_derive(&file.text, &enums, runtime.path().unwrap_or(RUNTIME));
        let code = match runtime {
            Runtime::Module => format!("{}\n{code}", header(file)),
            // Under `OUT_DIR`, rustc's line numbers should be those of the user's file.
            Runtime::Crate(_) => format!("{code}\n{}", header(file)),
        };
        Ok(Generated { code, warnings, needs_streams, inputs })
    };
    generate().map_err(|diagnostics| Error::new(Some(file), diagnostics))
}

pub(crate) fn generate_from_calls(calls: &TokenEnum, runtime: Runtime) -> Result<Generated, Error> {
    let stand_in = calls.stand_in_file()?;
    let generate = || {
        let input = calls.assemble(&stand_in).map_err(|error| vec![error])?;
        let (scanner, loaded) = scanner_of_enum(&stand_in, &input, runtime)?;
        let warnings = loaded.warnings.iter().map(|warning| calls.at_call(&stand_in, warning));
        Ok(Generated {
            code: [header(&stand_in), formatted(declaration(input))?, scanner].join("\n"),
            warnings: warnings
                .map(|(file, warning)| warning.render(file.as_ref(), false))
                .collect(),
            needs_streams: false,
            inputs: vec![loaded.inputs()],
        })
    };
    generate().map_err(|errors: Vec<Diagnostic>| {
        let (file, error) = calls.at_call(&stand_in, &errors[0]);
        Error::new(file.as_ref(), vec![error])
    })
}

/// The code that the derive would add to `input`, formatted.
fn scanner_of_enum(
    file: &SourceFile,
    input: &DeriveInput,
    runtime: Runtime,
) -> Result<(String, LoadedSpec), Vec<Diagnostic>> {
    let loaded = LoadedSpec::from_enum(file, input)?;
    let Front::Enum(interface) = &loaded.front else { unreachable!("it was loaded from an enum") };
    let mut interface = Interface::clone(interface);
    if let Some(path) = runtime.path().and_then(|path| path.parse().ok()) {
        interface.runtime = path;
    }
    let code = allowing_deprecated(loaded.scanner(&interface), &file.text);
    Ok((formatted_scanner(conditional(code, input))?, loaded))
}

/// It leaves out the folder and our version, so that a committed file changes only with its code.
fn header(file: &SourceFile) -> String {
    let name = Path::new(&file.name).file_name().unwrap_or_default().to_string_lossy();
    format!("// @generated by lexgen from {}. Make changes there.\n", name.escape_debug())
}

impl LoadedSpec {
    fn inputs(&self) -> Inputs {
        match &self.front {
            Front::Enum(interface) => interface.inputs.clone(),
            Front::Lex(..) => Inputs::default(),
        }
    }

    fn scanner(&self, interface: &Interface) -> TokenStream {
        codegen::scanner(&self.spec, &self.plan, &self.tables, interface)
    }
}

/// Runs `work` with room for syn to recurse through a long expression, unoptimised.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const STACK_BYTES: usize = 256 << 20;
    let mut work = Some(work);
    let mut run = || work.take().map(|work| work());
    let on_thread = thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &mut run);
        thread.ok()?.join().unwrap_or_else(|panic| panic::resume_unwind(panic))
    });
    on_thread.or_else(run).expect("the work is still there if no thread could take it")
}
