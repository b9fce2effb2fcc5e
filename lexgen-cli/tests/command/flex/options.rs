//! `noyylineno`, `include-eof` and `send` in the command's output, and what must not compile.

use super::has_flex;
use crate::support::{Folder, Run};

/// flex counts no lines here, and runs an `<<EOF>>` action at the end of each buffer.
const IN_C: &str = r#"%option noyywrap noyylineno
%x STRING
    static int depth;
%%
\n               yylineno += 1;
^[a-z]+\n?       printf("first %d %d\n", yylineno, YY_AT_BOL());
[a-z]+           printf("word %d %d\n", yylineno, depth);
[A-C]            { depth++; yypush_buffer_state(yy_create_buffer(fopen(yytext, "r"), 99)); }
\"               BEGIN(STRING);
<STRING>[^"]+    printf("string %d\n", yyleng);
<STRING>\"       BEGIN(INITIAL);
<STRING><<EOF>>  { printf("unclosed %d\n", depth); BEGIN(INITIAL); }
<<EOF>>          { printf("end %d\n", depth); if (!depth--) yyterminate(); yypop_buffer_state(); }
.
%%
int main(void) { yyin = fopen("input", "r"); return yylex(); }
"#;

const IN_RUST: &str = r#"%option main noyylineno include-eof send
%x STRING
%%
\n               yylineno += 1;
^[a-z]+\n?       println!("first {yylineno} {}", u8::from(YY_AT_BOL()));
[a-z]+           println!("word {yylineno} {}", yy.include_depth());
[A-C]            yy_include(std::fs::File::open(yy.as_str()?)?);
\"               BEGIN(STRING);
<STRING>[^"]+    println!("string {yyleng}");
<STRING>\"       BEGIN(INITIAL);
<STRING><<EOF>>  { println!("unclosed {}", yy.include_depth()); BEGIN(INITIAL); }
<<EOF>>          println!("end {}", yy.include_depth());
.
"#;

#[test]
fn lines_by_hand_and_the_ends_of_includes_agree_with_flex() {
    if !has_flex("the comparison of `noyylineno` and `include-eof` with flex") {
        return;
    }
    let folder = Folder::new();
    folder.write("input", "one two\n\nA three\nfour\nB five C \"six\n");
    folder.write("A", "a b\n B c\n\"open\nstring").write("B", "x\n\n y").write("C", "");
    Run::of(&mut folder.write("c.l", IN_C).command("flex", &["c.l"])).succeeded();
    Run::of(&mut folder.command("cc", &["-w", "lex.yy.c", "-o", "theirs"])).succeeded();
    let flex = Run::of(&mut folder.command("timeout", &["20", "./theirs"])).succeeded().stdout;
    assert_eq!(flex.matches("end").count(), 5, "{flex}");

    let generated = folder.write("t.l", IN_RUST).lexgen(&["generate", "t.l", "-o", "ours.rs"]);
    assert_eq!(generated.succeeded().stderr, "");
    assert_eq!(folder.rustc(&["ours.rs"]).succeeded().stderr, "");
    let input = std::fs::File::open(folder.path("input")).unwrap();
    assert_eq!(Run::of(folder.command(folder.path("ours"), &[]).stdin(input)).stdout, flex);
    assert_eq!(
        folder.lexgen(&["tokenize", "t.l", "B", "--json"]).succeeded().json_lines().count(),
        4
    );
}

/// What rustc says of the scanner for `spec`, in a narrow terminal.
fn errors(spec: &str) -> String {
    let folder = Folder::new();
    folder.write("t.l", spec).lexgen(&["generate", "t.l", "-o", "t.rs"]).succeeded();
    let arguments = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "t.rs"];
    folder.rustc(&[&arguments[..], &["--diagnostic-width=80"]].concat()).stderr
}

#[test]
fn a_write_that_would_be_lost_does_not_compile() {
    let shown = errors(
        "%{\nuse std::ops::AddAssign;\n\
         macro_rules! bump { ($it:expr) => { AddAssign::add_assign(&mut $it, 1) } }\n%}\n%%\n\
         a yylineno.add_assign(1);\n\
         b bump!(yylineno);\n\
         c { yyless(0); bump!(yylineno); }\n\
         d { f(yy); let ref mut line = yylineno; *line = 1; }\n\
         %%\nfn f(yy: &mut Yy) { bump!(yyleng); }\n\
         fn g(yy: &mut Yy) { std::mem::take(&mut yytext); }",
    );
    assert_eq!(shown.matches("error[E0596]").count(), 6, "{shown}");
}

#[test]
fn with_send_an_input_must_be_send() {
    let shown = errors("%option reader send\n%%\na yy_include(std::io::stdin().lock());");
    assert!(
        shown.contains("cannot be sent between threads") && shown.contains("// t.l:3"),
        "{shown}"
    );
}

#[test]
fn rustc_shows_the_place_of_an_error_on_a_long_line() {
    let (filler, words) = ("let _ = [1, 2, 3].len(); ".repeat(12), "word ".repeat(40));
    let shown = errors(&format!(
        "%%\na {{ let _: u8 = \"\"; {filler} }}\n\
         b {{ {filler} let _: u8 = yytext; {filler} }}\n\
         c {{ let _: u8 = 'c'; // {words}\n}}\n\
         d {{ let _: u8 = \"{words}\"; }}\n\
         %%\nfn f() -> u8 {{ {filler} {filler} false }}"
    ));
    let errors = Vec::from_iter(shown.split("error[E0308]").skip(1));
    assert_eq!(errors.len(), 5, "{shown}");
    for (error, line) in errors.iter().zip([2, 3, 4, 6, 8]) {
        assert!(error.contains(&format!("// t.l:{line}\n")), "{error}");
    }
}
