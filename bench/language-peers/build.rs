//! Writes logos's enums. Runs re2c and flex, where they are installed, and compiles what they write.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

use common::grammar::rust::{Derive, write_module};
use common::grammar::{self, Grammar};

struct Tool {
    name: &'static str,
    /// The environment variable that may hold the program's path.
    variable: &'static str,
    flag: &'static str,
    source: fn(&Grammar, &str) -> String,
}

const TOOLS: [Tool; 2] = [
    Tool { name: "re2c", variable: "RE2C", flag: "-b", source: grammar::c::re2c },
    Tool { name: "flex", variable: "FLEX", flag: "-Cf", source: grammar::c::flex },
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=checksum.h");
    for name in grammar::PLAIN {
        write_module(name, &Grammar::load_and_watch(name), Derive::Logos)?;
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let (mut declarations, mut entries) = (String::new(), String::new());
    for tool in TOOLS {
        println!("cargo::rerun-if-env-changed={}", tool.variable);
        let program = env::var_os(tool.variable).unwrap_or(tool.name.into());
        if Command::new(&program).arg("--version").output().is_err() {
            continue;
        }
        for name in grammar::PLAIN {
            let symbol = format!("{}_{name}", tool.name);
            let rules = out.join(&symbol);
            let c_file = rules.with_extension("c");
            fs::write(&rules, (tool.source)(&Grammar::load_and_watch(name), &symbol))?;
            let status =
                Command::new(&program).args([tool.flag, "-o"]).args([&c_file, &rules]).status()?;
            assert!(status.success(), "{} failed on {}", tool.name, rules.display());
            cc::Build::new()
                .file(c_file)
                .include(".")
                .debug(false)
                .warnings(false)
                .compile(&symbol);
            declarations += &format!("fn {symbol}(text: *mut u8, length: usize) -> u64;\n");
            entries += &format!(
                "Scanner {{ tool: {:?}, grammar: {name:?}, scan: {symbol} }},\n",
                tool.name
            );
        }
    }
    let list = format!(
        "unsafe extern \"C\" {{\n{declarations}}}\nstatic SCANNERS: &[Scanner] = &[\n{entries}];\n"
    );
    fs::write(out.join("scanners.rs"), list)
}
