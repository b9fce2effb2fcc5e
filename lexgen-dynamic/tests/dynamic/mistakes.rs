//! Rules with a mistake give an error that names the rule, and never a panic.

use lexgen::dynamic::{BuildError, Builder, Limit, Rule};
use lexgen_core::driver::LoadedSpec;

use crate::setting;

const SOUND: [&str; 5] = [r"\s+", "[a-z]+", "[0-9]+", r#""[^"]*""#, "=|=>"];

/// Patterns that the derive refuses after those of [`SOUND`].
const REFUSED: [&str; 16] = [
    "(a",
    "a)",
    "[z-a]",
    "a{2,1}",
    "*a",
    r"\p{Unknown}",
    r"(a)\1",
    "a(?=b)",
    "(?<=a)b",
    "(?&missing)",
    r"(?-u:\xFF)",
    "#*",
    "",
    "[a-z]+",
    "a{10001}",
    "(a{2000}){2000}",
];

#[test]
fn the_message_is_the_derives() {
    for pattern in REFUSED {
        let patterns = SOUND.iter().chain([&pattern]).enumerate();
        let (mut builder, mut variants) = (Builder::new(), String::new());
        for (index, pattern) in patterns {
            builder = builder.rule(Rule::regex(pattern), ());
            variants += &format!("#[regex({pattern:?})] V{index},\n");
        }
        let source = format!("#[derive(Lexer)] enum T {{ {variants} }}");
        let mut derived = LoadedSpec::parse("t.rs", source.as_bytes()).err().unwrap().to_string();
        for index in 0..=SOUND.len() {
            derived = derived.replace(&format!("of `V{index}`"), &format!("at index {index}"));
        }
        let error = builder.build().unwrap_err();
        assert_eq!(error.rule(), Some(SOUND.len()));
        let message = error.to_string();
        assert_eq!(message.lines().next(), derived.lines().next().unwrap().strip_prefix("error: "));
        assert!(message.lines().all(|line| derived.contains(line.trim())), "{message}\n{derived}");
    }
}

fn faulty_rule(rng: &mut fastrand::Rng) -> Rule {
    let (sound, count) = (Rule::literal("#"), rng.usize(1..2000));
    let malformed = REFUSED[rng.usize(..11)];
    match rng.u8(..14) {
        0 => Rule::regex(malformed),
        1 => Rule::regex(format!("é(?:{malformed})")),
        2 => sound.followed_by(malformed),
        3 => sound.not_followed_by(malformed),
        4 => sound.and(malformed),
        5 => sound.except("#"),
        6 => sound.push("A").pop(),
        7 => sound.priority(1).priority(2),
        8 => Rule::literal(""),
        9 => Rule::literal("é".repeat(50_000 + count)),
        10 => Rule::regex("(".repeat(250 + count) + "#" + &")".repeat(250 + count)),
        11 => Rule::regex(format!("#{{{}}}", 10_000 + count * count * count)),
        12 => Rule::regex(format!("(#{{{0}}}){{{0}}}", 1001 + count)),
        _ => Rule::regex(format!("#[#@]*@[#@]{{{}}}", 10 + count)),
    }
}

#[test]
fn a_malformed_or_oversized_rule_is_named_wherever_it_stands() {
    let rng = &mut fastrand::Rng::with_seed(setting("LEXGEN_SEED", 1));
    for _ in 0..200 {
        let (mut rules, place) = (SOUND.map(Rule::regex).to_vec(), rng.usize(..=SOUND.len()));
        rules.insert(place, faulty_rule(rng));
        let shown = format!("{:.200}", format!("{:?}", rules[place]));
        let add = |builder: Builder<()>, rule| match rng.bool() {
            true => builder.rule(rule, ()),
            false => builder.skip(rule),
        };
        let error = rules.into_iter().fold(Builder::new().max_states(500), add).build();
        assert_eq!(error.expect_err(&shown).rule(), Some(place), "{shown}");
    }
}

#[test]
fn any_text_gives_an_error_or_a_lexer_that_covers_its_input() {
    const PIECES: [&str; 30] = [
        "a", "b", "é", "\0", ".", "(", ")", "(?:", "(?i)", "(?-u)", "(?<g>", "(?&p)", "[", "[^",
        "]", "-", "&&", "*", "+", "?", "{2}", "{0}", "{", "|", "^", "$", r"\b", r"\w", r"\xFF",
        "\\",
    ];
    let rng = &mut fastrand::Rng::with_seed(setting("LEXGEN_SEED", 1));
    let mut built = 0;
    for _ in 0..1500 {
        let mut text =
            |most| String::from_iter((0..rng.usize(1..most)).map(|_| PIECES[rng.usize(..30)]));
        let (first, second, input) = (text(7), text(4), text(40));
        let builder = Builder::new().subpattern("p", "a?b").limit(Limit::DfaSteps, 200_000);
        let builder = builder.rule(Rule::regex(&first), ()).rule(Rule::regex(&second), ());
        match builder.build() {
            Err(error) => assert!(error.rule().is_some(), "{first} {second}: {error}"),
            Ok(lexer) => {
                let mut scanner = lexer.scan(&input);
                let pieces = std::iter::from_fn(|| {
                    _ = (scanner.next()?, scanner.group("g"));
                    Some(scanner.slice())
                });
                assert_eq!(String::from_iter(pieces), input, "{first} {second}");
                built += 1;
            }
        }
    }
    assert!(built > 50, "only {built} were sound");
}

#[test]
fn mistakes_of_the_builders_own_calls_are_named() {
    let refusal = |change: fn(Builder<u8>) -> Builder<u8>| {
        let error: BuildError =
            change(Builder::new().rule(Rule::literal("a"), 0)).build().unwrap_err();
        format!("{:?} {error}", error.rule())
    };
    assert_eq!(
        refusal(|it| it.rule(Rule::literal("b").more(), 1)),
        "Some(1) in the rule \"b\" at index 1, `more` makes no token, so it belongs on a skip"
    );
    assert_eq!(refusal(|it| it.end(1).end(2)), "None `end` is given twice; keep one");
    assert_eq!(
        refusal(|it| it.fallback("A", 1).fallback("A", 2)),
        "None the mode `A` has two `fallback` tokens; keep one"
    );
    assert!(
        refusal(|it| it.fallback("Initial", 1).error(2)).starts_with("None all unmatched text")
    );
    assert_eq!(
        refusal(|it| it.subpattern("p", "a").subpattern("p", "b")),
        "None the subpattern `p` is declared twice"
    );
    assert!(refusal(|it| it.subpattern("a b", "a")).contains("needs a name"));
    assert!(
        refusal(|it| it.subpattern("p", "(?&p)")).starts_with("None the subpattern `p` refers")
    );
}

#[test]
fn roles_that_do_not_fit_together() {
    let (a, with_rule) = (|| Rule::literal("a"), |rule| Builder::new().rule(rule, ()));
    for (builder, part) in [
        (with_rule(a()).indentation((), ()), "give a rule `newline()`"),
        (with_rule(a().newline().trivia()), "takes one of `trivia`, `newline`"),
        (with_rule(a().opens("round")), r#"no rule has `closes("round")`"#),
        (with_rule(a().closes("round")), r#"no rule has `opens("round")`"#),
        (Builder::new().skip(a().newline()), "a skip makes no token"),
    ] {
        let message = builder.build().unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}
