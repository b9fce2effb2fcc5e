//! The named warnings of `.l` files, and the messages for what only C has.

use crate::support::{Folder, Run};

fn run(command: &str, spec: &str) -> Run {
    Folder::new().write("t.l", spec).lexgen(&[command, "t.l"])
}

#[test]
fn each_warning_has_a_name_that_silences_it_and_that_the_manual_lists() {
    let manual = include_str!("../../../../docs/lex-files.md");
    for (name, spec, place, message) in [
        ("action_on_next_line", "%%\na\n {\n f();\n }", "3:2", "on the line of its pattern"),
        ("ambiguous_case", "%%\n(?i:[@-C])", "2:6", "case is not ignored"),
        ("c_spelling", "%%\na c = input();", "2:7", "`yyinput()`"),
        ("c_spelling", "%%\n%%\nint yywrap() { return 1; }", "3:5", "`yyrestart(input)`"),
        (
            "eof_in_include",
            "%option reader\n%x A\n%%\na yy_include(f());\n<A><<EOF>> g();",
            "5:4",
            "`%option include-eof`",
        ),
        ("lines_counted_twice", "%%\n\\n { yylineno += 1; }", "2:6", "`%option noyylineno`"),
        ("lines_counted_twice", "%%\n[^a] ++yylineno;", "2:8", "counts them twice"),
        (
            "lines_counted_twice",
            "%%\n\\n f(yy);\n%%\nfn f(yy: &mut Yy) { yylineno += 1; }",
            "4:21",
            "twice",
        ),
        (
            "lines_counted_twice",
            "%%\na if yyinput().is_some() { yylineno = yylineno + 1; }",
            "2:28",
            "twice",
        ),
        ("regex_escape", "%%\n\\d+", "2:1", "write `[0-9]`, or add `%option unicode`"),
        ("regex_escape", "%%\n[a\\s]", "2:3", "the letter `s`"),
        ("regex_escape", "L [a-z]\n%%\n\\p{L}", "3:1", "the letter `p`"),
        ("regex_escape", "%%\n\\u{41}", "2:1", "the letter `u`"),
        ("unmatched_input", "%option nodefault unicode\n%%\n[^é]", "1:9", "outside ASCII"),
        ("ignored_text", "%option main\n%%\n%%\nfn main() {}", "1:9", "`main` is ignored"),
        ("ignored_text", "%%\na | b f();\nc f();", "2:5", "is ignored"),
        ("ignored_text", "%{\n%} int x;\n%%", "2:4", "is ignored"),
        ("ignored_text", "%%\n<*>{\n} a f();", "3:3", "not read as a rule"),
        ("lazy_repeat", "%%\n\"<\".*?>", "2:4", "no lazy repeat"),
        ("multibyte_character", "%%\né+", "2:1", "only the last byte"),
        ("odd_escape", "%%\n\\X41", "2:1", "the letter `X`"),
        ("odd_escape", "%%\n[\\xg]", "2:2", "the byte 0"),
        ("rule_after_scope", "%%\n<*>{\n};", "3:2", "the pattern of a new rule"),
        ("unmatched_input", "%option nodefault\n%%\n.", "1:9", r#""\n" in `INITIAL`"#),
        (
            "unmatched_input",
            "%option nodefault\n%x A\n%%\n.|\\n\n<A>[^x]|xy",
            "1:9",
            r#""x" in `A`"#,
        ),
        ("unreachable_rule", "%%\n[a-z]+\nif", "3:1", "can never win"),
        ("unsupported", "%%\n%%\nint main() { yyin = f(); }", "3:14", "`yyin`"),
        ("unsupported", "%%\n%%\nvoid f() { yy_delete_buffer(b); }", "3:12", "`yy_delete_buffer`"),
        ("unsupported", "%{\n#define BACK unput(c)\n%}\n%%", "2:14", "`unput`"),
    ] {
        let shown = run("check", spec).succeeded().stderr;
        let parts = [name, message, &format!("--> t.l:{place}\n")];
        assert!(parts.iter().all(|part| shown.contains(part)), "{spec}\n{shown}");
        for option in [&format!("allow=\"odd_escape, {name}\""), "nowarn"] {
            assert_eq!(run("check", &format!("%option {option}\n{spec}")).succeeded().stderr, "");
        }
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
    let misspelt = run("check", "%option allow=\"odd_escapes\"\n%%");
    assert!(misspelt.status == Some(1) && misspelt.stderr.contains("did you mean `odd_escape`?"));
}

#[test]
fn sound_files_get_no_warning() {
    for spec in [
        "%option nodefault\n%x A\n%%\n<*>.|\\n",
        "%option nodefault unicode\n%%\n\\d+|\\w|\\p{L}|é+\n.|\\n",
        "%%\n\\\\d|\"\\d\"|\\u[0-9]{4}",
        "%option noyylineno\n%%\n\\n yylineno += 1;",
        "%option yylineno\n%%\n\\n yylineno += 1;",
        "%%\na yylineno += 1;\n#.*\\n yylineno = 7;",
        "%option reader\n%%\na yy_include(f());\n<<EOF>> g();",
        "%option reader noinclude-eof\n%x A\n%%\na yy_include(f());\n<A><<EOF>> g();",
        "%option reader\n%x A\n%%\n<A><<EOF>> g();",
        "%{\n%};\n%%\na | /* or */\nb f();",
        "%%\na { input(); yyrestart(); }\n%%\nfn input() {}\nfn yyrestart() { let yyin = 1; }",
        "%%\na { let input = 1; yyextra.input(); }",
    ] {
        assert_eq!(run("check", spec).succeeded().stderr, "", "{spec}");
    }
}

#[test]
fn a_rule_behind_one_that_rejects_can_win() {
    let shown = run("check", "%%\n[a-z]+ REJECT;\nif f();\nif g();").succeeded().stderr;
    assert_eq!(shown.matches("can never win").count(), 1, "{shown}");
    assert!(shown.contains("goes to the rule `if` on line 3") && shown.contains("t.l:4:1"));
}

#[test]
fn what_only_c_has_gets_lexgens_spelling() {
    for (spec, place, message) in [
        ("%{\n#define MAX 10\n%}\n%%", "2:2", "a `const`"),
        ("%{\n#define F(x) \\\n  g(x)\n%}\n%%", "2:2", "`macro_rules!`"),
        ("%%\na {\n#ifdef X\n f();\n#endif\n}", "3:2", "`cfg!(…)`"),
        ("%%\na { if f() { break; } }", "2:14", "write `return;`"),
        ("%%\na continue;", "2:3", "write `return;`"),
        ("%%\na YY_BREAK", "2:3", "write `return;`"),
        ("%%\n%%\nfn f(yy: &mut Yy) { yyterminate(); }", "3:21", "only an action"),
        ("%option allow=\"unsupported\"\n%%\na unput(b'a');", "3:3", "add `%option reader`"),
        ("%%\na yy_include(f());", "2:3", "add `%option reader`"),
        ("%option reader\n%%\na unput('a');", "3:3", "`b'a'`"),
        ("%option reader\n%%\na yyin = f();", "3:3", "`yyrestart`"),
        ("%option reader\n%%\na yypush_buffer_state(b);", "3:3", "`yy_include(input)`"),
        ("%option reader token-type=\"&'s str\"\n%%", "1:28", "cannot borrow"),
        ("%{\n#define YY_USER_ACTION f();\n%}\n%%", "2:2", "`%option user-action"),
        ("%{\n#define YY_INPUT(b, r, m) r = 0\n%}\n%%", "2:2", "`Scanner::from_reader`"),
        ("%%\n\\p{L}+", "2:1", "add `%option unicode`"),
        ("%%\n\\u{1F600}", "2:1", "add `%option unicode`"),
        ("%%\na YY_START = INITIAL;", "2:3", "`BEGIN(condition)`"),
        ("%%\na yylineno++;", "2:3", "`yylineno += 1`"),
        ("%%\n<<EOF>> REJECT;", "2:9", "only the action of a pattern"),
    ] {
        let run = run("generate", spec);
        let is_named =
            run.stderr.contains(&format!("t.l:{place}\n")) && run.stderr.contains(message);
        assert!(run.status == Some(2) && is_named, "{spec}\n{}", run.stderr);
    }
}

#[test]
fn an_error_type_that_lacks_its_conversion_is_told_so() {
    let folder = Folder::new();
    folder.write("t.l", "%option error-type=\"&'static str\"\n%%");
    folder.lexgen(&["generate", "t.l", "-o", "t.rs"]).succeeded();
    let run = folder.rustc(&["--edition=2021", "--crate-type=lib", "--emit=metadata", "t.rs"]);
    assert!(run.stderr.contains("cannot hold the scanner's own errors"), "{}", run.stderr);
}
