//! The ways of use: an input, and a job for each lexer. `bench/README.md` describes each row.

use anyhow::{Context, Result};
use lexgen_ways::{modes, streams};
use {lexgen_ways as ours, logos_ways as theirs};

use crate::input::{Input, JAVASCRIPT};
use crate::library::Library;

/// Scans a text and returns a checksum of its tokens.
pub enum Job {
    Linked(fn(&str) -> u64),
    /// A symbol of a library that is built when a row needs it.
    Exported(Library, &'static str),
}

pub struct Row {
    pub name: &'static str,
    pub input: Input,
    pub lexgen: Job,
    pub logos: Job,
    /// The row whose jobs are timed in turn with this one's, on the same text.
    pub baseline: Option<&'static str>,
    /// Whether the job itself needs the heap. If not, lexgen must not allocate.
    pub allocates: bool,
}

/// The rows of one table.
pub struct Group {
    /// Chooses all the rows, in `--only`.
    pub name: &'static str,
    pub caption: &'static str,
    pub measure: Measure,
    pub rows: &'static [Row],
}

/// How a table compares a row with its baseline.
pub enum Measure {
    /// lexgen's speed over the baseline's.
    Speed,
    /// Each lexer's time over the baseline's.
    Cost,
}

pub fn find(name: &str) -> Result<&'static Row> {
    let mut rows = GROUPS.iter().flat_map(|group| group.rows);
    rows.find(|row| row.name == name).with_context(|| format!("no row is called `{name}`"))
}

const fn row(name: &'static str, lexgen: fn(&str) -> u64, logos: fn(&str) -> u64) -> Row {
    jobs(name, Job::Linked(lexgen), Job::Linked(logos))
}

const fn jobs(name: &'static str, lexgen: Job, logos: Job) -> Row {
    let input = Input::File(JAVASCRIPT);
    Row { name, input, lexgen, logos, baseline: Some("next"), allocates: false }
}

/// A row in which both lexers do one of the common jobs.
macro_rules! same {
    ($name:literal, $($job:tt)+) => {
        row($name, ours::$($job)+, theirs::$($job)+)
    };
}

impl Row {
    const fn on(self, input: Input) -> Row {
        Row { input, ..self }
    }

    const fn on_file(self, name: &'static str) -> Row {
        self.on(Input::File(name))
    }

    const fn beside(self, baseline: &'static str) -> Row {
        Row { baseline: Some(baseline), ..self }
    }

    const fn alone(self) -> Row {
        Row { baseline: None, ..self }
    }

    const fn allocating(self) -> Row {
        Row { allocates: true, ..self }
    }
}

pub const GROUPS: &[Group] = &[
    Group {
        name: "loops",
        caption: "Loops. MB/s and their ratio, then lexgen's speed as a share of its own in another row.",
        measure: Measure::Speed,
        rows: LOOPS,
    },
    Group { name: "modes", caption: "Modes and `morph`.", measure: Measure::Speed, rows: MODES },
    Group { name: "parsers", caption: "Parsers.", measure: Measure::Speed, rows: PARSERS },
    Group {
        name: "costs",
        caption: "Awkward uses. A cost is the time over the same lexer's plain `next()` loop.",
        measure: Measure::Cost,
        rows: COSTS,
    },
    Group {
        name: "languages",
        caption: "The `next()` loop on each language.",
        measure: Measure::Speed,
        rows: LANGUAGES,
    },
    Group {
        name: "builds",
        caption: "The `next()` loop, built in other ways.",
        measure: Measure::Speed,
        rows: BUILDS,
    },
];

const LOOPS: &[Row] = &[
    same!("next", loops::next).alone(),
    same!("peekable", loops::peekable),
    row("peek-next", ours::loops::peek, theirs::loops::peekable).beside("peekable"),
    same!("lockstep", loops::lockstep),
    same!("clone-3-of-6", loops::try_on_clone::<3, 6>),
    same!("checkpoint-3-of-6", loops::try_and_rewind::<3, 6>),
    same!("pieces-2000", loops::next).on(Input::Pieces(2000)),
    same!("pieces-500", loops::next).on(Input::Pieces(500)),
    same!("collect", loops::collect).allocating(),
    same!("collect-tokens", loops::collect_tokens).allocating(),
    row("reader", streams::reader, theirs::loops::next).allocating(),
    row("feed-65536", streams::feed::<65536>, theirs::loops::next).allocating(),
    row("feed-4096", streams::feed::<4096>, theirs::loops::next).allocating(),
    same!("errors-ascii", loops::next_json).alone(),
    same!("errors-cyrillic", loops::next).on_file("russian").alone(),
    same!("two-threads", loops::two_threads).allocating(),
];

const MODES: &[Row] = &[
    row("second-mode", modes::second_mode, theirs::loops::next),
    row("html-switch", modes::html_by_switch, theirs::morph::html).on_file("html").alone(),
    row("html-push", modes::html_by_push, theirs::morph::html).on_file("html").alone(),
    same!("html-morph", morph::html).on_file("html").alone(),
    row("interpolation-push", modes::interpolation, theirs::morph::interpolation)
        .on_file("templates")
        .alone(),
    same!("interpolation-morph", morph::interpolation).on_file("templates").alone(),
    same!("python-plain", loops::next_python).on_file("python_library").alone(),
    row("python-example", modes::python, theirs::indentation::python)
        .on_file("python_library")
        .beside("python-plain")
        .allocating(),
];

const PARSERS: &[Row] = &[
    same!("descent-held", parsers::json::descent::<true>).on_file("countries").alone(),
    row(
        "descent-peek",
        ours::parsers::json::descent::<false>,
        theirs::parsers::json::descent::<true>,
    )
    .on_file("countries")
    .beside("descent-held"),
    same!("pratt-held", parsers::javascript::pratt::<true, false>),
    row(
        "pratt-peek",
        ours::parsers::javascript::pratt::<false, false>,
        theirs::parsers::javascript::pratt::<true, false>,
    )
    .beside("pratt-held"),
    same!("backtracking-held", parsers::javascript::pratt::<true, true>),
    row(
        "backtracking-peek",
        ours::parsers::javascript::pratt::<false, true>,
        theirs::parsers::javascript::pratt::<true, true>,
    )
    .beside("backtracking-held"),
    same!("highlighter", highlighter::lines),
];

const COSTS: &[Row] = &[
    same!("unclosed-comment", loops::next).on(Input::NoCommentEnds("/* ")),
    same!("unclosed-string", loops::next).on(Input::NoTemplateEnds("` ")),
    same!("peek-bump", loops::peek_then_bump),
    same!("clone-each", loops::try_on_clone::<1, 1>),
    same!("commit-each", loops::commit_clone),
    same!("rewind-each", loops::try_and_rewind::<1, 1>),
    same!("after-the-end", loops::after_the_end),
];

const LANGUAGES: &[Row] = &[
    same!("javascript", loops::next).alone(),
    same!("c-sqlite", loops::next_c).on_file("sqlite").alone(),
    same!("c-lua", loops::next_c).on_file("lua").alone(),
    same!("python", loops::next_python).on_file("python_library").alone(),
    same!("json-indented", loops::next_json).on_file("languages").alone(),
    same!("json-numbers", loops::next_json).on_file("countries").alone(),
];

const BUILDS: &[Row] = &[
    both_from("cdylib", Library::Release),
    both_from("unoptimised", Library::Dev).alone(),
    jobs("generate", Job::Exported(Library::Generated, "scan"), Job::Linked(theirs::loops::next)),
    jobs(
        "generate-lanes",
        Job::Exported(Library::GeneratedWithLanes, "scan"),
        Job::Linked(theirs::loops::next),
    ),
];

const fn both_from(name: &'static str, library: Library) -> Row {
    jobs(name, Job::Exported(library, "lexgen_next"), Job::Exported(library, "logos_next"))
}
