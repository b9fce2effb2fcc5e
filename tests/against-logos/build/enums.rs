//! Random token enums, as logos spells them.

use fastrand::Rng;

use crate::patterns::{Patterns, pick};

/// A variant's field, and a callback that suits it. `api` is the crate that the enum is given to.
const CALLBACKS: [(&str, &str); 10] = [
    ("", "api::skip"),
    ("", "|lex| lex.slice().len() % 2 == 0"),
    ("", "|lex| lex.extras += lex.span().start"),
    ("", "|lex| if lex.remainder().as_ref().first() == Some(&b'a') { lex.bump(1) }"),
    ("", "|lex| if lex.span().end % 2 == 0 { api::Filter::Emit(()) } else { api::Filter::Skip }"),
    ("", "|lex| if lex.span().end % 3 == 0 { Err(lex.span().end) } else { Ok(api::Skip) }"),
    ("", "|_| Token::Other"),
    ("(usize)", "|lex| lex.remainder().len()"),
    ("(usize)", "|lex| lex.slice().len().checked_sub(2)"),
    ("(usize)", "|lex| if lex.extras % 2 == 0 { Ok(lex.extras) } else { Err(lex.extras) }"),
];

pub struct Enum {
    /// Without a derive.
    pub source: String,
    pub over_bytes: bool,
    pub has_assertions: bool,
    /// Texts that its rules may match.
    pub samples: Vec<Vec<u8>>,
}

impl Enum {
    pub fn random(rng: &mut Rng) -> Self {
        let (over_bytes, has_assertions) = (rng.u8(..4) == 0, rng.u8(..4) == 0);
        let mut patterns = Patterns { rng, over_bytes, has_assertions, part: None };
        let part = patterns.sequence(0);
        let error = pick(patterns.rng, &["error = usize", "error(usize, |lex| lex.span().len())"]);
        let mut source = format!(
            "#[logos(crate = api, extras = usize, utf8 = {}, subpattern part = {:?}, {error})]\n",
            !over_bytes, part.regex
        );
        patterns.part = Some(part);

        let mut samples = Vec::new();
        for _ in 0..patterns.rng.u8(..3) {
            let callback = pick(patterns.rng, &["", "", ", |lex| lex.extras += 1"]);
            let rule = rule(&mut patterns, false, callback, &mut samples);
            source += &format!("#[logos(skip({rule}))]\n");
        }
        source += "pub enum Token {\n";
        for number in 0..patterns.rng.u8(2..=8) {
            let (field, callback) = match pick(patterns.rng, &CALLBACKS) {
                (field, callback) if patterns.rng.u8(..3) == 0 => (field, format!(", {callback}")),
                _ => ("", String::new()),
            };
            let callback =
                callback.replace(".as_ref()", if over_bytes { "" } else { ".as_bytes()" });
            let attribute = pick(patterns.rng, &["token", "regex", "regex"]);
            let rule = rule(&mut patterns, attribute == "token", &callback, &mut samples);
            source += &format!("    #[{attribute}({rule})] V{number}{field},\n");
        }
        source += "    Other,\n}\n";
        Self { source, over_bytes, has_assertions, samples }
    }
}

/// A pattern and its options.
fn rule(
    patterns: &mut Patterns,
    is_token: bool,
    callback: &str,
    samples: &mut Vec<Vec<u8>>,
) -> String {
    let (text, sample) = if is_token {
        let word = patterns.word();
        (word.clone(), word.into_bytes())
    } else {
        let pattern = patterns.sequence(1);
        (pattern.regex, pattern.sample)
    };
    samples.push(sample);
    let rng = &mut *patterns.rng;
    let mut rule = if (is_token || patterns.over_bytes && text.is_ascii()) && rng.u8(..4) == 0 {
        format!("b\"{}\"{callback}", text.as_bytes().escape_ascii())
    } else {
        format!("{text:?}{callback}")
    };
    if rng.u8(..3) == 0 {
        rule += &format!(", priority = {}", rng.u8(..10));
    }
    if !is_token && rng.u8(..4) != 0 {
        rule += ", allow_greedy = true";
    }
    if rng.u8(..5) == 0 {
        rule += ", ignore(case)";
    }
    rule
}
