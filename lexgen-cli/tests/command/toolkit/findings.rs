//! What `lexgen check` says of overlaps, backing up and size.

use super::token_enum;
use crate::support::Folder;

#[track_caller]
fn assert_finds(spec: &str, lines: &[&str]) {
    let name = if spec.contains("%%") { "spec.l" } else { "spec.rs" };
    let report = Folder::new().write(name, spec).lexgen(&["check", name]).succeeded().stdout;
    for line in lines {
        assert!(report.lines().any(|found| found.trim() == *line), "no\n{line}\nin\n{report}");
    }
}

#[test]
fn overlaps_name_the_winner_and_the_reason() {
    let variants = r#"
        #[regex("[a-z][a-z0-9]*")] Name,
        #[regex("[0-9a-f]+")] Hex,
        #[token("let")] Let,
        #[regex("x[0-9]|%", priority = 3)] Register,"#;
    assert_finds(
        &token_enum("", variants),
        &[
            "3 overlaps:",
            r#"Name (line 4) beats Hex (line 5) on "a": it is listed first; both match [a-f][0-9a-f]*"#,
            r#"Let (line 6) beats Name (line 4) on "let": it is narrower"#,
            r#"Register (line 7) beats Name (line 4) on "x0": it has the higher priority; both match x[0-9]"#,
            "No rule forces backing up.",
        ],
    );
}

#[test]
fn overlaps_say_where_logos_chooses_otherwise() {
    let notes = |variants: &str| {
        let folder = Folder::new();
        let run = folder.write("a.rs", token_enum("", variants)).lexgen(&["check", "a.rs"]);
        let report = run.succeeded().stdout;
        Vec::from_iter(report.lines().filter(|line| line.contains("logos")).map(str::to_owned))
    };
    let note = ["    logos would choose Date (line 4); to keep that, raise its `priority`"];
    let (key, date) = (r#"#[regex("[a-z0-9-]+")] Key,"#, r#"#[regex(r"\d\d-\d\d")] Date,"#);
    assert_eq!(notes(&format!("{key} {date}")), note);
    assert_eq!(notes(&format!(r#"{date} #[regex("[0-9-]+", priority = 9)] Key,"#)), note);
    assert!(notes(&format!(r#"{date} #[regex("[0-9-]+", priority = 11)] Key,"#)).is_empty());
    assert!(notes(&format!("{date} {key}")).is_empty());
}

#[test]
fn a_third_rule_can_settle_an_overlap() {
    let variants = r#"
        #[regex("a|b|x")] Wide,
        #[regex("a|c")] Other,
        #[regex("a|b")] Narrow,"#;
    assert_finds(
        &token_enum("", variants),
        &[
            r#"Other (line 5) beats Wide (line 4) on "a": the other gives way to a narrower third rule"#,
            r#"Narrow (line 6) beats Wide (line 4) on "b": it is narrower; both match [ab]"#,
        ],
    );
    assert_finds(
        "%%\nx return X;\n[xy] return Y;\n[xz] return Z;\n",
        &[
            "3 overlaps:",
            r#"X (line 2) beats Y (line 3) on "x": it is listed first"#,
            r#"Y (line 3) and Z (line 4) both lose to X (line 2) on "x""#,
        ],
    );
}

#[test]
fn rules_overlap_only_in_a_shared_mode_and_context() {
    let apart = r#"
        #[token("a", followed_by = "b")] Before,
        #[token("a", not_followed_by = "b")] NotBefore,
        #[token("a", mode = B)] Elsewhere,"#;
    assert_finds(&token_enum("modes(A, B)", apart), &["No rules overlap."]);
    assert_finds(
        &token_enum("modes(A, B)", &apart.replace("not_followed_by = \"b\"", "priority = 1")),
        &[
            r#"Before (line 4) beats NotBefore (line 5) on "a" in A where the context fits: it has the higher priority"#,
        ],
    );
}

#[test]
fn backing_up_is_laid_to_the_rule_that_is_read_on_for() {
    let variants = r#"
        #[regex("[0-9]+")] Int,
        #[regex(r"[0-9]+\.[0-9]+")] Float,
        #[token("<")] Less,
        #[regex("<[a-z]+>")] Tag,
        #[regex("'[a-z]*'")] Quoted,"#;
    assert_finds(
        &token_enum("", variants),
        &[
            "Backing up is forced by 2 rules:",
            r#"Float (line 5): if it fails after "0.", the scanner goes back to "0", for Int (line 4)"#,
            r#"Tag (line 7): if it fails after "<a", the scanner goes back to "<", for Less (line 6); the way back can be of any length"#,
        ],
    );
}

#[test]
fn a_large_automaton_is_laid_to_its_rules() {
    assert_finds(
        &token_enum("", "#[token(\"if\")] If,\n#[regex(\"[ab]*a[ab]{8}\")] Ninth"),
        &[
            "The automaton is made large by 1 rule:",
            "Ninth (line 5): without it the minimal DFA has 3 states",
        ],
    );
    // Each is small alone, but they count side by side.
    assert_finds(
        &token_enum("", "#[regex(\"(a{17})+b\")] Short,\n#[regex(\"(a{19})+c\")] Long"),
        &[
            "The automaton is made large by 2 rules:",
            "Long (line 5): without it the minimal DFA has 19 states",
        ],
    );
}

#[test]
fn the_idioms_of_a_lex_file_take_a_line_each() {
    let spec = "%%\nif return IF;\ndo return DO;\n[a-z]+ return NAME;\nfor return FOR;\n\
                [0-9]+ return NUMBER;\n[0-9.]+ return NUMBER;\n. return OTHER;\n";
    let report = Folder::new().write("t.l", spec).lexgen(&["check", "t.l"]).succeeded().stdout;
    let expected = r#"6 overlaps:
  NAME (line 4) beats FOR (line 5) on "for": it is listed first
  2 keywords beat NAME (line 4), as expected: IF, DO (--all lists each)
  3 rules come before the catch-all OTHER (line 8), as expected: NAME, NUMBER (--all lists each)
"#;
    assert!(report.starts_with(expected), "{report}");
}

#[test]
fn every_enum_of_a_file_is_checked() {
    let spec = r#"enum Bad { #[regex("a*")] A }
        enum Good { #[token("b")] B }
        enum Wide { #[token("c")] C, #[regex("c+")] Many }"#;
    let folder = Folder::new();
    let run = folder.write("t.rs", spec).lexgen(&["check", "t.rs"]);
    assert!(run.status == Some(1) && run.stderr.contains("matches the empty string"), "{run:?}");
    for part in ["t.rs::Good\n\nNo rules overlap.", "t.rs::Wide\n\n1 overlap:"] {
        assert!(run.stdout.contains(part), "{run:?}");
    }
    let chosen = folder.lexgen(&["check", "t.rs::Good"]).succeeded().stdout;
    assert!(chosen.starts_with("No rules overlap.") && !chosen.contains("Many"), "{chosen}");
}
