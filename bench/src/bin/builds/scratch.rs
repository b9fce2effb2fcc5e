//! Crates such as a user would write, for measuring builds.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Context, Result, bail};
use bench::measure::{self, Run};
use common::grammar::Grammar;
use common::grammar::rust::{Derive, token_enum};

#[derive(Clone, Copy)]
pub enum Profile {
    Dev,
    Release,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Profile::Dev => "dev",
            Profile::Release => "release",
        }
    }
}

/// KB in a binary.
pub struct Size {
    pub code_and_data: f64,
    pub zeroed: f64,
}

/// A binary crate that depends on one derive, with Cargo's default settings.
pub struct Scratch {
    derive: Derive,
    folder: PathBuf,
}

impl Scratch {
    pub fn new(derive: Derive) -> Result<Scratch> {
        let folder = bench::scratch_folder().join("scratch").join(derive.library());
        let dependency = match derive {
            Derive::Lexgen { .. } => format!("lexgen-rs = {{ path = {:?} }}", bench::root()),
            Derive::Logos => r#"logos = "0.16""#.to_owned(),
        };
        fs::create_dir_all(folder.join("src"))?;
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n";
        fs::write(folder.join("Cargo.toml"), format!("{package}[dependencies]\n{dependency}\n"))?;
        // The same versions as in the other sections.
        fs::copy(bench::root().join("bench/Cargo.lock"), folder.join("Cargo.lock"))?;
        let scratch = Scratch { derive, folder };
        scratch.write_main(None)?;
        scratch.cargo(&["fetch"])?;
        Ok(scratch)
    }

    /// Changes the file that holds the enum, if there is a grammar, and builds.
    pub fn edit_and_build(&self, grammar: Option<&Grammar>, profile: Profile) -> Result<Run> {
        self.write_main(grammar)?;
        self.cargo(&["build", "--offline", "--profile", profile.name()])
    }

    /// Builds the dependencies and a program without an enum, from nothing.
    pub fn build_cold(&self, profile: Profile) -> Result<Run> {
        self.cargo(&["clean", "--offline", "--profile", profile.name()])?;
        self.edit_and_build(None, profile)
    }

    /// How much larger the last release build is than one without an enum.
    pub fn size_of_scanner(&self) -> Result<Size> {
        let with = self.size()?;
        self.edit_and_build(None, Profile::Release)?;
        let without = self.size()?;
        Ok(Size {
            code_and_data: with.code_and_data - without.code_and_data,
            zeroed: (with.zeroed - without.zeroed).max(0.0),
        })
    }

    fn size(&self) -> Result<Size> {
        let binary = self.folder.join("target/release/scratch");
        let output = Command::new("size").arg(binary).output().context("cannot run size")?;
        let report = String::from_utf8(output.stdout)?;
        let figures: Vec<u32> = report.split_whitespace().flat_map(str::parse).collect();
        let [text, data, bss, ..] = figures[..] else {
            bail!("cannot read the output of size: {report}");
        };
        Ok(Size { code_and_data: f64::from(text + data) / 1e3, zeroed: f64::from(bss) / 1e3 })
    }

    /// The program uses its scanner, and a constant in it is new each time.
    fn write_main(&self, grammar: Option<&Grammar>) -> Result<()> {
        let seed = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros();
        let (definition, items) = match grammar {
            Some(grammar) => (
                token_enum(grammar, self.derive),
                "Token::lexer(&text).spanned()\
                 .map(|(token, span)| token.map_or(0, |kind| kind as usize) ^ span.end)",
            ),
            None => (String::new(), "text.bytes().map(usize::from)"),
        };
        let main = format!(
            r#"{definition}
fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let sum = {items}.fold({seed}_u64, |sum, item| sum.rotate_left(5) ^ item as u64);
    println!("{{sum}}");
}}
"#
        );
        Ok(fs::write(self.folder.join("src/main.rs"), main)?)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Run> {
        measure::process("cargo", |command| {
            command.args(arguments).current_dir(&self.folder).env("CARGO_TARGET_DIR", "target");
        })
    }
}
