//! Protocol buffers, from logos 0.16. Its callbacks run two more lexers, and note errors in `extras`.

use compare::{Comparison, Item, Scan};
use {lexgen::Lexer as _, logos::Logos as _};

/// Stands in for the crate's errors, as far as its lexer makes them.
#[allow(dead_code)]
mod error {
    type Span = std::ops::Range<usize>;

    #[derive(Debug)]
    pub enum ParseErrorKind {
        FloatSuffixOutsideTextFormat { span: Span },
        HashCommentOutsideTextFormat { span: Span },
        IntegerOutOfRange { span: Span },
        InvalidStringCharacters { span: Span },
        InvalidStringEscape { span: Span },
        NestedBlockComment { span: Span },
        NoSpaceBetweenIntAndIdent { span: Span },
        UnexpectedEof { expected: String },
        UnterminatedString { span: Span },
    }
}

#[allow(clippy::all, dead_code)]
mod original {
    include!("../../work/protox-parse/lex.original.rs");
}
#[allow(clippy::all, dead_code)]
mod ported {
    include!("../../work/protox-parse/lex.ported.rs");
}

macro_rules! with_noted_errors {
    ($side:ident) => {
        |input| {
            let mut scanner = $side::Token::lexer(input);
            Box::new(std::iter::from_fn(move || {
                let token = scanner.next()?;
                let noted = std::mem::take(&mut scanner.extras.errors);
                Some(Item::new(token.map(|token| (token, noted)), scanner.span()))
            }))
        }
    };
}

fn main() -> std::process::ExitCode {
    let (original, ported): (Scan, Scan) =
        (with_noted_errors!(original), with_noted_errors!(ported));
    let mut comparison = Comparison::new(&["md"]);
    comparison.lexer("protox-parse Token", original, ported, &[]);
    comparison.finish()
}
