//! `lexgen check`: mistakes, warnings and limits.

use crate::support::{Folder, Run};

fn check(name: &str, spec: &str) -> Run {
    Folder::new().write(name, spec).lexgen(&["check", name])
}

#[track_caller]
fn assert_reports(name: &str, spec: &str, status: i32, place: &str, message: &str) {
    let run = check(name, spec);
    let named = run.stderr.contains(message) && run.stderr.contains(&format!("--> {name}{place}"));
    let shown: String = spec.chars().take(200).collect();
    assert!(run.status == Some(status) && named, "{shown}\n{run:?}");
}

#[test]
fn a_mistake_is_shown_in_its_line() {
    let expected = "\
error: unknown definition `DIGT`; did you mean `DIGIT`?
 --> t.l:3:4
  |
3 | \"é\"{DIGT}+ return X;
  |    ^^^^^^
";
    let run = check("t.l", "DIGIT [0-9]\n%%\n\"é\"{DIGT}+ return X;\n");
    assert_eq!((run.stderr.as_str(), run.status), (expected, Some(1)));
}

#[test]
fn sizes_are_listed() {
    let run = check("t.l", "%option nodefault\n%%\nab|cb f();").succeeded();
    let size = |name| run.stdout.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim();
    assert_eq!(["rules", "character classes", "minimal DFA states"].map(size), ["1", "4", "3"]);
}

#[test]
fn mistakes_in_lex_files_name_their_place_and_cause() {
    for (spec, place, message) in [
        ("", "", "the file is empty"),
        ("A a\n", ":1:4", "ends in its first section"),
        ("%{\nint x;\n%%\na", ":1:1", "`%{` is never closed"),
        ("%top{\n%%\na", ":1:5", "`%top` block is never closed"),
        ("/* a\n%%\n", ":1:1", "comment is never closed"),
        ("%token A\n%%", ":1:1", "unknown directive"),
        ("%option nodefalt\n%%", ":1:9", "did you mean `nodefault`?"),
        ("%option token-type\n%%", ":1:9", "expected `token-type=\"…\"`"),
        ("%option max-states=0\n%%", ":1:20", "expected a number"),
        ("%option nodefault\n%%", "", "no rule to match with"),
        ("%x A A\n%%", ":1:6", "declared already"),
        ("A\n%%", ":1:1", "is empty"),
        ("A a\nA b\n%%", ":2:1", "defined twice"),
        ("A a b\n%%\n{A}", ":1:5", "white space ends the pattern of `A`"),
        ("A {B}\nB x{A}\n%%\n{A}", ":2:4", "refers to itself (A → B → A)"),
        ("[a] f();\n%%", ":1:1", "rules go below a line `%%`"),
        ("%%\na { f();\nb g();\n%%\n}", ":2:3", "action is never closed"),
        ("%%\na f(\"x);\n", ":2:5", "string is never closed"),
        ("%%\na f(); }", ":2:8", "closes nothing"),
        ("%%\na |", ":2:1", "this is the last"),
        ("%s A\n%%\n<A>{\na", ":3:1", "scope is never closed"),
        ("%%\na\n}", ":3:1", "closes no scope"),
        ("%x STR\n%%\n<STRR>a", ":3:2", "did you mean `STR`?"),
        ("%%\n<= f();", ":2:2", "expected a start condition"),
        ("%%\n<<EOF>> f();\n<INITIAL><<EOF>> g();", ":3:10", "has an `<<EOF>>` rule already"),
        ("%%\n(a b)", ":2:1", "`(` is never closed"),
        ("%%\na)", ":2:2", "`)` closes nothing"),
        ("%%\n[a\nb]", ":2:1", "class is never closed"),
        ("%%\n\"a\nb\"", ":2:1", "string is never closed"),
        ("%%\n[z-a]", ":2:2", "runs backwards"),
        ("%%\na{3,2}", ":2:2", "runs backwards"),
        ("%%\n[[:alfa:]]", ":2:2", "did you mean `alpha`?"),
        ("%%\n*a", ":2:1", "nothing here to repeat"),
        ("%%\na|", ":2:3", "expected a pattern"),
        ("%%\na{-}[b]", ":2:2", "a class in brackets on each side"),
        ("%%\na/b$", ":2:4", "only one `/` or `$`"),
        ("%%\n(a/b)", ":2:3", "cannot stand in parentheses"),
        ("%%\n(?u:a)", ":2:3", "expected `i`, `s`, `x`"),
        ("%%\na\\", ":2:2", "escapes nothing"),
    ] {
        assert_reports("t.l", spec, 1, place, message);
    }
}

#[test]
fn warnings_do_not_fail_unless_denied() {
    for (spec, place, message) in [
        ("%%\n[a-z]+\nif", ":3:1", "\"if\", for one, goes to the rule `[a-z]+` on line 2"),
        ("%%\n[a]{-}[a]", ":2:1", "matches no text"),
        ("%%\na yyin;", ":2:3", "does not offer `yyin`"),
        ("%%\na { unput('b'); }", ":2:5", "add `%option reader`"),
        ("%%\na yypush_buffer_state(b);", ":2:3", "does not offer `yypush_buffer_state`"),
        ("%%\n[é]", ":2:2", "several bytes of UTF-8"),
        ("%%\né+", ":2:1", "only the last byte"),
        ("%%\n(?i:[@-C])", ":2:6", "case is not ignored"),
        ("%%\na\n  {\n  f();\n  }", ":3:3", "on the line of its pattern"),
    ] {
        assert_reports("t.l", spec, 0, place, message);
        let denied = Folder::new().write("t.l", spec).lexgen(&["check", "--deny-warnings", "t.l"]);
        assert_eq!(denied.status, Some(1));
    }
    assert_eq!(check("t.l", "%%\na f(\"yyin\"); /* unput */").succeeded().stderr, "");
}

#[test]
fn mistakes_in_rust_files_name_their_place_and_cause() {
    for (spec, place, message) in [
        (" \n", "", "the file is empty"),
        ("enum Plain { A }", "", "has no enum with"),
        ("// é\nenum T { #[token(\"a\")] A", ":2:8", "not valid Rust"),
        ("// é\nenum T { #[regex(\"a*\")] A }", ":2:18", "matches the empty string"),
        ("enum T { #[regex(\"(a\")] A }", ":1:18", "unclosed group"),
        ("enum T { #[token(\"a\")] A, #[token(\"a\")] B }", ":1:35", "can never win"),
    ] {
        assert_reports("t.rs", spec, 1, place, message);
    }
}

#[test]
fn each_limit_gives_an_error_that_names_it() {
    let doubling: String = (0..40).map(|n| format!("D{} {{D{n}}}{{D{n}}}\n", n + 1)).collect();
    let chain: String = (0..300).map(|n| format!("D{} {{D{n}}}\n", n + 1)).collect();
    let conditions: String = (0..256).map(|n| format!(" S{n}")).collect();
    for (spec, place, limit) in [
        (format!("%%\n{}", "a".repeat(100_001)), ":2:1", "100000 bytes in a pattern"),
        (format!("%%\n{}a{}", "(".repeat(5000), ")".repeat(5000)), ":2:1", "levels of nesting"),
        (format!("%%\na{}", "*".repeat(5000)), ":2:1", "levels of nesting"),
        (format!("D0 a\n{chain}%%\n{{D300}}"), ":303:1", "levels of nesting"),
        (format!("D0 a\n{doubling}%%\n{{D40}}"), ":43:1", "with definitions written out"),
        ("%%\na{99999999999}".to_owned(), ":2:2", "on a repetition count"),
        ("%%\n((a{999}){999}){999}".to_owned(), ":2:1", "NFA states"),
        ("%option max-states=500\n%%\nx\n[ab]*a[ab]{20}".to_owned(), ":4:1", "500 DFA states"),
        ("%%\na+/[bc]*b[bc]{10}".to_owned(), ":2:1", "on each side of a `/`"),
        (format!("%s{conditions}\n%%"), ":1:", "256 modes"),
        (format!("%%\n{}", "a\n".repeat(20_001)), ":20002:1", "20000 rules"),
    ] {
        assert_reports("t.l", &spec, 1, place, limit);
    }
    let nested = format!("const X: u8 = {}1{};", "(".repeat(5000), ")".repeat(5000));
    assert_reports("t.rs", &nested, 1, ":1:", "levels of nesting");
    let negated = |count| format!("enum T {{ #[token(\"a\", |_| {}1)] A(i8) }}", "-".repeat(count));
    assert_reports("t.rs", &negated(6000), 1, ":1:", "5000 tokens in one expression");
    Folder::new().write("t.rs", negated(4900)).lexgen(&["generate", "t.rs"]).succeeded();
}

#[test]
fn cfg_is_applied_and_what_was_assumed_is_said() {
    let folder = Folder::new();
    folder.write(
        "t.rs",
        r#"#[derive(Lexer)]
        #[cfg_attr(all(unix, not(feature = "strict")), lexer(skip " "))]
        #[cfg_attr(docsrs, doc(hidden))]
        enum T {
            #[token("a")] A,
            #[cfg(feature = "strict")] #[token("b")] B,
            #[cfg_attr(any(windows, false), cfg_attr(true, token("a")))] C,
        }"#,
    );
    let check = |options: &[&str]| folder.lexgen(&[&["check", "t.rs"], options].concat());
    let rules = |run: &Run| {
        run.stdout.lines().find_map(|line| line.strip_prefix("rules")).unwrap().trim().to_owned()
    };
    let bare = check(&[]).succeeded();
    let assumed = "  unix is not set\n  feature=\"strict\" is not set\n  windows is not set\n";
    assert!(rules(&bare) == "1" && bare.stdout.ends_with(assumed), "{bare:?}");
    assert_eq!(rules(&check(&["--cfg", "unix"]).succeeded()), "2");
    let strict = check(&["--cfg", "unix", "--cfg", r#"feature="strict""#]).succeeded();
    assert!(rules(&strict) == "2" && strict.stdout.contains("\"strict\" is set"), "{strict:?}");

    let clash = check(&["--cfg", "windows"]);
    assert!(
        clash.stderr.contains("can never win") && clash.stderr.contains("t.rs:7:"),
        "{clash:?}"
    );
    assert!(clash.status == Some(1) && clash.stdout.contains("windows is set"), "{clash:?}");
    let malformed = check(&["--cfg", "feature=strict"]);
    assert!(malformed.status == Some(2) && malformed.stderr.contains("NAME="), "{malformed:?}");
    assert!(folder.lexgen(&["generate", "t.rs"]).stderr.contains("only rustc knows"));
    assert_reports("t.rs", "enum T { #[cfg(nor(a))] #[token(\"a\")] A }", 1, ":1:16", "`not(");
}

#[test]
fn an_opener_is_not_said_to_beat_the_rule_that_takes_it_over() {
    let spec = r#"enum T { #[regex("--.*")] Line, #[regex(r"--\[=*\[", long_comment)] Long }"#;
    let run = check("t.rs", spec).succeeded();
    assert!(run.stderr.contains("warning[shadowed_opener]"), "{run:?}");
    let says = r#"Long (line 1) wins on "--[[" only if Line (line 1) can match no further"#;
    assert!(run.stdout.contains(says) && !run.stdout.contains("beats"), "{run:?}");
}
