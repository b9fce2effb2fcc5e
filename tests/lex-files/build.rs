//! Generates a scanner from each `.l` file in `src`, and from each example in the manual.

use std::{env, fs, io, path::PathBuf};

use lexgen_core::Build;

/// Files that are built more than once, each time with further options.
const VARIANTS: [(&str, &str, &str); 7] = [
    ("words", "slice", "backend=match"),
    ("words", "reader", "reader backend=table"),
    ("by_hand", "slice", "backend=table"),
    ("by_hand", "reader", "reader backend=match"),
    ("includes", "plain", "noinclude-eof"),
    ("includes", "eof", "include-eof backend=match"),
    ("includes", "send", "include-eof backend=table send noyylineno"),
];

fn main() -> io::Result<()> {
    for name in ["actions", "conditions", "end_of_input", "errors", "reader", "reject", "trailing"]
    {
        Build::lex_file(format!("src/{name}.l")).runtime("::renamed").run();
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    for (name, variant, options) in VARIANTS {
        let (source, copy) = (format!("src/{name}.l"), out.join(format!("{name}_{variant}.l")));
        fs::write(&copy, format!("%option {options}\n{}", fs::read_to_string(&source)?))?;
        Build::lex_file(copy).runtime("::renamed").watch(source).run();
    }
    let page = "../../docs/lex-files.md";
    let text = fs::read_to_string(page)?;
    let examples = text.split("```").filter_map(|block| block.strip_prefix("lex\n"));
    for (name, example) in ["manual.l", "hex.l"].into_iter().zip(examples) {
        fs::write(out.join(name), example)?;
        Build::lex_file(out.join(name)).runtime("::renamed").watch(page).run();
    }
    Ok(())
}
