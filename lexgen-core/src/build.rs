//! Scanners from build scripts.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, process};

use crate::driver::{
    Generated, Runtime, generate_from_calls, generate_from_lex, generate_from_rust, with_deep_stack,
};
use crate::files::{Error, SourceFile, write_whole};
use crate::frontend::builder::TokenEnum;

/// The files that this build script has written, and from what.
static WRITTEN: Mutex<Vec<(PathBuf, String)>> = Mutex::new(Vec::new());

/// Generates one scanner in a build script.
///
/// ```no_run
/// // In build.rs:
/// lexgen_core::Build::lex_file("src/calc.l").run();
/// ```
///
/// The crate depends on the runtime, `lexgen-rs`, and takes the code in with
/// `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` is called"]
pub struct Build {
    input: Input,
    output: Option<PathBuf>,
    runtime: Option<String>,
    watched: Vec<PathBuf>,
}

#[derive(Clone, Debug)]
enum Input {
    LexFile(PathBuf),
    RustFile(PathBuf),
    Computed(TokenEnum),
}

impl Build {
    /// From a file in flex's syntax, with Rust in its actions.
    pub fn lex_file(path: impl AsRef<Path>) -> Self {
        Self::new(Input::LexFile(path.as_ref().to_owned())).watch(path)
    }

    /// From a Rust file with token enums, written as for the derive.
    ///
    /// The output is the whole file, with what the derive would add in place of its attributes.
    pub fn rust_file(path: impl AsRef<Path>) -> Self {
        Self::new(Input::RustFile(path.as_ref().to_owned())).watch(path)
    }

    /// From rules that the build script has computed.
    pub fn token_enum(token_enum: &TokenEnum) -> Self {
        Self::new(Input::Computed(token_enum.clone()))
    }

    fn new(input: Input) -> Self {
        Self { input, output: None, runtime: None, watched: Vec::new() }
    }

    /// Names the file to write, within `OUT_DIR` unless the path is absolute. Missing folders
    /// are made.
    ///
    /// The default is the input's file name with `.rs` for its extension, or a computed enum's
    /// name in lower case with `.rs`.
    pub fn output(self, path: impl AsRef<Path>) -> Self {
        Self { output: Some(path.as_ref().to_owned()), ..self }
    }

    /// Gives the path of the runtime, for a crate that has renamed it. The default is `::lexgen`.
    pub fn runtime(self, path: impl Into<String>) -> Self {
        Self { runtime: Some(path.into()), ..self }
    }

    /// Has Cargo run the build script again when a file changes. The input is watched anyway.
    pub fn watch(mut self, path: impl AsRef<Path>) -> Self {
        self.watched.push(path.as_ref().to_owned());
        self
    }

    /// Writes the scanner, and passes warnings on to Cargo.
    ///
    /// After a mistake it prints the message and ends the process, which fails the build.
    pub fn run(self) {
        if let Err(error) = self.try_run() {
            eprintln!("{error}");
            process::exit(1);
        }
    }

    /// As [`Build::run`], but returns the path that it wrote.
    ///
    /// # Errors
    ///
    /// If the rules have a mistake or pass a limit, or a file cannot be read or written. An
    /// earlier output then stays as it was.
    pub fn try_run(self) -> Result<PathBuf, Error> {
        // What the script has just written itself would look changed to Cargo on every build.
        let is_own = |path: &Path| env::var_os("OUT_DIR").is_some_and(|own| path.starts_with(own));
        // Cargo refuses the newer `cargo::` from a crate whose `rust-version` is below 1.77.
        for path in self.watched.iter().filter(|path| !is_own(path)) {
            println!("cargo:rerun-if-changed={}", path.display());
        }
        let Generated { code, warnings, inputs, .. } = with_deep_stack(|| self.generate())?;
        for path in inputs.iter().flat_map(|inputs| &inputs.files).filter(|path| !is_own(path)) {
            println!("cargo:rerun-if-changed={}", path.display());
        }
        for name in inputs.iter().flat_map(|inputs| &inputs.variables) {
            println!("cargo:rerun-if-env-changed={name}");
        }
        for line in warnings.iter().flat_map(|warning| warning.lines()) {
            // Cargo says "warning" itself, which leaves the message and any `[name]: ` before it.
            let bare = line.strip_prefix("warning: ").or(line.strip_prefix("warning"));
            println!("cargo:warning={}", bare.unwrap_or(line));
        }
        let path = self.claim_output()?;
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).map_err(|error| {
                Error::io(format!("cannot make the folder {}: {error}", folder.display()))
            })?;
        }
        write_whole(&path, &code)?;
        Ok(path)
    }

    fn generate(&self) -> Result<Generated, Error> {
        let runtime = Runtime::Crate(self.runtime.as_deref());
        if let Some(path) = &self.runtime
            && syn::parse_str::<syn::Path>(path).is_err()
        {
            return Err(Error::plain(format!("the runtime's path `{path}` is not a Rust path")));
        }
        match &self.input {
            Input::LexFile(path) => generate_from_lex(&SourceFile::read(path)?, runtime),
            Input::RustFile(path) => generate_from_rust(&SourceFile::read(path)?, runtime),
            Input::Computed(token_enum) => generate_from_calls(token_enum, runtime),
        }
    }

    fn claim_output(&self) -> Result<PathBuf, Error> {
        let (source, usual) = match &self.input {
            Input::LexFile(path) | Input::RustFile(path) => {
                let name = Path::new(path.file_name().unwrap_or_default());
                (path.display().to_string(), name.with_extension("rs"))
            }
            Input::Computed(token_enum) => {
                let name = token_enum.name();
                (format!("the enum `{name}`"), format!("{}.rs", name.to_lowercase()).into())
            }
        };
        let mut path = self.output.clone().unwrap_or(usual);
        if path.is_relative() {
            let advice =
                "OUT_DIR is not set; outside a build script, give `output` an absolute path";
            let folder = env::var_os("OUT_DIR").ok_or_else(|| Error::io(advice.to_owned()))?;
            path = Path::new(&folder).join(path);
        }
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        let rival = written.iter().find(|other| other.0 == path && other.1 != source);
        let is_input = path.canonicalize().is_ok_and(|output| {
            self.watched.iter().any(|input| input.canonicalize().is_ok_and(|input| input == output))
        });
        let clash = match rival {
            Some((_, other)) => format!("the scanner from {other}"),
            None if is_input => "its own input".to_owned(),
            None => {
                written.push((path.clone(), source));
                return Ok(path);
            }
        };
        Err(Error::io(format!(
            "the scanner from {source} would overwrite {clash}, {}; give it another `output`",
            path.display()
        )))
    }
}
