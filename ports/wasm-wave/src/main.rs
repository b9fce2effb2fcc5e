//! WebAssembly values, from logos 0.16.

use compare::{Comparison, scan};
use {lexgen::Lexer as _, logos::Logos as _};

#[allow(clippy::all, dead_code)]
mod original {
    include!("../../work/wasm-wave/lex.original.rs");
}
#[allow(clippy::all, dead_code)]
mod ported {
    include!("../../work/wasm-wave/lex.ported.rs");
}

fn main() -> std::process::ExitCode {
    let mut comparison = Comparison::new(&["waves", "out", "wit", "md"]);
    comparison.lexer(
        "wasm-wave Token",
        scan!(original::Token::lexer),
        scan!(ported::Token::lexer),
        &[],
    );
    comparison.lexer(
        "wasm-wave FuncNameToken",
        scan!(original::FuncNameToken::lexer),
        scan!(ported::FuncNameToken::lexer),
        &[],
    );
    comparison.finish()
}
