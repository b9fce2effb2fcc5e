//! Writes random enums that logos takes, each for three derives, and lists those that it refuses.

mod enums;
mod patterns;

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use enums::Enum;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (seed, count) = (setting("LEXGEN_SEED", 1), setting("LEXGEN_GRAMMARS", 16));
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut modules, mut cases, mut refused) = (String::new(), String::new(), String::new());
    for number in 0..count {
        let Enum { source, over_bytes, has_assertions, samples } = loop {
            let candidate = Enum::random(&mut rng);
            let code = logos_codegen::generate(candidate.source.parse()?).to_string();
            match code.find("compile_error") {
                Some(at) => writeln!(refused, "({:?}, {:?}),", candidate.source, &code[at..])?,
                None => break candidate,
            }
        };
        let backend = ["match", "table"][number as usize % 2];
        let in_dialect = format!(
            "#[lexer(dialect = \"logos\", backend = \"{backend}\", allow(shadowed_in_ascii))]\n"
        ) + &source.replace("#[logos(", "#[lexer(");
        let unit = if over_bytes { "bytes" } else { "text" };
        for (name, derive, source) in [
            ("theirs", "Logos", &source),
            ("ours", "Logos", &source),
            ("lexgen", "Lexer", &in_dialect),
        ] {
            writeln!(modules, "mod {name}_{number} {{\nuse {name} as api;")?;
            writeln!(modules, "#[derive(api::{derive}, Debug)]\n{source}")?;
            writeln!(modules, "scan!({derive}, crate::{unit});\n}}")?;
        }
        writeln!(
            cases,
            "Case {{ source: {source:?}, over_bytes: {over_bytes}, has_assertions: {has_assertions}, \
             samples: &[{}], theirs: theirs_{number}::scan, ours: ours_{number}::scan, \
             dialect: lexgen_{number}::scan }},",
            samples.iter().map(|sample| format!("&{sample:?},")).collect::<String>()
        )?;
    }
    let source = format!(
        "use crate::Case;\n{modules}\npub const SEED: u64 = {seed};\n\
         pub const CASES: &[Case] = &[\n{cases}];\n\
         pub const REFUSED: &[(&str, &str)] = &[\n{refused}];\n"
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("enums.rs"), source)?)
}
