//! Writes a lexgen enum for every grammar and back end, in modules such as `c_table`.

use std::path::PathBuf;
use std::{env, fs, io};

use grammar::Grammar;
use grammar::rust::{Derive, driven_enum};

const BACKENDS: [(&str, Option<&str>); 3] =
    [("Default", None), ("Match", Some("match")), ("Table", Some("table"))];

fn main() -> io::Result<()> {
    let (mut modules, mut entries) = (String::new(), String::new());
    for name in [grammar::PLAIN, grammar::WITH_CALLBACKS, grammar::BACKING_UP].concat() {
        let grammar = Grammar::load_and_watch(name);
        for (variant, backend) in BACKENDS {
            let module = format!("{name}_{}", variant.to_lowercase());
            let body = driven_enum(&grammar, Derive::Lexgen { backend });
            modules += &format!("mod {module} {{\n{body}}}\n");
            entries += &format!("(Backend::{variant}, {module}::SCANNER),\n");
        }
    }
    let bulk_entry = |name| {
        format!("({name:?}, |call, text| bulk::drive(call, text, {name}_default::Token::K0)),\n")
    };
    let bulk_entries: String = grammar::PLAIN.iter().map(bulk_entry).collect();
    let kernel_entry = |name| {
        format!("({name:?}, |width, text| kernels::drive::<{name}_default::Token>(width, text)),\n")
    };
    let kernel_entries: String = grammar::PLAIN.iter().map(kernel_entry).collect();
    let lists = format!(
        "static SCANNERS: &[(Backend, Scanner)] = &[\n{entries}];\n\
         static BULK: &[(&str, BulkChecksum)] = &[\n{bulk_entries}];\n\
         static KERNELS: &[(&str, KernelChecksum)] = &[\n{kernel_entries}];\n"
    );
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let (lex_file, rules) = (out.join("c.l"), grammar::c::lex_file(&Grammar::load_and_watch("c")));
    // Cargo watches the `.l` file, so writing it every time would rerun this script every time.
    if fs::read_to_string(&lex_file).ok().as_ref() != Some(&rules) {
        fs::write(&lex_file, rules)?;
    }
    lexgen_core::Build::lex_file(lex_file).run();
    fs::write(out.join("scanners.rs"), modules + &lists)
}
