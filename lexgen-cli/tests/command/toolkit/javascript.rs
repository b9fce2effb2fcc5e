//! `check`, `diff` and `graph` on a JavaScript lexer of 300 states.

use crate::support::{Folder, Run};

const SPEC: &str = include_str!("../specs/javascript.rs");

fn run(arguments: &[&str]) -> Run {
    Folder::new().write("js.rs", SPEC).lexgen(arguments)
}

#[test]
fn check_leads_with_the_surprise_and_sums_up_the_keywords() {
    let report = run(&["check", "js.rs"]).succeeded().stdout;
    let overlaps: Vec<&str> = report.lines().skip(1).take_while(|line| !line.is_empty()).collect();
    assert!(overlaps[0].starts_with("  Number (line 11) beats LegacyOctal (line 16)"), "{report}");
    let summary =
        "  47 keywords beat Name (line 9), as expected: Await, Break, Case, … (--all lists each)";
    assert_eq!(overlaps[overlaps.len() - 1], summary);
    assert!(overlaps.len() <= 6 && !report.contains("large"), "{report}");

    let all = run(&["check", "--all", "js.rs"]).succeeded().stdout;
    assert_eq!(all.matches("beats Name (line 9)").count(), 47);
    assert!(!all.contains("beats Number"), "{all}");
}

#[test]
fn diff_names_the_callbacks_that_differ() {
    let diff = |new: String, options: &[&str]| {
        let arguments = [&["diff", "old.rs", "new.rs"], options].concat();
        Folder::new().write("old.rs", SPEC).write("new.rs", new).lexgen(&arguments)
    };
    let expected = "\
The rules match every input alike, but the callbacks differ.

The callbacks for BigInt:
  old.rs:17  |s| digits(s)
  new.rs:17  none

Callbacks and actions are outside the proof.
";
    let without = || SPEC.replace(", |s| digits(s)", "");
    assert_eq!(diff(without(), &[]).succeeded().stdout, expected);
    assert_eq!(diff(without(), &["--deny-code-changes"]).status, Some(1));

    let swapped = SPEC.replace("s, 8", "s, X").replace("s, 2", "s, 8").replace("s, X", "s, 2");
    let report = diff(swapped, &[]).stdout;
    assert!(report.contains("old.rs:14  |s| radix(s, 8)\n  old.rs:15"), "{report}");

    let tidied = SPEC.replace("radix(s, 16)", "radix( s,16 /* hex */)").replace("0[xX]", "(0x|0X)");
    diff(tidied, &["--deny-code-changes"]).succeeded();
}

#[test]
fn the_whole_lexer_draws_with_its_keywords_folded() {
    let folder = Folder::new();
    let drawn = folder.write("js.rs", SPEC).lexgen(&["graph", "js.rs", "--output", "js.svg"]);
    assert!(drawn.stderr.contains("keywords are folded") && drawn.stdout.is_empty(), "{drawn:?}");
    let svg = folder.read("js.svg");
    let shown = ["Name or 47 keywords", "ShiftUnsignedAssign", "TemplateText", "While"];
    assert_eq!(shown.map(|text| svg.contains(&format!(">{text}<"))), [true, true, true, false]);

    // The rule for `#!` makes a second start, which shares all its other edges with the first.
    assert_eq!([">otherwise as<", ">;<", ">#<"].map(|label| svg.matches(label).count()), [1, 1, 2]);

    let has_while = |run: Run| run.succeeded().stdout.contains("While");
    assert!(has_while(run(&["graph", "js.rs"])));
    assert!(!has_while(run(&["graph", "js.rs", "--fold-keywords"])));
    assert!(has_while(run(&["graph", "js.rs", "--fold-keywords", "--rule", "While"])));

    let refused = folder.lexgen(&["graph", "js.rs", "-o", "./js.rs"]);
    assert_eq!((refused.status, folder.read("js.rs").as_str()), (Some(2), SPEC));
}

#[test]
fn a_wrong_rule_lists_each_kind_once() {
    let message = run(&["graph", "js.rs", "--rule", "zzzzzz"]).stderr;
    assert!(message.contains("one of `skip`, `Name`, `PrivateName`, `Number`, `Leg"), "{message}");
}
