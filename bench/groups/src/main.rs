//! Tokens with groups: lexgen beside logos, whose callbacks split the text by hand or with the
//! regex crate.

mod attributes;
mod log;
mod styles;

use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Result, ensure};
use harness::options::Options;
use harness::table::{Table, figure};
use harness::{allocations, measure};

/// The size of each generated input.
const BYTES: usize = 4 << 20;

/// Scans a text, and gives the checksum of its tokens.
type Contender = fn(&str) -> u64;

struct Workload {
    name: &'static str,
    input: fn() -> Result<String>,
    /// lexgen with fields and with callbacks, then logos by hand and with the regex crate.
    contenders: [Contender; 4],
}

/// Every contender folds the same numbers from a token's parts, so no part can go unmade.
#[derive(Clone, Copy, Default)]
struct Checksum(u64);

impl Checksum {
    #[inline(always)]
    fn add(self, numbers: [u64; 3]) -> Self {
        Self(numbers.iter().fold(self.0, |sum, &number| sum.rotate_left(5) ^ number))
    }
}

/// Defines a contender that takes tokens with `next`, and makes three numbers of each.
#[macro_export]
macro_rules! contender {
    ($name:ident, $scanner:expr, $($token:pat => $numbers:expr),* $(,)?) => {
        #[inline(never)]
        fn $name(text: &str) -> u64 {
            let mut sum = $crate::Checksum::default();
            for item in $scanner(text) {
                sum = sum.add(match item {
                    $(Ok($token) => $numbers,)*
                    Err(_) => [u64::MAX; 3],
                });
            }
            sum.0
        }
    };
}

fn main() -> Result<()> {
    let options = Options::parse(&Vec::from_iter(std::env::args().skip(1)))?;
    let headings = [
        "Tokens",
        "lexgen",
        "By hand",
        "captures",
        "captures_read",
        "÷ by hand",
        "÷ captures",
        "÷ captures_read",
    ];
    let mut table = Table::new(&headings);
    for workload in [styles::WORKLOAD, log::WORKLOAD, attributes::WORKLOAD] {
        if !options.selects(workload.name) {
            continue;
        }
        let [fields, callbacks, peers @ ..] = speeds(&workload, options.passes_or(10))?;
        for (way, ours) in [("fields", fields), ("callbacks", callbacks)] {
            let speeds = std::iter::once(ours).chain(peers).map(|speed| figure(speed, 0));
            let ratios = peers.map(|peer| figure(ours / peer, 2));
            table.row(&format!("{}-{way}", workload.name), speeds.chain(ratios));
        }
    }
    table.print("Groups. MB/s of lexgen, and of logos with each kind of callback; then lexgen's over theirs.");
    Ok(())
}

/// The best speed of each contender, in MB/s. The last runs in both of the regex crate's ways.
fn speeds(Workload { name, input, contenders }: &Workload, passes: usize) -> Result<[f64; 5]> {
    let text = input()?;
    let runs = contenders.map(|contender| allocations::counted(|| contender(&text)));
    ensure!(runs.iter().all(|run| run.0 == runs[0].0), "the tokens of `{name}` differ: {runs:?}");
    ensure!(runs[0].1 + runs[1].1 == 0, "lexgen allocates on `{name}`");
    let mut best = [0.0_f64; 5];
    for _ in 0..passes {
        for (index, best) in best.iter_mut().enumerate() {
            let contender = contenders[index.min(3)];
            REUSES_BUFFER.store(index == 4, Relaxed);
            let seconds = measure::seconds(|| contender(black_box(&text)));
            *best = best.max(text.len() as f64 / 1e6 / seconds);
        }
    }
    Ok(best)
}

/// Lines from `line` until the input is long enough. The generator is seeded.
fn generated(line: fn(&mut fastrand::Rng) -> String) -> Result<String> {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < BYTES {
        text += &line(&mut rng);
    }
    Ok(text)
}

fn word(rng: &mut fastrand::Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths)).map(|_| rng.lowercase()).collect()
}

fn both([first, second]: [Option<&str>; 2]) -> Option<(&str, &str)> {
    first.zip(second)
}

/// Whether a [`splitter`] keeps one buffer for the positions, which is the regex crate's fastest
/// way. If not, it calls `captures`, as most programs do.
static REUSES_BUFFER: AtomicBool = AtomicBool::new(false);

/// Defines a function that gives the regex crate's groups in a token. The regex is compiled once.
#[macro_export]
macro_rules! splitter {
    ($name:ident, $groups:literal, $pattern:literal) => {
        fn $name(token: &str) -> [Option<&str>; $groups] {
            thread_local! {
                static STATE: std::cell::RefCell<(regex::Regex, regex::CaptureLocations)> = {
                    let regex = regex::Regex::new(concat!("^", $pattern, "$")).unwrap();
                    let places = regex.capture_locations();
                    (regex, places).into()
                };
            }
            STATE.with_borrow_mut(|(regex, places)| {
                if !$crate::REUSES_BUFFER.load(std::sync::atomic::Ordering::Relaxed) {
                    let captures = regex.captures(token).expect("the rule has the same pattern");
                    return std::array::from_fn(|group| Some(captures.get(group + 1)?.as_str()));
                }
                regex.captures_read(places, token);
                std::array::from_fn(|group| {
                    places.get(group + 1).map(|(from, to)| &token[from..to])
                })
            })
        }
    };
}
