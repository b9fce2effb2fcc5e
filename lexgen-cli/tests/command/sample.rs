//! `lexgen sample`.

use std::collections::BTreeSet;

use lexgen_automata::ids::Id;
use lexgen_automata::spec::{ModeId, Product};
use lexgen_cli::sample::{Sampler, sequence};
use lexgen_core::driver::LoadedSpec;
use lexgen_oracle::{Grammar, Oracle, Outcome};

use crate::random_tokens::setting;
use crate::support::{Folder, Run};

fn spec(text: &str) -> (Folder, &'static str) {
    let (folder, is_lex) = (Folder::new(), text.contains("%%"));
    let name = if is_lex { "t.l" } else { "t.rs" };
    folder.write(name, if is_lex { text.to_owned() } else { format!("#[derive(Lexer)] {text}") });
    (folder, name)
}

fn sample(text: &str, arguments: &[&str]) -> Run {
    let (folder, name) = spec(text);
    folder.lexgen(&[&["sample", name], arguments].concat())
}

/// The texts of the rule `A`.
fn texts(variants: &str, count: usize, seed: u64) -> Vec<String> {
    let arguments = ["--json", "--count", &count.to_string(), "--seed", &seed.to_string()];
    let run = sample(&format!("enum T {{ {variants} }}"), &arguments).succeeded();
    let own = run.json_lines().filter(|line| line["kind"] == "A");
    own.map(|line| line["text"].as_str().unwrap().to_owned()).collect()
}

/// The kinds in a text of `count` tokens, which must have no error.
fn kinds(text: &str, count: usize, seed: u64) -> Vec<String> {
    let (folder, name) = spec(text);
    let arguments = ["sample", name, "--tokens", &count.to_string(), "--seed", &seed.to_string()];
    let input = folder.lexgen(&arguments).succeeded().stdout;
    let run = folder.lexgen_with_input(&["tokenize", name, "--json"], &input);
    assert_eq!(run.status, Some(0), "{input}");
    let kinds = run.json_lines().map(|line| line["kind"].as_str().unwrap().to_owned());
    let kinds = Vec::from_iter(kinds.filter(|kind| kind != "skip"));
    assert_eq!(kinds.len(), count, "{input}");
    kinds
}

#[test]
fn texts_are_different_readable_and_shortest_first() {
    let found = texts(r#"#[regex("'[^']*'")] A"#, 40, 0);
    assert_eq!((found[0].as_str(), BTreeSet::from_iter(&found).len()), ("''", 40));
    assert!(found.is_sorted_by_key(String::len), "{found:?}");
    assert!(
        found.concat().chars().all(|c| c.is_ascii_graphic() || " \n\t".contains(c)),
        "{found:?}"
    );
    assert_eq!(found, texts(r#"#[regex("'[^']*'")] A"#, 40, 0));
    assert_ne!(found, texts(r#"#[regex("'[^']*'")] A"#, 40, 1));
}

#[test]
fn each_branch_comes_before_any_is_repeated() {
    for seed in 0..4 {
        let found = texts(r#"#[regex("a+|b+|(cc|ddd)[0-9]*(!!!!)?|é")] A"#, 5, seed).concat();
        assert!(["a", "b", "cc", "ddd", "é"].iter().all(|part| found.contains(part)), "{found}");
        let found = texts(r#"#[regex("(a|b|c)(x|y|z)")] A"#, 3, seed).concat();
        assert_eq!(BTreeSet::from_iter(found.chars()).len(), 6, "{found}");
        let found =
            texts(r#"#[regex(r"0x[0-9a-f]+|[0-9]+(\.[0-9]+)?(E(\+|-)?[0-9]+)?")] A"#, 6, seed)
                .concat();
        assert!("x.E+-".chars().all(|mark| found.contains(mark)), "{found}");
    }
}

#[test]
fn a_class_that_is_spelt_in_utf8_is_one_branch() {
    let run = sample("%option unicode\n%%\n\\p{L}+ return Word;\n", &["--count", "8"]).succeeded();
    assert_eq!(run.stdout.lines().filter(|line| !line.is_ascii()).count(), 1, "{}", run.stdout);
}

#[test]
fn a_rule_gets_all_its_texts_and_none_that_it_loses() {
    let sorted =
        |variants: &str, count| Vec::from_iter(BTreeSet::from_iter(texts(variants, count, 0)));
    assert_eq!(
        sorted(r#"#[regex("[a-c]{1,2}", except = ".a")] A, #[regex("a|[a-c]b")] B"#, 99).len(),
        5
    );
    assert_eq!(sorted(r#"#[regex("[a-c]")] A, #[token("b")] B"#, 9), ["a", "c"]);
    assert_eq!(sorted(r#"#[regex("[a-z]+", and = "needle|pin")] A"#, 9), ["needle", "pin"]);
    assert_eq!(sorted(r#"#[regex("a+b")] A"#, 60).len(), 60);
}

#[test]
fn an_opener_gets_its_own_closer() {
    for text in texts(r#"#[regex(r"<(?<tag>[a-z]+)>", until = "</{tag}>")] A"#, 10, 0) {
        let (tag, rest) = text[1..].split_once('>').unwrap();
        assert_eq!(rest.find(&format!("</{tag}>")), Some(rest.len() - tag.len() - 3), "{text}");
    }
    assert_eq!(texts(r#"#[regex(r"\[(?<level>=*)\[", until = "]{level}]")] A"#, 3, 0)[0], "[[]]");
}

#[test]
fn both_formats_name_the_kind_and_the_mode() {
    let lex = "%x Q\n%%\nif  return If;\n<Q>\\xFF  return High;\n";
    let json = sample(lex, &["--json"]).succeeded().stdout;
    let lines = [
        r#"{"kind":"If","mode":"INITIAL","text":"if","rule_line":3}"#,
        r#"{"kind":"High","mode":"Q","text":null,"bytes":[255],"rule_line":4}"#,
    ];
    assert_eq!(Vec::from_iter(json.lines()), lines);
    let rows = "If               \"if\"  rule at line 3, in INITIAL\nHigh             \"\\xff\"  rule at line 4, in Q\n";
    assert_eq!(sample(lex, &[]).stdout, rows);
}

#[test]
fn notes_name_the_rules_that_cannot_be_sampled() {
    let rules = r#"#[lexer(modes(Main, Raw), allow(unreachable))] enum T {
        #[token("a")] A, #[token("a")] Again, #[token("f", followed_by = "a")] Call,
        #[token("<", |s| s.switch_mode(TMode::Raw))] Open, #[token("r", mode = Raw)] Rest }"#;
    let run = sample(rules, &[]).succeeded();
    for note in [
        "no text for Again at line 2: other rules take all its texts",
        "no text for Call at line 2: it wins only with other text",
        "no input reaches Rest at line 3 by the rules alone: only a callback",
    ] {
        assert!(run.stderr.contains(note), "{}", run.stderr);
    }
    let run = sample(rules, &["--tokens", "50"]).succeeded();
    assert_eq!(BTreeSet::from_iter(run.stdout.chars()), ['a', 'f'].into());
    for note in
        ["Open at line 3 is left out: its callback", "Rest at line 3 is left out: only a callback"]
    {
        assert!(run.stderr.contains(note), "{}", run.stderr);
    }
}

#[test]
fn a_text_of_tokens_uses_every_rule_and_follows_the_modes() {
    let rules = r##"#[lexer(modes(Code, Quoted, Inner: Code, Comment, Gone), skip r"\s+", skip "//.*")]
        #[lexer(skip(r"/\*", mode(Code, Comment), push = Comment), skip("[^*/]+|[*/]", mode = Comment))]
        #[lexer(skip(r"\*/", mode = Comment, pop), skip("@", more), skip("(?s).+", mode = Gone))]
        enum T {
            #[regex("[a-z]+")] Name, #[regex("[a-z]+", followed_by = r"\(")] Call, #[token("(")] Open,
            #[token("/")] Slash, #[regex("/[a-z ]+/")] Regex, #[regex("(?m)^#")] Hash,
            #[regex(r"\[(?<level>=*)\[", until = "]{level}]")] Long,
            #[token("'", push = Quoted)] Quote, #[token("'", mode = Quoted, pop)] Unquote,
            #[token("{", mode = Quoted, push = Inner)] Enter, #[token("}", mode = Inner, pop)] Leave,
            #[lexer(fallback, mode = Quoted)] Text, #[token("END", switch = Gone)] Stop,
        }"##;
    let mut found = BTreeSet::from_iter(kinds(rules, 2000, 0));
    found.remove("Stop");
    assert_eq!(found.len(), 12, "{found:?}");
    (0..4).for_each(|count| _ = kinds(rules, count, 1));

    let lex =
        "%x Q\n%%\n[a-z]+ return Name;\n[0-9]+ return Int;\n\" \"\n' BEGIN(Q);\n<Q>. return Any;\n";
    assert_eq!(BTreeSet::from_iter(kinds(lex, 100, 0)), ["Int", "Name"].map(String::from).into());
}

#[test]
fn lines_are_indented_without_an_error() {
    let rules = r##"#[lexer(brackets(Open, Close), skip "[ \t]+")] enum T {
        #[regex("[a-z]+")] Name, #[token("(")] Open, #[token(")")] Close,
        #[regex(r"\r?\n")] #[lexer(newline)] Newline, #[lexer(indent)] Indent, #[lexer(dedent)] Dedent,
        #[regex("#.*")] #[lexer(trivia)] Comment }"##;
    assert_eq!(BTreeSet::from_iter(kinds(rules, 1000, 0)).len(), 7);
    (1..12).for_each(|count| _ = kinds(rules, count, count as u64));
}

#[test]
fn an_impossible_text_and_wrong_options_are_errors() {
    let rules = r#"enum T { #[regex("a+")] A }"#;
    let run = sample(rules, &["--tokens", "2"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""));
    assert!(run.stderr.contains("found no text of 2 tokens"), "{}", run.stderr);
    for wrong in
        [&["--count", "0"][..], &["--tokens", "1", "--json"], &["--tokens", "1", "--count", "1"]]
    {
        assert_eq!(sample(rules, wrong).status, Some(2));
    }
}

#[test]
fn the_oracle_scans_the_samples_of_random_rules_as_promised() {
    let (mut checked, mut sequences) = (0, 0);
    for number in 0..32 {
        let mut grammar = Grammar::random(setting("LEXGEN_SEED", 4), number).without_callbacks();
        grammar.rules.iter_mut().for_each(|rule| rule.guard = None);
        grammar.has_end_token = false;
        // A rule's samples are about its match, which lines and indentation do not change.
        let mut matching = grammar.clone();
        matching.rules.iter_mut().for_each(|rule| rule.role = None);
        let matching = Oracle::new(matching);
        let (source, oracle) = (grammar.to_enum("table"), Oracle::new(grammar));
        let loaded = LoadedSpec::parse("random.rs", source.as_bytes()).unwrap();
        let mut sampler = Sampler::new(&loaded, number as u64);
        for (id, rule) in loaded.spec.rules.entries() {
            let Ok(samples) = sampler.samples(id, 4) else { continue };
            if samples.mode == ModeId::FIRST
                && rule.product == Product::Token
                && rule.mode_change.is_none()
            {
                for text in samples.texts {
                    let found = matching.scan(&text, 0).into_iter().map(|it| (it.outcome, it.span));
                    let expected = [(Outcome::Token(id.index()), 0..text.len())];
                    assert_eq!(Vec::from_iter(found), expected, "{source}{}", text.escape_ascii());
                    checked += 1;
                }
            }
        }
        if let Some(text) = sequence(&loaded, 60, number as u64).text {
            let events = oracle.scan(&text, 0);
            let is_sound =
                events.iter().all(|it| !matches!(it.outcome, Outcome::Error(_) | Outcome::Junk));
            assert!(is_sound && events.len() == 60, "{source}{}\n{events:?}", text.escape_ascii());
            sequences += 1;
        }
    }
    assert!(checked > 200 && sequences > 24, "only {checked} texts and {sequences} sequences");
}
