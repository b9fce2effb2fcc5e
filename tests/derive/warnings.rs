//! Which rules get a warning, and which do not. `ui/warning.rs` checks how one is shown.

fn warnings_of(source: &str) -> Vec<String> {
    let (code, warnings) = lexgen_core::expand_with_warnings(source.parse().unwrap());
    assert!(!code.to_string().contains("compile_error"), "{source}");
    warnings.iter().map(|warning| format!("{}: {}", warning.name, warning.message)).collect()
}

/// Each line of `suspect` gets the warning `name` unless it is allowed, and no line of `sound` does.
#[track_caller]
fn expect_lint(name: &str, advice: &str, suspect: &str, sound: &str) {
    let source = |options: &str, variants: &str| {
        format!("#[lexer(modes(Code, Text), {options})] enum T {{ {variants} }}")
    };
    for variants in suspect.trim().lines() {
        let found = warnings_of(&source("", variants));
        let is_right = |one: &String| one.starts_with(name) && one.contains(advice);
        assert!(matches!(&found[..], [one] if is_right(one)), "{variants}: {found:?}");
        let allow = format!("allow({name})");
        assert_eq!(warnings_of(&source(&allow, variants)), [""; 0]);
        let on_variant = variants.replace("] A", &format!("] #[lexer({allow})] A"));
        assert_eq!(warnings_of(&source("", &on_variant)), [""; 0]);
    }
    for variants in sound.trim().lines() {
        assert_eq!(warnings_of(&source("", variants)), [""; 0], "{variants}");
    }
}

#[test]
fn a_greedy_repeat_that_passes_its_closer() {
    let suspect = r#"
        #[regex("\".*\"")] A
        #[regex(r"(?s)/\*.*\*/")] A
        #[regex(r"/\*(.|\n)*\*/")] A
        #[regex(r"<[^\n]+>")] A
        #[regex(r"'(\\.|.)*'")] A
        #[regex(r"(?s)#.*\n")] A
        #[regex("'.*'", allow_greedy = false)] A
    "#;
    let sound = r#"
        #[regex("//.*")] A
        #[regex(r"//.*\r?\n")] A
        #[regex(r"//.*(\n|\r\n|$)")] A
        #[regex(r"(?m)^\[.*\]$")] A
        #[regex(r"=.*\S")] A
        #[regex("'.*?'")] A
        #[regex("'[^']*'")] A
        #[regex(r"'([^'\\]|\\.)*'")] A
        #[regex("'.*'", except = "'.*'.+")] A
        #[regex("'.*'", allow_greedy = true)] A
    "#;
    expect_lint("greedy", "`.*?`", suspect, sound);
    assert_eq!(warnings_of(r#"#[lexer(utf8 = false, skip "'.*'")] enum T {}"#).len(), 1);
}

#[test]
fn a_lazy_repeat_with_nothing_after_it() {
    let suspect = r##"
        #[regex("//.*?")] A
        #[regex(r"#[^\n]*?\n?")] A
        #[regex("a+?")] A
        #[regex("(?U)#.*")] A
        #[regex("#(.*?|x)(y|)")] A
    "##;
    let sound = r##"
        #[regex(r"//.*?\n")] A
        #[regex(r"#.*?(\n|$)")] A
        #[regex("(a.*?b)+")] A
        #[regex("a{2}?")] A
    "##;
    expect_lint("trailing_lazy", "make it greedy", suspect, sound);
}

#[test]
fn a_rule_that_wins_only_outside_ascii() {
    let suspect = r#"#[regex("[a-z0-9-]+")] Key, #[regex(r"\d{4}-\d\d")] A"#;
    let sound = r#"
        #[regex(r"\d{4}-\d\d")] A, #[regex("[a-z0-9-]+")] Key
        #[regex("[a-z0-9-]+")] Key, #[regex("[0-9]{4}-[0-9]{2}")] A
        #[regex("[a-zA-Z]+")] Ascii, #[regex(r"\p{L}+")] A
        #[regex("[[:ascii:]]+")] Ascii, #[regex(".", priority = 0)] A
        #[regex("[a-z]+")] Name, #[regex("[α-ω]+")] A
    "#;
    expect_lint("shadowed_in_ascii", r#""0000-00", for one"#, suspect, sound);
    let outranked = r#"#[regex("[a-zA-Z]+", priority = 3)] Name, #[token("as", ignore(case))] A"#;
    expect_lint("shadowed_in_ascii", "drop that rule's `priority`", outranked, "");
}

#[test]
fn a_mode_without_rules() {
    let suspect = r#"
        #[token("'", push = Text)] A
        #[token("'", switch = Text)] A
    "#;
    let sound = r#"
        #[token("'", push = Text)] A, #[token("'", mode = Text, pop)] B
        #[token("'")] A
    "#;
    expect_lint("empty_mode", "`mode = Text`", suspect, sound);
}

#[test]
fn a_pattern_given_as_fixed_text() {
    let tokens = |texts: &str| -> String {
        texts.split(' ').map(|text| format!("#[token({text:?})] A\n")).collect()
    };
    let suspect = tokens(r"[0-9]+ [a-z] 0x[A-F] [\t]* \d+ \s* \p{L} true|false //.*");
    let sound = tokens(r"[ [] [*] []* ]+ .* ->* || |> \d \n a-z [-> [a-] (* c++");
    expect_lint("regex_in_token", "`#[regex]`", &suspect, &sound);
}

#[test]
fn a_file_gets_the_warnings_of_the_derive() {
    let source = "#[derive(Lexer)]\nenum T {\n#[regex(\"//.*?\")] A,\n#[token(\"[0-9]\")] B }";
    let loaded = lexgen_core::driver::LoadedSpec::parse("t.rs", source.as_bytes()).unwrap();
    let [lazy, fixed] = &loaded.warnings(false)[..] else { panic!("{:?}", loaded.warnings) };
    assert!(lazy.starts_with("warning[trailing_lazy]") && lazy.contains("t.rs:3:9"), "{lazy}");
    assert!(fixed.starts_with("warning[regex_in_token]") && fixed.contains("t.rs:4:9"), "{fixed}");
}

#[test]
fn a_group_that_nothing_reads() {
    let suspect = r#"
        #[regex("'(?<body>[^']*)'")] A(&'static str)
        #[regex("'(?P<body>[^']*)'", |s| s.slice().len())] A(usize)
        #[regex("(?<body>-)?(?<digits>[0-9]+)")] A { digits: u8 }
        #[regex("(?<body>-)?(?<digits>[0-9]+)", |s| s.group("digits"))] A(&'static str)
    "#;
    let sound = r#"
        #[regex("'(?<body>[^']*)'")] A { body: &'static str }
        #[regex("'(?<body>[^']*)'", |s| s.group("body"))] A(&'static str)
        #[regex("'(?<body>[^']*)'", |s| s.group(NAME))] A(&'static str)
        #[regex("'(?<body>[^']*)'", unquote)] A(&'static str)
        #[regex("'(?<body>[^']*)'", |s| unquote(s))] A(&'static str)
        #[regex("'(?<body>[^']*)'")] A
        #[regex("'([^']*)'")] A(&'static str)
        #[regex(r"a?<b>")] A(&'static str)
        #[token("(?<a>b)")] A(&'static str)
    "#;
    expect_lint("unread_group", "the group `body`", suspect, sound);
    let private =
        r#"#[lexer(subpattern n = "(?<d>[0-9])")] enum T { #[regex("(?&n)")] A(&'static str) }"#;
    assert_eq!(warnings_of(private), [""; 0]);
}

#[test]
fn a_mode_with_no_way_out() {
    let names = |skips: &str, variants: &str| {
        let source = format!(
            r#"#[lexer(modes(Code, Inner), {skips})] enum T {{ #[token("(", push = Inner)] A, {variants} }}"#
        );
        Vec::from_iter(
            warnings_of(&source).iter().map(|it| it.split(':').next().unwrap().to_owned()),
        )
    };
    let blanks = r#"skip(" +", mode(*))"#;
    for skips in
        [blanks, r#"skip("(?s).", mode = Inner, more)"#, r#"skip("<", mode = Inner, push = Inner)"#]
    {
        assert_eq!(names(skips, r#"#[token(")", pop)] B"#), ["dead_end_mode"], "{skips}");
        assert_eq!(names(&format!("{skips}, allow(dead_end_mode)"), ""), [""; 0]);
    }
    for (skips, variants) in [
        (blanks, r#"#[token("x", mode = Inner)] B"#),
        (blanks, "#[lexer(fallback, mode = Inner)] B"),
        (r#"skip(r"\)", mode = Inner, pop)"#, ""),
        (r#"skip(r"\)", mode = Inner, switch = Code)"#, ""),
        (r#"skip(r"\)", leave, mode = Inner)"#, ""),
        (r#"skip("(?s).+", mode = Inner)"#, ""),
        (r#"skip(".+", mode = Inner), skip("\n", mode = Inner)"#, ""),
    ] {
        assert_eq!(names(skips, variants), [""; 0], "{skips} {variants}");
    }
}

#[test]
fn an_opener_that_a_longer_rule_takes_over() {
    let suspect = r##"
        #[regex("--.*")] Line, #[regex(r"--\[=*\[", |s| s.bump(closer(s.remainder())))] A
        #[regex("--.*")] Line, #[regex(r"--\[=*\[", long_comment, priority = 9)] A
        #[regex("#[^\r\n]*")] Line, #[token("#=", |s| nested(s))] A
        #[regex(r"\S+")] Word, #[token("/*", |s| s.bump(1))] A
    "##;
    let sound = r##"
        #[regex("--.*", except = r"--\[=*\[.*")] Line, #[regex(r"--\[=*\[", |s| s.bump(1))] A
        #[regex("--.*")] Line, #[regex(r"--\[=*\[", |s| s.slice().len())] A(usize)
        #[regex("--.*")] Line, #[regex(r"--\[.*", |s| s.bump(1))] A
        #[regex("--.*")] Line, #[regex(r"(?m)--\[\[$", |s| s.bump(1))] A
        #[regex("--.*", when = f)] Line, #[token("--[[", |s| s.bump(1))] A
        #[regex("--.*")] Line, #[token("---", lexgen::skip)] A
        #[regex("//.*")] Line, #[token("/**")] Doc, #[token("/*", |s| s.bump(1))] A
        #[regex(r"\S+")] Word, #[regex("[0-9]+", number)] A(u8)
        #[regex(".+")] Line, #[token("---", ruler)] A
        #[regex("#.*")] Line, #[token("#endif", close)] A
    "##;
    expect_lint("shadowed_opener", "`except = ", suspect, sound);
}

#[test]
fn a_skip_that_takes_line_breaks_from_the_newline_token() {
    let warnings = |options: &str| {
        warnings_of(&format!(
            r#"#[lexer(modes(Common, Line: Common, Bracket: Line), {options})]
            enum T {{ #[regex(r"\r?\n", mode = Line)] #[lexer(newline)] N }}"#
        ))
    };
    for (skip, text) in [
        (r#"skip r"\s+""#, r#"takes " \n""#),
        (r#"skip(r"\s+", mode = Line)"#, r#"takes " \n""#),
        (r#"skip(r"[ \n]", mode = Line)"#, r#"takes "\n""#),
    ] {
        let found = warnings(skip);
        let is_right = |one: &String| one.starts_with("skipped_newline") && one.contains(text);
        assert!(matches!(&found[..], [one] if is_right(one)), "{skip}: {found:?}");
        assert_eq!(warnings(&format!("{skip}, allow(skipped_newline)")), [""; 0]);
    }
    for skip in [
        r#"skip r"[ \t]+|\\\n""#,
        r#"skip r"\n +""#,
        r#"skip(r"\s+", mode = Bracket)"#,
        r#"skip(r"\s+", when = joins_lines)"#,
        r#"skip(r"\s+", followed_by = r"\.")"#,
    ] {
        assert_eq!(warnings(skip), [""; 0], "{skip}");
    }
}
