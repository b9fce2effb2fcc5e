//! Corners of flex's syntax, each with its tokens. Where flex is installed, it must agree.

use super::has_flex;
use crate::support::{Folder, Run};

/// Prints each match as `line:length`. The default rule's line is 0.
const C_HEAD: &str = r#"%top{
#define P() printf("%d:%d ", __LINE__, (int) yyleng)
#define ECHO printf("0:%d ", (int) yyleng)
}
%option main
%s S
"#;

/// The rest of a file, an input, and for each match its pattern's line, counted from the rest's
/// first, and its length. Skipped text is left out.
const CASES: &[(&str, &str, &str)] = &[
    // A comment ends where C ends it.
    ("%%\n<*>{\n a P(); /* see src/*.c */\n b P();\n x[0-9]*/y P();\n}", "bx12y", "4:1 5:3 0:1"),
    ("%%\n<*>{\n a P(); /* /* */\n b P();\n [+ */] P();\n}", "b+", "4:1 5:1"),
    ("%%\n<*>{\n a P(); /* /* */\n b P(); /* c */\n c P(); // d */\n}", "bc", "4:1 5:1"),
    ("%{\n/* a %} b */\n// c %} d\nchar *e = \"%}\";\n%}\n%%\na P();", "a", "7:1"),
    ("%%\na %{ P(); /* %}\n%} */\n%}\nb P();", "ab", "2:1 5:1"),
    ("%{\n/*\n%%\n*/\n%};\n%%\n%{\n%};\na %{ P(); %};", "a", "9:1"),
    // Scopes.
    ("%%\n<INITIAL>\n{\na P();\n}\n<S>\n\n{\nb P();\n}", "ab", "4:1 0:1"),
    ("%%\n<S>\na P();\nb P();", "ab", "0:1 4:1"),
    ("%%\n<INITIAL>{\"a\" P();\n}\n<INITIAL>{b P();\n}\n<S>{}", "ab", "2:1 4:1"),
    ("D d\n%%\n<INITIAL>{{D} P();\n}\n<INITIAL>{D}e P();", "dde", "3:1 5:2"),
    ("%%\n<S>{\n<S>{\na P();\n}}\nb P();", "ab", "0:1 6:1"),
    ("%%\n<S>{\na P();\n};\n[b;] P();", "b;b", "5:1 5:1"),
    ("%%\n<S>{\na P();\n} ;\n[b;] P();", "b;", "5:1 5:1"),
    // Directives.
    ("#  line 8\n%start_2 T\n%%\n<T>a P();\n<S><<eof>> return 0;\nb P();", "ab", "0:1 6:1"),
    // Patterns.
    ("%%\n\\X41 P();\n[\\X42]b P();", "AXXb", "0:1 2:1 3:2"),
    ("%%\n\\xg P();\n\"\\x\" P();", "\0g\0x", "2:2 3:1 0:1"),
    ("%%\na\x0Cb P();\n\x0C P();", "a\x0Cb\x0C", "2:3 3:1"),
    ("F \x0C\n%%\n\x0Cb P();\n(?x: a \x0C ){F} P();", "\x0Cba\x0C\x0C", "3:2 4:3"),
    ("%%\n(?#c)^a P();\nb$(?#c) P();", "a^ab$b\n", "0:1 2:2 3:2 0:1 0:1"),
    ("%%\n^(?#c)a P();\nb(?#c)$ P();", "aab\n", "2:1 0:1 3:1 0:1"),
];

fn tokens(folder: &Folder, input: &str) -> String {
    let run = folder.lexgen_with_input(&["tokenize", "t.l", "-", "--json"], input).succeeded();
    let matches = run.json_lines().filter(|token| token["kind"] != "skip").map(|token| {
        let [line, start, end] = ["rule_line", "start", "end"].map(|key| token[key].as_u64());
        format!("{}:{} ", line.unwrap_or(0), end.unwrap() - start.unwrap())
    });
    matches.collect()
}

#[test]
fn corners_of_the_syntax_mean_what_they_do_in_flex() {
    let (folder, has_flex) = (Folder::new(), has_flex("the check of the corners against flex"));
    let head = C_HEAD.lines().count();
    for (rest, input, expected) in CASES {
        let in_file = |token: &str| match token.split_once(':').unwrap() {
            ("0", length) => format!("0:{length} "),
            (line, length) => format!("{}:{length} ", line.parse::<usize>().unwrap() + head),
        };
        let expected: String = expected.split(' ').map(in_file).collect();
        folder.write("t.l", format!("{C_HEAD}{rest}\n"));
        assert_eq!(tokens(&folder, input), expected, "{rest}");
        if has_flex {
            Run::of(&mut folder.command("flex", &["t.l"])).succeeded();
            Run::of(&mut folder.command("cc", &["-w", "lex.yy.c", "-o", "flex"])).succeeded();
            let mut scanner = folder.command(folder.path("flex"), &[]);
            let input = std::fs::File::open(folder.path("stdin")).unwrap();
            assert_eq!(Run::of(scanner.stdin(input)).stdout, expected, "flex, for {rest}");
        }
    }
}

#[test]
fn the_rest_of_a_line_after_a_bar_is_ignored() {
    let folder = Folder::new();
    folder.write("t.l", "%%\na | /* note */)\nb | /* two\n lines */\nc P();");
    assert_eq!(tokens(&folder, "abc)"), "2:1 3:1 5:1 0:1 ");
}

#[test]
fn comments_nest_where_only_rust_could_be_meant() {
    let folder = Folder::new();
    let rules = "a f(); /* /* b */ c */\n /* d f(); /* e */\n g f();\n */\n h f();";
    folder.write("t.l", format!("%%\n{rules}"));
    assert_eq!(tokens(&folder, "adgh"), "2:1 0:1 0:1 6:1 ");
}
