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

#[test]
fn lines_and_indentation() {
    let newline = r#"#[token(";")] #[lexer(newline)] N"#;
    for (variants, part) in [
        ("#[lexer(indent)] I, #[lexer(dedent)] D", "#[lexer(newline)] Newline"),
        ("NEWLINE, #[lexer(indent)] I", "add the variant `#[lexer(dedent)] Dedent`"),
        ("NEWLINE, #[lexer(dedent)] D", "add the variant `#[lexer(indent)] Indent`"),
        ("NEWLINE, #[lexer(newline)] M", "only one variant can be the `newline` token, and `N` is"),
        ("NEWLINE, #[lexer(indent)] I(u8), #[lexer(dedent)] D", "can have no fields"),
        ("NEWLINE, #[token(\" \")] #[lexer(indent)] I, #[lexer(dedent)] D", "so it has no rule"),
        ("NEWLINE, #[lexer(indent)] I, #[lexer(dedent, end)] D", "both `dedent` and `end`"),
        ("#[lexer(newline, trivia)] N", "both `newline` and `trivia`"),
        ("#[lexer(reports)] N", "belongs in `#[lexer(…)]` on the enum"),
    ] {
        let variants = variants.replace("NEWLINE", newline);
        expect_error(&format!(r#"enum T {{ #[token("a")] A, {variants} }}"#), &[part]);
    }
}
