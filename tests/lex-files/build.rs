//! Generates a scanner from each `.l` file in `src`, and from each example in the manual.

use std::{env, fs, io, path::PathBuf};

use lexgen_core::Build;

fn main() -> io::Result<()> {
    for name in ["actions", "conditions", "end_of_input", "errors", "reader", "reject", "trailing"]
    {
        Build::lex_file(format!("src/{name}.l")).runtime("::renamed").run();
    }
    let page = "../../docs/lex-files.md";
    let text = fs::read_to_string(page)?;
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let examples = text.split("```").filter_map(|block| block.strip_prefix("lex\n"));
    for (name, example) in ["manual.l", "hex.l"].into_iter().zip(examples) {
        fs::write(out.join(name), example)?;
        Build::lex_file(out.join(name)).runtime("::renamed").watch(page).run();
    }
    Ok(())
}
