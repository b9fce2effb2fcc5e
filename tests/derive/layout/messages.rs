//! The compile errors for options that do not fit together.

use crate::support::expect_error;

#[test]
fn brackets() {
    for (options, part) in [
        ("brackets(A)", "write `brackets(OpeningVariant, ClosingVariant)`"),
        (r#"brackets("(", ")")"#, "write `brackets(OpeningVariant, ClosingVariant)`"),
        ("brackets(A, Comnent)", "did you mean `Comment`?"),
        ("brackets(A, A)", "cannot both open and close"),
        ("brackets(A, B), brackets(A, C)", "share only their closing variant"),
        ("brackets(A, B), brackets(C, A)", "`A` opens another pair"),
        ("brackets(A, Comment)", "`Comment` has `#[lexer(trivia)]`"),
    ] {
        let source = format!(
            r#"#[lexer({options})] enum T {{
                #[token("a")] A, #[token("b")] B, #[token("c")] C,
                #[token(";")] #[lexer(trivia)] Comment,
            }}"#
        );
        expect_error(&source, &[part]);
    }
}
