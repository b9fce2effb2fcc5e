//! The command on an enum with `#[derive(Logos)]`, as it stands.

use fastrand::Rng;
use lexgen_cli::analysis::{Comparison, compare};
use lexgen_cli::tokenizer::Tokenizer;
use lexgen_core::driver::LoadedSpec;

use crate::support::{Folder, Run};

const DATES: &str = r#"
#[derive(Debug, logos :: Logos,
)]
#[logos(skip " ", error = ())]
enum Token {
    #[regex("[a-z0-9-]+")]
    Key,
    #[regex("[0-9]{2}-[0-9a-z]+|0", priority = 3)]
    Date,
    #[regex("<.*?>", pop)]
    Tag,
    #[token("!é")]
    Mark,
}
"#;

/// `variants` in logos's spelling, in the dialect, and under lexgen's own rules.
fn three_ways(variants: &str) -> [String; 3] {
    ["Logos)]", "Lexer)] #[lexer(dialect = \"logos\")]", "Lexer)] #[lexer(allow(unreachable))]"]
        .map(|head| format!("#[derive({head}\nenum Token {{ {variants} }}"))
}

fn diff(old: &str, new: &str) -> String {
    let run = Folder::new().write("a.rs", old).write("b.rs", new).lexgen(&["diff", "a.rs", "b.rs"]);
    run.stdout.lines().next().unwrap_or(&run.stderr).to_owned()
}

fn check(spec: &str) -> Run {
    Folder::new().write("token.rs", spec).lexgen(&["check", "token.rs"])
}

#[test]
fn tokenize_gives_logos_s_tokens() {
    let run = Folder::new()
        .write("token.rs", DATES)
        .lexgen_with_input(&["tokenize", "--json", "token.rs"], "12-a <a> <b>!è");
    let show = |token: serde_json::Value| format!("{} {}", token["kind"], token["end"]);
    let expected = [r#""Date" 4"#, r#""Tag" 12"#, r#""error" 15"#];
    assert_eq!(Vec::from_iter(run.json_lines().map(show)), expected);
}

#[test]
fn check_reads_it() {
    let report = check(DATES).succeeded().stdout;
    assert!(report.contains("Date (line 8) beats Key") && !report.contains("logos"), "{report}");
}

#[test]
fn generate_refuses_it() {
    for spec in [DATES, r#"#[derive(Logos)] enum Token { #[token("a")] A }"#] {
        let run = Folder::new().write("token.rs", spec).lexgen(&["generate", "token.rs"]);
        assert!(run.status != Some(0) && run.stderr.contains("an enum for logos"), "{run:?}");
    }
}

#[test]
fn what_cannot_be_honoured_is_an_error() {
    for (old, new, advice) in [
        (", priority = 3", "", "give the one that should win a higher `priority`"),
        ("error = ()", "source = Rope", "drop `source`"),
        ("error = ()", "modes(A)", "need `#[derive(Lexer)]`"),
        ("pop)", "pop, followed_by = \"a\")", "need `#[derive(Lexer)]`"),
        ("pop)", "|lex| (1 == 2) || true)", "put the whole body in braces"),
        ("    Mark,", "    #[error] Mark,", "remove `#[error]`"),
        ("<.*?>", r"(?-u:\\xFF)", "add `#[logos(utf8 = false)]`"),
    ] {
        let run = check(&DATES.replace(old, new));
        assert!(run.status != Some(0) && run.stderr.contains(advice), "{new}: {run:?}");
    }
}

#[test]
fn diff_says_whether_the_dialect_can_go() {
    const ALIKE: &str = "The specs tokenise every input alike.";
    for (variants, input) in [
        (r#"#[regex("[a-z]+")] Name, #[token("if")] If, #[token("->")] Arrow"#, None),
        (r#"#[regex("[a-z]+")] Name, #[regex("[a0]b")] Pair"#, Some("ab")),
        (r#"#[regex("<.*?>")] Tag"#, Some("<>>")),
        (r#"#[token("aé")] Word"#, Some("aÀ")),
    ] {
        let [logos, dialect, own] = three_ways(variants);
        assert_eq!(diff(&logos, &dialect), ALIKE);
        let expected = input.map_or(ALIKE.into(), |input| format!("The specs differ on {input:?}"));
        assert_eq!(diff(&dialect, &own), expected);
    }
}

#[test]
fn diff_agrees_with_scanning_on_the_extent_of_errors() {
    const ATOMS: [&str; 9] = ["a", "a", "é", "è", "[À-ÿ]", "€", "[^a]", "😀", "é*"];
    let characters = ["a", "?", "é", "è", "ö", "α", "€", "→", "中", "😀", "😁"];
    let mut inputs = vec![String::new()];
    for _ in 0..3 {
        inputs =
            inputs.iter().flat_map(|start| characters.map(|c| format!("{start}{c}"))).collect();
    }
    let (rng, mut counts) = (&mut Rng::with_seed(1), [0, 0]);
    for _ in 0..40 {
        let mut atom = |choices| ATOMS[rng.usize(..choices)];
        let [first, second] = [0, 1].map(|_| format!("{}{}", atom(8), atom(9)));
        let variants = format!("#[regex({first:?}, priority = 9)] A, #[regex({second:?})] B");
        let [old, _, new] =
            three_ways(&variants).map(|text| LoadedSpec::parse("a.rs", text.as_bytes()).unwrap());
        let sides = [Tokenizer::new(&old), Tokenizer::new(&new)];
        let differs = |input: &[u8]| {
            let [old, new] = sides.each_ref().map(|side| side.tokens(input, 0).unwrap());
            !old.eq(new)
        };
        match compare(&old, &new).unwrap() {
            Comparison::Alike => {
                assert!(!inputs.iter().any(|input| differs(input.as_bytes())), "{variants}");
                counts[0] += 1;
            }
            Comparison::Differ(found) => {
                assert!(differs(&found.input), "{variants}");
                counts[1] += 1;
            }
            other => panic!("{variants}: {other:?}"),
        }
    }
    assert!(counts.iter().all(|&count| count >= 3), "{counts:?}");
}
