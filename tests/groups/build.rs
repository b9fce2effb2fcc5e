//! Writes token enums for random patterns with groups: for text and bytes, on each back end.
//!
//! One enum holds all the patterns, which keeps the build short. Each pattern has two modes to
//! itself: in one its groups fill fields, and in the other a callback reads them.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

/// Each is a way for groups to go wrong that random patterns seldom meet.
const CHOSEN: &[&str] = &[
    // Empty turns of a loop.
    r"(?<g0>a*)*(?<g1>b|)+(?:(?<g2>)|A)*?-",
    // regex-syntax takes the common `a*` out, which changes the choice.
    r"a*(?<g0>ab)|a*(?<g1>b)",
    // Only what stands around the token tells the groups apart.
    r"(?:(?<g0>\b)|(?<g1>\B))a+(?:(?<g2>\b)|(?m:(?<g3>$))|)",
    // Threads move both ways in the list.
    r"(?<g0>[ab]*?)(?<g1>a[ab]{2}|b)(?<g2>[ab]?)(?<g3>.*)-",
    // Too large for match arms.
    r"(?<g0>[ab]*)(?<g1>a[ab]{3,5})(?<g2>b*)",
    // `k` folds to a character of three bytes, so no offset is fixed.
    r"(?i:k)(?<g0>é|ж)(?<g1>.)(?i:k)",
];

const SIMULATED_EVERY: usize = 7;
/// No input takes this branch. Its tagged DFA is so large that a pattern with it is simulated.
const FACTORIAL: &str = "|![c-h]*(?:c[c-h]*1|d[c-h]*2|e[c-h]*3|f[c-h]*4|g[c-h]*5|h[c-h]*6)";

struct Generator {
    rng: Rng,
    is_bytes: bool,
    groups: u32,
}

impl Generator {
    fn pick(&mut self, choices: &str) -> String {
        let choices = Vec::from_iter(choices.split(' '));
        choices[self.rng.u32(..choices.len() as u32) as usize].to_owned()
    }

    fn part(&mut self, depth: u32) -> String {
        match if depth == 0 { 0 } else { self.rng.u32(..12) } {
            0 | 1 => match self.rng.u32(..12) {
                0 if self.is_bytes => {
                    self.pick(r"(?-u:\b) (?-u:\B) (?m:^) (?m:$) (?-u:\xFF) (?-u:[^~])")
                }
                0 => self.pick(r"\b \B (?m:^) (?m:$) ^ $ \b{end} (?-u:\b)"),
                1 => self.pick("(?:) (?i:a) (?i:k) é [éж] \\n"),
                _ => self.pick("a a a b b [ab] [ab] - [^~\\n] [^a~]"),
            },
            2..=4 => (0..self.rng.u32(2..4)).map(|_| self.part(depth - 1)).collect(),
            5 | 6 => format!("(?:{}|{})", self.part(depth - 1), self.part(depth - 1)),
            7 | 8 if self.groups < 4 => {
                self.groups += 1;
                format!("(?<g{}>{})", self.groups - 1, self.part(depth - 1))
            }
            7 => format!("({})", self.part(depth - 1)),
            _ => {
                let count = self.pick("* * + + ? ? {2} {0,2} {1,3} {2,} {0}");
                let lazy = if self.rng.u32(..4) == 0 { "?" } else { "" };
                format!("(?:{}){count}{lazy}", self.part(depth - 1))
            }
        }
    }

    /// A pattern that has two groups or more, and never matches the empty text.
    fn pattern(&mut self) -> String {
        loop {
            self.groups = 0;
            let pattern: String = (0..self.rng.u32(1..4)).map(|_| self.part(4)).collect();
            let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
            let tree = parser.parse(&pattern).expect("a sound pattern");
            if self.groups >= 2
                && pattern.len() < 100
                && matches!(tree.properties().minimum_len(), Some(1..6))
            {
                return pattern;
            }
        }
    }
}

fn token_enum(name: &str, backend: &str, is_bytes: bool, patterns: &[String]) -> String {
    let [mut modes, mut variants, mut arms] = [const { String::new() }; 3];
    for (number, pattern) in patterns.iter().enumerate() {
        let names = (0..4).map(|group| format!("g{group}"));
        let names = Vec::from_iter(names.filter(|name| pattern.contains(name)));
        let (listed, fields) = (names.join(", "), names.join(": Option<Span>, "));
        _ = write!(modes, "Fields{number}, Callback{number}, ");
        _ = writeln!(
            variants,
            "#[regex({pattern:?}, mode = Fields{number})] F{number} {{ {fields}: Option<Span> }},\n\
             #[regex({pattern:?}, read_groups, mode = Callback{number})] C{number}(Groups),"
        );
        _ = writeln!(
            arms,
            "Self::F{number} {{ {listed} }} => vec![{listed}], Self::C{number}(groups) => groups,"
        );
    }
    format!(
        "#[derive(Lexer)]\n\
         #[lexer(backend = {backend:?}, utf8 = {}, modes({modes}), skip(\"~\", more, mode(*)))]\n\
         #[lexer(allow(unreachable, greedy, trailing_lazy, shadowed_in_ascii))]\n\
         enum {name} {{\n{variants}}}\n\
         impl WithGroups for {name} {{\n\
         const ALL_MODES: &[{name}Mode] = <Self as Lexer>::MODES;\n\
         fn groups(self) -> Groups {{ match self {{\n{arms}}} }} }}\n",
        !is_bytes
    )
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (seed, count) = (setting("LEXGEN_SEED", 1), setting("LEXGEN_GRAMMARS", 32).min(100));
    let mut source = format!("const SEED: u64 = {seed};\n");
    for (unit, is_bytes) in [("Text", false), ("Bytes", true)] {
        let rng = Rng::with_seed(2 * seed + u64::from(is_bytes));
        let mut generator = Generator { rng, is_bytes, groups: 0 };
        let mut patterns = Vec::from_iter(CHOSEN.iter().map(|pattern| match is_bytes {
            true => pattern.replace(r"\b", r"(?-u:\b)").replace(r"\B", r"(?-u:\B)"),
            false => pattern.to_string(),
        }));
        patterns.extend((0..count).map(|_| generator.pattern()));
        for number in (0..patterns.len()).step_by(SIMULATED_EVERY).chain([2]) {
            patterns.push(patterns[number].clone() + FACTORIAL);
        }
        writeln!(source, "const {}: &[&str] = &{patterns:?};", unit.to_uppercase())?;
        for backend in ["Match", "Table"] {
            let name = format!("{unit}{backend}");
            source += &token_enum(&name, &backend.to_lowercase(), is_bytes, &patterns);
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("scanners.rs"), source)?)
}
