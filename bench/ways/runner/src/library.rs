//! Scanners that are built in other ways than the runner. Each is loaded as a dynamic library, so
//! that it can take turns with the others in one process.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use grammar::Grammar;
use harness::command::Lexgen;

#[derive(Clone, Copy)]
pub enum Library {
    /// `ways-library`, which holds both lexers.
    Release,
    /// The same in Cargo's `dev` profile.
    Dev,
    /// The output of `lexgen generate`.
    Generated,
    /// The same with `--lanes`.
    GeneratedWithLanes,
}

type Function = unsafe extern "C" fn(*const u8, usize) -> u64;

/// A job in a loaded library.
pub struct Export(Function);

impl Export {
    pub fn call(&self, text: &str) -> u64 {
        // SAFETY: the library is never unloaded, and its jobs ask only for UTF-8 of that length.
        unsafe { (self.0)(text.as_ptr(), text.len()) }
    }
}

impl Library {
    pub fn load(self, symbol: &str) -> Result<Export> {
        let path = match self {
            Library::Release => build_both("release", "release")?,
            Library::Dev => build_both("dev", "debug")?,
            Library::Generated => build_generated("generated", &[])?,
            Library::GeneratedWithLanes => build_generated("generated-lanes", &["--lanes"])?,
        };
        open(&path, symbol)
    }
}

#[cfg(not(target_family = "wasm"))]
fn open(path: &Path, symbol: &str) -> Result<Export> {
    // SAFETY: the library is the benchmark's own, and every job in it has this signature.
    unsafe {
        let library = Box::leak(Box::new(libloading::Library::new(path)?));
        Ok(Export(*library.get(symbol.as_bytes())?))
    }
}

#[cfg(target_family = "wasm")]
fn open(path: &Path, symbol: &str) -> Result<Export> {
    anyhow::bail!("WebAssembly cannot load {symbol} from {}", path.display())
}

/// Builds into the runner's own target folder, where the release build has little left to do.
fn build_both(profile: &str, profile_folder: &str) -> Result<PathBuf> {
    let runner = std::env::current_exe()?;
    let target = runner.ancestors().nth(2).context("the runner is in no target folder")?;
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--quiet", "--package", "ways-library", "--profile", profile]);
    run(cargo.arg("--target-dir").arg(target).current_dir(harness::root().join("bench")))?;
    Ok(target.join(profile_folder).join(format!("{DLL_PREFIX}ways_library{DLL_SUFFIX}")))
}

fn build_generated(name: &str, options: &[&str]) -> Result<PathBuf> {
    let folder = harness::work_folder().join(name);
    fs::create_dir_all(&folder)?;
    Lexgen::build()?.generate(&Grammar::load("javascript"), options, &folder.join("scanner.rs"))?;
    let ways = harness::root().join("bench/ways");
    let library = folder.join(format!("{DLL_PREFIX}generated{DLL_SUFFIX}"));
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=cdylib", "-Copt-level=3"]);
    rustc.arg(ways.join("generated.rs")).env("GENERATED", folder.join("scanner.rs"));
    run(rustc.arg("-o").arg(&library))?;
    Ok(library)
}

fn run(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}
