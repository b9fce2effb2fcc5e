//! Writes a token enum for each random grammar and back end, and another for documents.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use lexgen_oracle::{Grammar, Shape};

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (seed, count) = (setting("LEXGEN_SEED", 1), setting("LEXGEN_GRAMMARS", 32) as usize);
    let (mut modules, mut subjects) = (String::new(), String::new());
    let mut documents = String::new();
    for number in 0..count {
        let grammar = Grammar::random(seed, number);
        for backend in ["match", "table"] {
            let shape = Shape::choose(number, backend);
            let (token, numbered) =
                (grammar.to_shaped_enum(backend, shape), grammar.to_impls(shape));
            let imports = "use crate::subject::{Family, Numbered, Outcome};";
            writeln!(modules, "mod {backend}_{number} {{\n{imports}\n{token}{numbered}}}")?;
        }
        writeln!(modules, "mod document_{number} {{\n{}}}", grammar.to_document_enum(number))?;
        writeln!(documents, "crate::documents::open::<document_{number}::Token, _>,")?;
        write!(subjects, "[Subject::of::<match_{number}::Token>(\"match\"), ")?;
        writeln!(subjects, "Subject::of::<table_{number}::Token>(\"table\")],")?;
    }
    let source = format!(
        "{modules}\npub const SEED: u64 = {seed};\n\
         pub static SUBJECTS: [[Subject; 2]; {count}] = [\n{subjects}];\n\
         pub static DOCUMENTS: [crate::documents::Open; {count}] = [\n{documents}];\n"
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("scanners.rs"), source)?)
}
