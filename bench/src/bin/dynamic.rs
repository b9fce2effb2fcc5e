//! Lexers built at run time, beside logos with the same rules compiled in, and regex-automata's DFA.

use anyhow::Result;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::grammar::{Grammar, Pattern};
use common::{Driver, ERROR, fold};
use lexgen::dynamic::{Builder, Lexer, Rule};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

/// A name, a grammar, logos's scanner for it, and an input.
static SOURCE_CODE: [(&str, &str, &Driver, &str); 4] = [
    ("C (SQLite)", "c", &logos_jobs::C, "sqlite"),
    ("C (Lua)", "c", &logos_jobs::C, "lua"),
    ("Rust (syn)", "rust", &language_peers::RUST, "syn"),
    ("SQL (PostgreSQL)", "sql", &language_peers::SQL, "postgres"),
];

fn main() -> Result<()> {
    bench::run(&[("dynamic", |options| scanning(options).and_then(|()| building(options)))])
}

fn scanning(options: &Options) -> Result<()> {
    let mut rows = Vec::new();
    for (name, grammar, logos, input) in SOURCE_CODE.iter().filter(|row| options.selects(row.0)) {
        let (grammar, whole) = (Grammar::load(grammar), Input::read(input)?);
        let (lexer, dfa) = (build_lexer(&grammar)?, build_dfa(&grammar)?);
        let by_lexer = |text: &str| scan_with_lexer(&lexer, text);
        let by_dfa = |text: &str| scan_with_dfa(&dfa, grammar.skips.len(), text);
        let contenders = [
            Contender::new("lexgen", &by_lexer),
            Contender::new("logos", &logos.checksum),
            Contender::new("regex-automata", &by_dfa),
        ];
        rows.push((*name, race::speeds(options, &whole, &contenders)?));
        if *input == "lua" {
            // A line may start inside a comment, and the three differ in what an error covers.
            let lines = Input::from_iter(whole.text().split_inclusive('\n'));
            let speeds = race::speeds(options, &lines, &contenders.map(Contender::uncompared))?;
            rows.push((BY_LINES, speeds));
        }
    }
    let by_lines = Vec::from_iter(rows.extract_if(.., |row| row.0 == BY_LINES));
    if rows.len() == SOURCE_CODE.len() {
        let product = |contender: usize| rows.iter().map(|row| row.1[contender]).product::<f64>();
        let means = (0..3).map(|contender| product(contender).powf(1.0 / rows.len() as f64));
        rows.push(("Source code (mean)", means.collect()));
    }
    let mut table = Table::new(&[
        "Input",
        "lexgen",
        "logos",
        "regex-automata",
        "lexgen/logos",
        "lexgen/regex-automata",
    ]);
    for (name, speeds) in rows.into_iter().chain(by_lines) {
        let ratios = speeds[1..].iter().map(|peer| figure(speeds[0] / peer, 2));
        table.row(name, speeds.iter().map(|&speed| figure(speed, 0)).chain(ratios));
    }
    table.print("MB/s by `next()`, then ratios.");
    Ok(())
}

const BY_LINES: &str = "C (Lua), a scanner for each line";

fn building(options: &Options) -> Result<()> {
    let mut table = Table::new(&["Grammar", "lexgen", "regex-automata", "lexgen/regex-automata"]);
    for (name, grammar) in [("Building C", "c"), ("Building Rust", "rust"), ("Building SQL", "sql")]
    {
        if !options.selects(name) {
            continue;
        }
        let (grammar, mut best) = (Grammar::load(grammar), [f64::NAN; 2]);
        let builds: [(&str, &dyn Fn() -> Result<()>); 2] = [
            ("lexgen", &|| build_lexer(&grammar).map(drop)),
            ("regex-automata", &|| build_dfa(&grammar).map(drop)),
        ];
        for _ in 0..options.passes_or(10) {
            for ((contender, build), best) in builds.iter().zip(&mut best) {
                if options.alone.as_ref().is_none_or(|alone| alone == contender) {
                    let mut built = Ok(());
                    *best = best.min(options.clock.seconds(|| built = build()));
                    built?;
                }
            }
        }
        table.row(name, [1e3 * best[0], 1e3 * best[1], best[0] / best[1]].map(|it| figure(it, 2)));
    }
    table.print("Milliseconds from the rules' texts to a lexer, then the ratio of the times.");
    Ok(())
}

/// A token's label is its kind.
fn build_lexer(grammar: &Grammar) -> Result<Lexer<u64>> {
    let mut builder = grammar.skips.iter().map(Rule::regex).fold(Builder::new(), Builder::skip);
    for (rule, kind) in grammar.rules.iter().zip(0..) {
        let rule = match &rule.pattern {
            Pattern::Literal(text) => Rule::literal(text),
            Pattern::AsciiCaseless(text) => Rule::literal(text).ignore_ascii_case(),
            Pattern::Regex(regex) => Rule::regex(regex),
        };
        builder = builder.rule(rule, kind);
    }
    Ok(builder.build()?)
}

#[inline(never)]
fn scan_with_lexer(lexer: &Lexer<u64>, text: &str) -> u64 {
    let (mut scanner, mut sum) = (lexer.scan(text), 0);
    while let Some(item) = scanner.next() {
        sum = fold(sum, item.map_or(ERROR, |&kind| kind), scanner.span());
    }
    sum
}

/// The skips are its first patterns. It is only for anchored searches, and is not minimised.
fn build_dfa(grammar: &Grammar) -> Result<dense::DFA<Vec<u32>>> {
    let rules = grammar.rules.iter().map(|rule| match &rule.pattern {
        Pattern::Literal(text) => regex_syntax::escape(text),
        Pattern::AsciiCaseless(text) => format!("(?i-u){}", regex_syntax::escape(text)),
        Pattern::Regex(regex) => regex.clone(),
    });
    let patterns = Vec::from_iter(grammar.skips.iter().cloned().chain(rules));
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    Ok(dense::Builder::new().configure(config).build_many(&patterns)?)
}

/// Steps the DFA itself, which spares each token the setting up of a search.
#[inline(never)]
fn scan_with_dfa(dfa: &dense::DFA<Vec<u32>>, skips: usize, text: &str) -> u64 {
    let first = dfa.start_state(&start::Config::new().anchored(Anchored::Yes));
    let (first, bytes) = (first.expect("the DFA is for anchored searches"), text.as_bytes());
    let (mut start, mut sum) = (0, 0);
    while start < bytes.len() {
        // A match shows one byte late.
        let (mut state, mut at, mut longest) = (first, start, None);
        while at <= bytes.len() {
            state = bytes
                .get(at)
                .map_or_else(|| dfa.next_eoi_state(state), |&it| dfa.next_state(state, it));
            if dfa.is_special_state(state) {
                if dfa.is_match_state(state) {
                    longest = Some((state, at));
                } else if dfa.is_dead_state(state) {
                    break;
                }
            }
            at += 1;
        }
        let (kind, end) = match longest {
            Some((state, end)) => (dfa.match_pattern(state, 0).as_usize().checked_sub(skips), end),
            None => {
                let end =
                    (at.clamp(start + 1, bytes.len())..).find(|&it| text.is_char_boundary(it));
                (Some(ERROR as usize), end.expect("the end of the text is a boundary"))
            }
        };
        if let Some(kind) = kind {
            sum = fold(sum, kind as u64, start..end);
        }
        start = end;
    }
    sum
}
