//! `diff` and `check` on grammars of real size.

use super::Table;
use crate::support::{Folder, Run};

const BLANKS: &str = r"[ \t\r\n\x0c]+";
const COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";
const NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";
const NUMBER: &str = r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+\-])*";
const STRING: &str = r#""([^"\\\n]|\\[^\n]|\\\n)*""#;
const CHARACTER: &str = r"'([^'\\\n]|\\[^\n])+'";

fn diff(old: &Table, new: &Table) -> Run {
    let folder = Folder::new();
    folder.write("old.rs", old.to_enum()).write("new.rs", new.to_enum());
    folder.lexgen(&["diff", "old.rs", "new.rs"])
}

#[test]
fn harmless_rewrites_are_proved_harmless() {
    let c = Table::read("c");
    let rewrites = [
        (BLANKS, r"[ \t\r\n\x0c]"),
        (BLANKS, r"( |\t|\r\n|\r|\n|\f)+"),
        (COMMENT, r"(?s)/\*.*?\*/"),
        (r"//[^\n]*", r"//.*\n?"),
        (NAME, r"(?-u)[[:alpha:]_]\w*"),
        (NUMBER, r"([0-9]|\.[0-9])([eEpP][-+]|[.[:word:]])*"),
        (STRING, r#""(\\(?s:.)|[^\n"\\])*""#),
    ];
    let mut reversed = c.clone();
    reversed.0.reverse();
    for new in rewrites.map(|(old, new)| c.clone().with(old, new)).iter().chain([&reversed]) {
        let run = diff(&c, new);
        assert_eq!(run.status, Some(0), "{}{}", run.stdout, run.stderr);
    }
}

#[test]
fn one_character_changes_are_found_with_a_shortest_input() {
    let c = Table::read("c");
    let changes = [
        ("while", "whale", r#""whale""#),
        (">>=", ">=>", r#"">=>""#),
        ("...", "..", r#""..""#),
        (BLANKS, r"[ \t\r\n\x0b]+", r#""\u{b}""#),
        (COMMENT, r"/\*([^*]|\*[^*/])*\*+/", r#""/***a*/""#),
        (COMMENT, r"/\*([^*]|\*+[^*/])+\*+/", r#""/**/""#),
        (r"//[^\n]*", r"//[^\n]+", r#""//""#),
        (NAME, "[A-Za-z_][A-Za-z1-9_]*", r#""a0""#),
        (NUMBER, r"\.?[0-9]([0-9A-Za-z_.]|[eEp][+\-])*", r#""0P+""#),
        (NUMBER, r"\.*[0-9]([0-9A-Za-z_.]|[eEpP][+\-])*", r#""..0""#),
        (STRING, r#""([^"\\\n]|\\[^\n]|\\\r)*""#, r#""\"\\\n""#),
        (CHARACTER, r"'([^'\\\n]|\\[^\n])*'", r#""''""#),
    ];
    for (old, new, input) in changes {
        let run = diff(&c, &c.clone().with(old, new));
        assert_eq!(run.status, Some(1), "{new}: {}", run.stderr);
        assert_eq!(run.stdout.lines().next(), Some(&*format!("The specs differ on {input}")));
    }
}

#[test]
fn hundreds_of_keywords_stay_within_the_limits() {
    let sql = Table::read("sql");
    diff(&sql, &sql.clone().with(r"[ \t\r\n]+", r"[ \t\r\n]")).succeeded();
    let run = diff(&sql, &sql.clone().with("xmlnamespaces", "xmlnamespacez"));
    assert!(run.stdout.starts_with("The specs differ on \"xmlnamespaces\""), "{run:?}");

    let folder = Folder::new();
    let report = folder.write("sql.rs", sql.to_enum()).lexgen(&["check", "sql.rs"]).succeeded();
    assert!(report.stdout.starts_with("460 overlaps:\n  460 keywords beat"), "{report:?}");
    assert!(!report.stdout.contains("large"));
    folder.lexgen(&["graph", "sql.rs", "--format", "svg"]).succeeded();
    let picture = folder.lexgen(&["graph", "--pattern", "a{501}", "--format", "svg"]);
    assert_eq!(picture.status, Some(2));
    assert!(picture.stderr.contains("limit of 500 states in SVG; draw a part with --rule"));
}
