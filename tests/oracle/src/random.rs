//! Random grammars. Half look like programming languages, which is what the tuned paths are for.

use crate::grammar::{Callback, Case, Change, Grammar, Product, Rule};
use crate::machine::parse;
use crate::portable_rng::Rng;

const LETTERS: &[&str] = &["a", "a", "b", "b", "c", "0", "-", " ", r"\n", "é", "k", "S", "🚀"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[0-9]",
    "[a-z0-9_]",
    "[^a]",
    "[^ab\\n]",
    ".",
    "(?s:.)",
    "[ \\t\\r\\n]",
    "[α-ω]",
    "[bé変]",
    "[\\x00-\\x1F]",
    "[!-/:-@\\[-`{-\\x7F]",
    "[acegikmoqsuwy02468]",
];
const LARGE_CLASSES: &[&str] = &[r"\w", r"\s", r"\p{L}", r"\d", r"\P{Ll}"];
const BYTE_CLASSES: &[&str] =
    &[r"(?-u:\xFF)", r"(?-u:[\x80-\xBF])", r"(?-u:[^a])", r"(?s-u:.)", r"(?-u:[\x7E-\x81\xC3])"];
const ANCHORS: &[&str] = &[
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:^)",
    "(?m:$)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end-half})",
];
const UNICODE_ANCHORS: &[&str] = &[r"\b", r"\b", r"\b", r"\B", r"\b{end}", r"\b{start-half}"];

const NAMES: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z]+",
    "[a-zé][a-zA-Zé0-9-]*",
    "[a-zA-Z_[^\\x00-\\x7F]][a-zA-Z0-9_$[^\\x00-\\x7F]]*",
];
const UNICODE_NAMES: &[&str] = &[r"[\p{XID_Start}_]\p{XID_Continue}*", r"\p{L}\w*"];
const KEYWORD_CHOICES: &[&str] =
    &["as|ask", "sea|kb|z", "b(?:e|a)ss?", "ke|k-s", "és|se", r"(?:sk|ab)(?-u:\b)"];
const BLANKS: &[&str] = &[r"[ \t\r\n]+", r"[ \t\r\n]+", " +", r"\s+", r"[ \n]"];
const COMMENTS: &[&str] =
    &[r"/\*([^*]|\*+[^*/])*\*+/", r"(?s)/\*.*?\*/", r"//[^\n]*", "#.*", r"--[^\r\n]*\n"];
const CONSTANTS: &[&str] = &[
    "[0-9]+",
    r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?",
    "0x[0-9a-f]+",
    r#""([^"\\\n]|\\.)*""#,
    r#""[^"]*""#,
    "'([^']|'')*'",
    r#"b"[ !#-~]*""#,
    "[a-z]+!",
    "[a-c]{3,18}",
    "<[a-z]*>",
];
const OPERATORS: &[&str] = &[
    "+", "-", "--", "->", "*", "/", "/=", ".", "...", "<", "<<", "<<=", "=", "==", "(", ")", "#",
    "→",
];
const CONTEXTS: &[&str] = &[
    "a",
    "[a-z]",
    "[^a]",
    r"\(",
    r"[ \n]*[(=a]",
    "ab|0",
    "[ab]*c",
    r"\z",
    "(?m:$)",
    r"[a-z]+(?-u:\b)",
    "é",
    ".{3}",
    "(?s:.)*?0",
];

fn pick(rng: &mut Rng, pool: &[&str]) -> String {
    pool[rng.usize(..pool.len())].to_owned()
}

fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.u32(..count) == 0
}

/// What random patterns may hold.
#[derive(Clone, Copy, Default)]
pub(crate) struct Patterns {
    pub(crate) bytes: bool,
    pub(crate) lazy: bool,
    pub(crate) anchors: bool,
    pub(crate) subpatterns: usize,
}

impl Patterns {
    pub(crate) fn any(self, rng: &mut Rng, depth: u32) -> String {
        let several = |rng: &mut Rng| {
            (0..rng.u32(2..4)).map(|_| self.any(rng, depth - 1)).collect::<Vec<_>>()
        };
        match if depth == 0 { 0 } else { rng.u32(..8) } {
            0 => self.atom(rng),
            1..4 => several(rng).concat(),
            4 => format!("({}{})", several(rng).join("|"), if one_in(rng, 6) { "|" } else { "" }),
            _ => {
                let count = pick(rng, &["*", "*", "+", "+", "+", "?", "{1,3}", "{2,}"]);
                let lazy = if self.lazy && rng.bool() { "?" } else { "" };
                format!("(?:{}){count}{lazy}", self.any(rng, depth - 1))
            }
        }
    }

    fn atom(self, rng: &mut Rng) -> String {
        match rng.u32(..16) {
            0..3 if self.anchors => self.anchor(rng),
            3 if self.subpatterns > 0 => format!("(?&p{})", rng.usize(..self.subpatterns)),
            4 | 5 if self.bytes => pick(rng, BYTE_CLASSES),
            4 => pick(rng, LARGE_CLASSES),
            5..10 => pick(rng, CLASSES),
            _ => pick(rng, LETTERS),
        }
    }

    fn anchor(self, rng: &mut Rng) -> String {
        let pool = if self.bytes || rng.bool() { ANCHORS } else { UNICODE_ANCHORS };
        pick(rng, pool)
    }
}

/// What a grammar uses beyond plain rules.
#[derive(Clone, Copy)]
struct Features {
    patterns: Patterns,
    callbacks: bool,
    contexts: bool,
    sets: bool,
}

impl Grammar {
    /// The grammar with this number. Any 32 in a row mix the features in different ways.
    pub fn random(seed: u64, number: usize) -> Self {
        let rng = &mut Rng::with_seed(seed.wrapping_mul(1_000_003).wrapping_add(number as u64));
        let mut grammar = Self {
            bytes: number % 3 == 2,
            modes: if number % 8 >= 6 { [2, 2, 3, 3, 5][rng.usize(..5)] } else { 0 },
            has_error_token: one_in(rng, 5),
            has_end_token: one_in(rng, 5),
            ..Self::default()
        };
        let is_rich = number % 16 >= 8;
        let features = Features {
            patterns: Patterns {
                bytes: grammar.bytes,
                lazy: is_rich || number % 8 == 3,
                anchors: is_rich && number % 4 < 2 || number % 16 == 15,
                subpatterns: 0,
            },
            callbacks: number % 4 >= 2,
            contexts: is_rich && !number.is_multiple_of(4) || number % 8 == 4,
            sets: is_rich || number % 8 == 5,
        };
        if number.is_multiple_of(2) {
            grammar.add_language(rng, features.patterns);
        }
        if number % 32 == 18 {
            grammar.add_crowd(rng);
        }
        let small = Patterns { anchors: false, ..features.patterns };
        for subpatterns in 0..rng.usize(..3) {
            grammar.subpatterns.push(Patterns { subpatterns, ..small }.any(rng, 1));
        }
        let count = if grammar.rules.is_empty() { rng.usize(4..8) } else { rng.usize(..2) };
        for _ in 0..count + grammar.modes {
            grammar.add_random_rule(rng, features);
        }
        for rule in &mut grammar.rules {
            decorate(rule, rng, features, grammar.modes);
        }
        if number % 24 == 2 {
            grammar.add_nesting(rng);
        }
        rng.shuffle(&mut grammar.rules);
        grammar.rules.sort_by_key(|rule| rule.product == Product::Token);
        grammar.add_conditions(rng, number);
        grammar.add_closers(rng, number);
        grammar.add_inheritance(rng, number);
        grammar.add_layout(rng, number);
        grammar
    }

    fn add_language(&mut self, rng: &mut Rng, patterns: Patterns) {
        let names = if self.bytes || rng.bool() { NAMES } else { UNICODE_NAMES };
        let mut regexes = vec![
            (pick(rng, names), Product::Token),
            (pick(rng, BLANKS), if one_in(rng, 5) { Product::Token } else { Product::Skip }),
            (pick(rng, COMMENTS), if rng.bool() { Product::Token } else { Product::Skip }),
        ];
        regexes.extend((0..rng.u32(2..5)).map(|_| (pick(rng, CONSTANTS), Product::Token)));
        for (mut pattern, product) in regexes {
            if patterns.anchors && one_in(rng, 3) {
                let anchor = patterns.anchor(rng);
                pattern = if rng.bool() { anchor + &pattern } else { pattern + &anchor };
            }
            self.rules.push(Rule { pattern, product, ..Rule::default() });
        }
        let fixed = |pattern, case| Rule { pattern, case, is_fixed: true, ..Rule::default() };
        for _ in 0..rng.u32(3..10) {
            self.rules.push(fixed(pick(rng, OPERATORS), Case::Exact));
        }
        let cases = [Case::Exact, Case::Exact, Case::Ascii, Case::Unicode];
        let usual_case = cases[rng.usize(..4)];
        let mut word = String::new();
        for _ in 0..rng.u32(4..16) {
            // Some keywords extend the one before, and some are about as long as a vector.
            if !one_in(rng, 4) {
                word.clear();
            }
            let length = if one_in(rng, 6) { rng.usize(14..19) } else { rng.usize(1..6) };
            let odd = one_in(rng, 6);
            for _ in 0..length {
                let pool: &[&str] = match odd && one_in(rng, 3) {
                    true => &["_", "0", "é", "B", " ", "-"],
                    false => &["a", "b", "e", "k", "s", "z"],
                };
                word += &pick(rng, pool);
            }
            let case = if one_in(rng, 8) { cases[rng.usize(..4)] } else { usual_case };
            self.rules.push(fixed(word.clone(), case));
        }
        for _ in 0..2 {
            let (pattern, case) = match pick(rng, KEYWORD_CHOICES) {
                choice if rng.bool() => (format!("(?i){choice}"), Case::Exact),
                choice => (choice, Case::Unicode),
            };
            self.rules.push(Rule { pattern, case, ..Rule::default() });
        }
    }

    /// Gives a language three modes with slightly different rules, and brackets that nest them more
    /// deeply than lanes remember. The lanes then pay, and yet often guess wrong where a pop leads.
    fn add_nesting(&mut self, rng: &mut Rng) {
        self.modes = 3;
        for rule in &mut self.rules {
            rule.modes = (0..self.modes).filter(|_| !one_in(rng, 6)).collect();
        }
        for (mode, brackets) in [["{", "}"], ["[", "]"], ["^", "~"]].into_iter().enumerate() {
            for (bracket, change) in brackets.into_iter().zip([Change::Push(mode), Change::Pop]) {
                self.rules.push(Rule {
                    pattern: bracket.to_owned(),
                    is_fixed: true,
                    modes: (0..self.modes).collect(),
                    change: Some(change),
                    ..Rule::default()
                });
            }
        }
    }

    /// More rules, states and classes of characters than a byte can number.
    fn add_crowd(&mut self, rng: &mut Rng) {
        for number in 0..270 {
            let keyword: String = (0..rng.usize(2..5)).map(|_| rng.lowercase()).collect();
            let symbol = format!(
                "{}{}",
                pick(rng, &["", "", "+"]),
                char::from_u32(0x2200 + number).unwrap()
            );
            for pattern in [keyword, symbol].into_iter().skip(usize::from(number >= 90)) {
                self.rules.push(Rule { pattern, is_fixed: true, ..Rule::default() });
            }
        }
    }

    fn add_random_rule(&mut self, rng: &mut Rng, features: Features) {
        let mut rule = Rule::default();
        let sets = features.sets && one_in(rng, 3);
        let patterns = Patterns {
            anchors: features.patterns.anchors && !sets && rng.bool(),
            lazy: features.patterns.lazy && one_in(rng, 3),
            subpatterns: self.subpatterns.len(),
            ..features.patterns
        };
        // A copy of an earlier rule makes ties, which priorities, contexts and anchors then settle.
        let earlier = self.rules.last().filter(|it| !it.is_fixed && !sets && one_in(rng, 4));
        rule.pattern = match earlier {
            Some(earlier) if patterns.anchors => earlier.pattern.clone() + &patterns.anchor(rng),
            Some(earlier) => earlier.pattern.clone(),
            None => loop {
                let depth = rng.u32(1..4);
                let pattern = patterns.any(rng, depth);
                let hir = parse(&self.regex(&rule, &pattern));
                if hir.properties().minimum_len() > Some(0) && pattern.len() < 60 {
                    break pattern;
                }
            },
        };
        if sets {
            let operand = |rng: &mut Rng| match rng.bool() {
                true => format!("(?s:.)*{}(?s:.)*", patterns.any(rng, 0)),
                false => patterns.any(rng, 2),
            };
            rule.and = one_in(rng, 3).then(|| operand(rng));
            rule.except = (rule.and.is_none() || rng.bool()).then(|| operand(rng));
        }
        rule.case = if one_in(rng, 8) { Case::Unicode } else { Case::Exact };
        rule.product = if one_in(rng, 5) { Product::Skip } else { Product::Token };
        self.rules.push(rule);
    }
}

/// Gives `rule` some of the options that need no change to its pattern.
fn decorate(rule: &mut Rule, rng: &mut Rng, features: Features, modes: usize) {
    let rarity = if rule.is_fixed { 12 } else { 4 };
    rule.priority = one_in(rng, 2 * rarity).then(|| rng.u8(..5));
    if features.contexts && rule.case == Case::Exact {
        rule.followed_by = one_in(rng, rarity).then(|| pick(rng, CONTEXTS));
        rule.not_followed_by = one_in(rng, rarity).then(|| pick(rng, CONTEXTS));
        rule.not_followed_by.take_if(|absent| Some(&*absent) == rule.followed_by.as_ref());
    }
    let change = |rng: &mut Rng| match rng.u32(..5) {
        0 | 1 => Change::Push(rng.usize(..modes)),
        2 | 3 => Change::Pop,
        _ => Change::Switch(rng.usize(..modes)),
    };
    if modes > 0 {
        rule.modes = (0..modes).filter(|_| !one_in(rng, 3)).collect();
        rule.change = one_in(rng, 3).then(|| change(rng));
        if !rule.is_fixed && one_in(rng, 5) {
            rule.product = Product::More;
        }
    }
    if features.callbacks && one_in(rng, rarity / 2) {
        let is_token = rule.product == Product::Token;
        rule.callback = Some(match rng.u32(..8) {
            0 if is_token => Callback::Measure,
            1 if is_token => Callback::SkipIfOdd,
            2 if is_token => Callback::RejectIfOdd,
            3 => Callback::Bump([1, 2, 40][rng.usize(..3)]),
            4 | 5 if is_token => Callback::GiveBack,
            _ if modes > 0 => Callback::Change(change(rng)),
            _ => Callback::Note,
        });
    }
}
