//! Generates a scanner from each `.l` file in `src`, and from the manual's first example.

use std::{env, fs, io, path::Path};

use lexgen_core::Build;

fn main() -> io::Result<()> {
    for name in ["actions", "end_of_input", "errors", "trailing"] {
        Build::lex_file(format!("src/{name}.l")).runtime("::renamed").run();
    }
    let page = "../../docs/lex-files.md";
    let text = fs::read_to_string(page)?;
    let example = text.split("```").find_map(|block| block.strip_prefix("lex\n"));
    let copy = Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("manual.l");
    let example = example.ok_or(io::Error::other("the page has no `.l` file"))?;
    fs::write(&copy, example)?;
    Build::lex_file(copy).runtime("::renamed").watch(page).run();
    Ok(())
}
