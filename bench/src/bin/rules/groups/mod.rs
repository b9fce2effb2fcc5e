//! Tokens with groups: lexgen beside logos, whose callbacks split the text by hand or with the
//! regex crate.

mod attributes;
mod log;
mod styles;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Context, Result};
use bench::Options;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use common::Job;

/// The size of each generated input.
const BYTES: usize = 4 << 20;

struct Workload {
    name: &'static str,
    input: fn() -> Result<String>,
    /// lexgen with fields and with callbacks, then logos by hand and with the regex crate.
    contenders: [Job; 4],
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
            let mut sum = $crate::groups::Checksum::default();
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

pub fn run(options: &Options) -> Result<()> {
    let mut table = Table::new(&[
        "Tokens",
        "lexgen",
        "Over by hand",
        "Over `captures`",
        "Over `captures_read`",
    ]);
    for Workload { name, input, contenders } in
        [styles::WORKLOAD, log::WORKLOAD, attributes::WORKLOAD]
    {
        let names = [format!("{name}, into fields"), format!("{name}, in callbacks")];
        if !names.iter().any(|name| options.selects(name)) {
            continue;
        }
        let [fields, callbacks, by_hand, with_regex] = contenders;
        let [captures, captures_read] = [false, true].map(|reuses_buffer| {
            move |text: &str| {
                REUSES_BUFFER.store(reuses_buffer, Relaxed);
                with_regex(text)
            }
        });
        let contenders = [
            Contender::new("lexgen", &fields).without_heap(),
            Contender::new("callbacks", &callbacks).without_heap(),
            Contender::new("logos", &by_hand),
            Contender::new("captures", &captures),
            Contender::new("captures_read", &captures_read),
        ];
        let speeds = race::speeds(options, &input()?.into(), &contenders).context(name)?;
        for (name, ours) in names.iter().zip(&speeds) {
            let ratios = speeds[2..].iter().map(|peer| figure(ours / peer, 2));
            table.row(name, [figure(*ours, 0)].into_iter().chain(ratios));
        }
    }
    table.print("lexgen's MB/s, then its speed over logos's with each kind of callback.");
    Ok(())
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
                if !$crate::groups::REUSES_BUFFER.load(std::sync::atomic::Ordering::Relaxed) {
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
