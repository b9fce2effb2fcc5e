//! One mistake gives one message, which says what to write. `ui/` checks where it points.

use crate::support::{errors_of, expand, expect_error};

/// Each line is some source, ` => `, and a part of the message. `wrap` makes an enum of the source.
#[track_caller]
fn expect_each(table: &str, wrap: fn(&str) -> String) {
    for line in table.trim().lines() {
        let (source, part) = line.trim().rsplit_once(" => ").unwrap();
        expect_error(&wrap(source), &[part]);
    }
}

#[test]
fn options_of_a_rule() {
    let table = r#"
        "a", priorty = 1 => did you mean `priority`?
        "a", f, pups => did you mean `push`?
        "a", make(3) => needs `callback =`
        "a", priority = 1, priority = 2 => `priority` is given twice
        "a", priority = -1 => a whole number
        "a", priority = "3" => a whole number
        "a", priority = 99999999999999999999 => too large
        "a", f, callback = g => the callback is given twice
        "a", || 1 => a callback that takes the scanner
        "a", |s| => a callback that takes the scanner
        "a", "b" => expected an option
        "a", callback = => write `callback = f`
        "a", ignore(kase) => `ignore(case)` or `ignore(ascii_case)`
        "a", ignore(case, ascii_case) => `ignore(case)` or `ignore(ascii_case)`
        "a", ignore() => `ignore(case)`
        "a", ignore(case), ignore(case) => given twice
        "a", followed_by = "b", followed_by = "c" => given twice
        "a", followed_by("b") => write `followed_by = "pattern"`
        "a", allow_greedy = 1 => write `allow_greedy = true`
        "a", more => belongs on a skip
        "a", pop = true => write `pop`
        "a", pop => `pop` needs modes
        "a", push = A => there are no modes
        "a", utf8 = false => belongs in `#[lexer(…)]` on the enum
        "a", name = "x" => belongs in `#[lexer(…)]` on a variant
        "a",, f => before this comma
        "a" f => a comma after the pattern
        'a' => write a string: `"a"`
        "a"suffix => string or byte string literal
        PATTERN => `(?&name)`
    "#;
    expect_each(table, |rule| format!("enum T {{ #[regex({rule})] A, #[token(\"z\")] Z }}"));
}

#[test]
fn patterns() {
    let table = r#"
        "[b-a]" => invalid character class range
        r"\p{Greec}" => Unicode property not found
        r"[a\p{Greec}]" => Unicode property not found
        "a(?=b)" => `followed_by = "…"`
        "(?<=a)b" => look-behind is not offered
        "(?<!a)b" => enter a mode
        "+" => write `#[token("+")]`
        "(" => write `#[token("(")]`
        "[a-z]+", priority = 3 => higher priority; drop that rule's `priority`
        r"(a)\1" => let a callback `bump`
        r"(?-u)\xFF" => `#[lexer(utf8 = false)]`
        b"\xFF" => `#[lexer(utf8 = false)]`
        "(?&digti)" => did you mean `digit`?
        "[(?&digit)_]" => inside a character class
        "a*" => matches the empty string
        "" => matches the empty string
        r"a|\b" => matches the empty string
        "a$", and = "a" => cannot be combined with an anchor
        "a", except = "a" => no text matches it
        r"a\Ab" => no text matches it
        "a", not_followed_by = "b*" => its look-ahead holds nowhere
        "a", followed_by = "(" => unclosed group
        "z", priority = 1 => "z", for one, goes to the rule "z" of `Z`, which has a higher priority
        "z|z", and = "[a-z]", priority = 3 => the rule "z" of `Z` can never win
    "#;
    expect_each(table, |rule| {
        format!(
            r#"#[lexer(subpattern digit = "[0-9]")] enum T {{ #[regex({rule})] A, #[token("z")] Z }}"#
        )
    });
}

#[test]
fn a_fault_is_shown_in_its_pattern() {
    let shown = |pattern: &str| errors_of(&format!("enum T {{ #[regex({pattern:?})] A }}"));
    assert_eq!(shown("é\n(b"), ["unclosed group\n    é\\n(b\n       ^"]);
    let (before, after) = ("a".repeat(36), "b".repeat(36));
    assert_eq!(
        shown(&format!("xx{before}\\y{after}xx")),
        [format!("unrecognized escape sequence\n    …{before}\\y{after}…\n    {:37}^^", "")]
    );
}

#[test]
fn options_of_the_enum() {
    let table = r#"
        skp " " => did you mean `skip`?
        skip = " " => write `skip "pattern"`
        skip => write `skip "pattern"`
        skip " " "x" => a comma after the pattern
        skip " *" => the skip " *" matches the empty string
        skip " ", priority = 1 => belongs after a pattern
        skip " ", mode = A => `skip("pattern", mode = A)`
        " " => expected an option
        subpattern = "a" => write `subpattern name = "pattern"`
        subpattern a = "a", subpattern a = "b" => declared twice
        subpattern a = "(" => unclosed group
        subpattern a("a", excpt = "b") => did you mean `except`?
        subpattern a = "(?&b)", subpattern b = "x(?&a)" => (a → b → a)
        extras = u8, extras = u8 => given twice
        extras = "u8" => without quotes
        extras = u8 error = E => a comma before the next option
        error => goes on a variant
        error = A, error(B) => given twice
        error(E, f, g) => the callback is given twice
        error(E, calback = f) => `error(Type, callback = f)`
        crate = "lexgen" => write `crate = path::to::lexgen`
        lifetime = 'a => no lifetime `'a`
        lifetime = a => `lifetime = none`
        type U = u8 => no type parameter `U`
        utf8 = no => write `utf8 = false`
        utf8 = false, skip r" \b" => Unicode word boundaries
        backend = "tables" => `backend = "table"`
        modes() => write `modes(First, Second, …)`
        modes(A, A) => declared twice
        modes(A, Self) => the name of a mode
        modes(A), modes(B) => given twice
        modes(Code), skip(" ", mode = Coda) => did you mean `Code`?
        modes(A), skip(" ", mode(A, A)) => listed twice
        modes(A), skip(" ", mode(A, *)) => `mode(*)`
        modes(A), skip(" ", push = A, pop) => one of `push`, `pop` and `switch`
        allow(gredy) => did you mean `greedy`?
        allow("greedy") => write `allow(name, …)`
        skip "*" => put `\` before each character
        max_states = 0 => from 1 to
        source = [u8] => `utf8 = false`
        export_dir = "out" => `lexgen graph`
        trivia = " " => `skip "pattern"`
    "#;
    expect_each(table, |options| format!(r#"#[lexer({options})] enum T {{ #[token("z")] Z }}"#));
}

#[test]
fn variants() {
    let table = r#"
        #[token = "a"] A => write `#[token("text")]`
        #[regex()] A => write `#[regex("pattern")]`
        #[lexer] A => write `#[lexer(option, …)]`
        #[error] A => write `#[lexer(error)]`
        #[end] A => write `#[lexer(end)]`
        #[logos(error)] A => write `#[lexer(…)]`
        #[lexer(allow(unreachable))] A => belongs on the enum
        #[lexer(eror)] A => did you mean `error`?
        #[lexer(skip " ")] A => on the enum
        #[lexer(error = E)] A => the enum takes `error = Type`
        #[lexer(error)] A, #[lexer(error)] B => and `A` is
        #[lexer(end)] A, #[lexer(end)] B => and `A` is
        #[lexer(end, end)] A => given twice
        #[lexer(end, f)] A(u8) => can have no fields
        #[lexer(error, end, f)] A(u8) => can have no fields
        #[lexer(callback = f)] A => only `end` takes one
        #[lexer(name = a)] A => write `name = "text"`
        #[token("a")] A(u8) => `|scanner| scanner.slice().parse().ok()`
        #[token("a")] A(String) => `|scanner| scanner.slice().to_owned()`
        #[token("a")] A(&'static [u8]) => as_bytes()
        #[token("a", calback = f)] A(u8) => did you mean `callback`?
        A(#[token("a")] u8) => belongs on the enum or on a variant
        #[token("z")] A => which is listed first
        #[token("y")] Y, #[regex("[yz]")] A => which is narrower
    "#;
    expect_each(table, |variants| format!(r#"enum T {{ #[token("z")] Z, {variants} }}"#));
}

#[test]
fn whole_items() {
    let table = r#"
        struct T; => only for an enum
        union T { a: u8 } => only for an enum
        #[logos(skip " ")] enum T { #[token("a")] A } => write `#[lexer(…)]`
        #[logos(subpattern a = "a")] enum T { #[regex("(?&a)")] A } => write `#[lexer(…)]`
        #[regex("a")] enum T { A } => a rule belongs on a variant
        #[error] enum T { #[token("a")] A } => on a variant
        enum T<'a, 'b> { #[token("a")] A(&'a str), B(&'b str) } => `#[lexer(lifetime = 'a)]`
        #[lexer(subpattern a = "(")] enum T { #[regex("(?&a)")] A, #[regex("b(?&a)", ignore(case))] B } => unclosed
        #[lexer(subpattern a "a")] enum T { #[regex("(?&a)")] A } => write `subpattern name
        #[lexer(mods(A))] enum T { #[token("a", mode = A)] A } => did you mean `modes`?
    "#;
    expect_each(table, str::to_owned);
}

#[test]
fn separate_mistakes_are_all_reported() {
    let source = r#"enum T { #[regex("(")] A, #[token("b", priorty = 1)] B, #[token("c")] C(u8) }"#;
    assert_eq!(errors_of(source).len(), 3);
}

#[test]
fn a_rule_that_wins_in_one_of_its_modes_is_reachable() {
    let rules = r#"enum T { #[token("a")] First, #[token("a", mode(A, B))] Second }"#;
    assert_eq!(errors_of(&format!("#[lexer(modes(A, B))] {rules}")), [""; 0]);
}

#[test]
fn a_file_cannot_leave_its_rules_to_cfg() {
    let load = |variant: &str| {
        let source = format!("#[derive(Lexer)] enum T {{ #[token(\"z\")] Z, {variant} }}");
        lexgen_core::driver::LoadedSpec::parse("t.rs", source.as_bytes()).map(drop)
    };
    for variant in [r#"#[cfg(unix)] #[token("a")] A"#, r#"#[cfg_attr(unix, token("a"))] A"#] {
        assert!(load(variant).unwrap_err().to_string().contains("only rustc knows"), "{variant}");
    }
    assert!(load(r#"#[cfg_attr(unix, serde(rename = "b"))] #[token("a")] A"#).is_ok());
}

#[test]
fn scrambled_attributes_never_panic() {
    let pieces: Vec<&str> = r#", , , , , = = = | < > :: -> * 's & 3 "a" "(" "(?&a)" b"\xFF" 'c' r#type a A
        skip subpattern extras error crate lifetime type utf8 modes mode push pop more and except end
        name callback priority ignore case none false followed_by max_states allow move Self"#
        .split_whitespace()
        .collect();
    fn soup(pieces: &[&str], rng: &mut fastrand::Rng) -> String {
        let mut piece = |_| match rng.u32(..8) {
            0 => format!("({})", soup(pieces, rng)),
            _ => rng.choice(pieces).unwrap().to_string(),
        };
        let all: Vec<String> = (0..5).map(&mut piece).collect();
        all[..rng.usize(..=5)].join(" ")
    }
    let rng = &mut fastrand::Rng::with_seed(7);
    for _ in 0..2000 {
        let [a, b, c] = [(); 3].map(|()| soup(&pieces, rng));
        let source = match rng.u32(..3) {
            0 => format!("#[lexer({a}, {b})] enum T<'a, A> {{ #[token({c})] A }}"),
            1 => format!("#[lexer(modes(A))] enum T {{ #[regex(\"a\", {a})] A }}"),
            _ => format!("enum T {{ #[lexer({a})] A, #[lexer(end, {b})] B }}"),
        };
        assert!(expand(&source).to_string().contains("impl"), "{source}");
    }
}

#[test]
fn the_advice_at_the_limit_on_states_fits_the_rules() {
    let keywords: String = (0..100).map(|n| format!("#[token(\"k{n}word\")] K{n},")).collect();
    let guarded: String =
        (0..10).map(|n| format!("#[regex(\"[a-z0-9]+!{n}\", when = g{n})] G{n},")).collect();
    let advice = |max_states: usize, variants: &str| {
        errors_of(&format!("#[lexer(max_states = {max_states})] enum T {{ {variants} }}")).concat()
    };
    let for_guards = advice(5000, &(guarded + &keywords));
    assert!(
        for_guards.contains("write some `when`s alike") && !for_guards.contains("count"),
        "{for_guards}"
    );
    let for_keywords = advice(100, &keywords);
    assert!(
        for_keywords.contains("fewer or shorter rules") && !for_keywords.contains("count"),
        "{for_keywords}"
    );
    assert!(advice(100, r#"#[regex("[ab]*a[ab]{9}")] A"#).contains("smaller counts"));
}
