//! Scanners that are built in other ways than this program. Each is loaded as a dynamic library, so
//! that it can take turns with the others in one process.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use bench::command::Lexgen;
use bench::{Input, Options, Row, compare};
use common::grammar::Grammar;

type Function = unsafe extern "C" fn(*const u8, usize) -> u64;
type Job = Box<dyn Fn(&str) -> u64>;
/// Builds and loads lexgen's job and logos's.
type Loader = fn() -> Result<[Job; 2]>;

const ROWS: [(&str, Loader); 4] = [
    ("In a dynamic library", || load_both("release", "release")),
    ("In the `dev` profile", || load_both("dev", "debug")),
    ("From `lexgen generate`", || load_generated("generated", &[])),
    ("From `lexgen generate --lanes`", || load_generated("generated-lanes", &["--lanes"])),
];

pub fn run(options: &Options) -> Result<()> {
    let script = Input::read("javascript")?;
    let chosen = ROWS.iter().filter(|(name, _)| options.selects(name));
    let jobs = chosen.map(|(name, load)| Ok((name, load()?))).collect::<Result<Vec<_>>>()?;
    let rows = jobs.iter().map(|(name, [lexgen, logos])| Row::new(name, &script, lexgen, logos));
    compare(options, "MB/s by `next()`, and their ratio.", &Vec::from_iter(rows))
}

fn load_both(profile: &str, profile_folder: &str) -> Result<[Job; 2]> {
    let path = build_both(profile, profile_folder)?;
    Ok([load(&path, "lexgen_next")?, load(&path, "logos_next")?])
}

fn load_generated(name: &str, options: &[&str]) -> Result<[Job; 2]> {
    Ok([load(&build_generated(name, options)?, "scan")?, Box::new(logos_jobs::loops::next)])
}

fn load(path: &Path, symbol: &str) -> Result<Job> {
    let function = open(path, symbol)?;
    // SAFETY: the library is never unloaded, and its jobs ask only for UTF-8 of that length.
    Ok(Box::new(move |text| unsafe { function(text.as_ptr(), text.len()) }))
}

#[cfg(not(target_family = "wasm"))]
fn open(path: &Path, symbol: &str) -> Result<Function> {
    // SAFETY: the library is the benchmark's own, and every job in it has this signature.
    unsafe {
        let library = Box::leak(Box::new(libloading::Library::new(path)?));
        Ok(*library.get(symbol.as_bytes())?)
    }
}

#[cfg(target_family = "wasm")]
fn open(path: &Path, symbol: &str) -> Result<Function> {
    anyhow::bail!("WebAssembly cannot load {symbol} from {}", path.display())
}

/// Builds into this program's own target folder, where some dependencies are built already.
fn build_both(profile: &str, profile_folder: &str) -> Result<PathBuf> {
    let program = std::env::current_exe()?;
    let target = program.ancestors().nth(2).context("this program is in no target folder")?;
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--quiet", "--example", "library", "--features", "library"]);
    cargo.args(["--profile", profile]);
    execute(cargo.arg("--target-dir").arg(target).current_dir(bench::root().join("bench")))?;
    Ok(target.join(profile_folder).join(format!("examples/{DLL_PREFIX}library{DLL_SUFFIX}")))
}

fn build_generated(name: &str, options: &[&str]) -> Result<PathBuf> {
    let folder = bench::scratch_folder().join(name);
    fs::create_dir_all(&folder)?;
    Lexgen::build()?.generate(&Grammar::load("javascript"), options, &folder.join("scanner.rs"))?;
    let ways = bench::root().join("bench/src/bin/ways");
    let library = folder.join(format!("{DLL_PREFIX}generated{DLL_SUFFIX}"));
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=cdylib", "-Copt-level=3"]);
    rustc.arg(ways.join("generated.rs")).env("GENERATED", folder.join("scanner.rs"));
    execute(rustc.arg("-o").arg(&library))?;
    Ok(library)
}

fn execute(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}
