//! `.l` scanners: on a slice beside the derive, and with `%option reader` beside flex's, each as a
//! process that reads the same file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use bench::measure::{self, Run};
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::drain;
use lexgen::Lexer;

common::token_modules!(c);

common::token_modules!(slice_c, slice_words, unicode_c, unicode_words);

/// The size of the file that the processes read.
const BYTES: usize = 100_000_000;

/// Makes this program scan standard input with the job that the next argument names.
const CHILD_FLAG: &str = "--scan";

struct Job {
    name: &'static str,
    /// The checksum of standard input, and what the actions have counted.
    scan: fn() -> (u64, u64),
    flex_source: &'static str,
    /// `-Cf` cannot be had with `REJECT`.
    flex_tables: &'static str,
}

macro_rules! job {
    ($name:literal, $file:literal, $flex_tables:literal) => {{
        mod rules {
            include!(concat!(env!("OUT_DIR"), "/reader_", $file, ".rs"));
        }
        let scan = || {
            let (mut scanner, mut sum) = (rules::Scanner::from_reader(io::stdin()), 0);
            while let Some(token) = scanner.next() {
                sum = common::fold(sum, common::Digest::digest(token), 0..scanner.span().len());
            }
            (sum, scanner.into_extra())
        };
        let flex_source = concat!(env!("OUT_DIR"), "/", $file, ".flex");
        Job { name: $name, scan, flex_source, flex_tables: $flex_tables }
    }};
}

const JOBS: [Job; 5] = [
    job!("C", "c", "-Cf"),
    job!("C, with an action for every token", "c_actions", "-Cf"),
    job!("C, with a start condition for comments", "c_conditions", "-Cf"),
    job!("C, with `REJECT` on every name", "reject_names", "-Ca"),
    job!("Words that overlap, by `REJECT`", "reject_overlaps", "-Ca"),
];

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    if let [flag, name] = &arguments[..]
        && flag == CHILD_FLAG
    {
        let job = JOBS.iter().find(|job| job.name == name).context("no such job")?;
        let (sum, counted) = (job.scan)();
        println!("{sum} {counted}");
        return Ok(());
    }
    bench::run(&[("lex-files", run)])
}

fn run(options: &Options) -> Result<()> {
    on_a_slice(options)?;
    with_unicode(options)?;
    let folder = bench::scratch_folder().join("readers");
    fs::create_dir_all(&folder)?;
    let compared = as_processes(options, &folder);
    fs::remove_dir_all(&folder)?;
    compared
}

fn on_a_slice(options: &Options) -> Result<()> {
    let contenders = [
        Contender::new("lexgen", &|text| drain!(slice_c::Scanner::new(text))).without_heap(),
        Contender::new("derive", &|text| drain!(c::Token::lexer(text))),
    ];
    let mut table = Table::new(&["On a slice", "`.l` file", "Derive", "Ratio"]);
    for (name, input) in [("C (SQLite)", "sqlite"), ("C (Lua)", "lua")] {
        if options.selects(name) {
            let speeds = race::speeds(options, &Input::read(input)?, &contenders)?;
            let (ours, derive) = (speeds[0], speeds[1]);
            table.row(name, [figure(ours, 0), figure(derive, 0), figure(ours / derive, 2)]);
        }
    }
    table.print("MB/s, and their ratio.");
    Ok(())
}

fn with_unicode(options: &Options) -> Result<()> {
    let c: [common::Job; 2] =
        [|text| drain!(unicode_c::Scanner::new(text)), |text| drain!(slice_c::Scanner::new(text))];
    let words: [common::Job; 2] = [
        |text| drain!(unicode_words::Scanner::new(text)),
        |text| drain!(slice_words::Scanner::new(text)),
    ];
    let rows = [
        ("C with names in any script, on SQLite", "sqlite", c),
        ("C with names in any script, on Lua", "lua", c),
        ("Words, on Russian text", "russian", words),
        ("Words, on Chinese text", "chinese", words),
    ];
    let mut table = Table::new(&["With `%option unicode`", "With", "Without", "Ratio"]);
    for (name, input, [unicode, bytes]) in rows.iter().filter(|row| options.selects(row.0)) {
        let contenders =
            [Contender::new("lexgen", unicode).without_heap(), Contender::new("bytes", bytes)];
        let speeds = race::speeds(options, &Input::read(input)?, &contenders)?;
        let (unicode, bytes) = (speeds[0], speeds[1]);
        table.row(name, [figure(unicode, 0), figure(bytes, 0), figure(unicode / bytes, 2)]);
    }
    table.print("MB/s. Without the option, C's names are ASCII, and the words' classes are spelled out in bytes.");
    Ok(())
}

fn as_processes(options: &Options, folder: &Path) -> Result<()> {
    let text = bench::input::read("sqlite")?;
    let (input, output, this) =
        (folder.join("input"), folder.join("output"), std::env::current_exe()?);
    // The text is far too long for the branch predictor to learn.
    let (copies, mut file) = (BYTES / text.len(), File::create(&input)?);
    (0..copies).try_for_each(|_| file.write_all(text.as_bytes()))?;
    let run = |program: &Path, arguments: &[&str]| -> Result<(Run, String)> {
        let (input, printed) = (File::open(&input)?, File::create(&output)?);
        let run = measure::process(program, |command| {
            command.args(arguments).stdin(input).stdout(printed);
        })?;
        Ok((run, fs::read_to_string(&output)?))
    };
    let mut table = Table::new(&[
        "With `%option reader`",
        "lexgen",
        "flex",
        "lexgen/flex",
        "lexgen's peak memory, MB",
    ]);
    for job in JOBS.iter().filter(|job| options.selects(job.name)) {
        let flex = build_flex(job, folder)?;
        let (mut ours, mut theirs, mut peak) = (f64::MAX, f64::MAX, 0_f64);
        for _ in 0..options.passes_or(3) {
            let (lexgen, flex) = (run(&this, &[CHILD_FLAG, job.name])?, run(&flex, &[])?);
            ensure!(lexgen.1 == flex.1, "{}: the checksums differ", job.name);
            (ours, theirs) = (ours.min(lexgen.0.seconds), theirs.min(flex.0.seconds));
            peak = peak.max(lexgen.0.peak_megabytes);
        }
        let speed = |seconds| figure((copies * text.len()) as f64 / 1e6 / seconds, 0);
        table
            .row(job.name, [speed(ours), speed(theirs), figure(theirs / ours, 2), figure(peak, 1)]);
    }
    table.print("MB/s on 100 MB of C from standard input.");
    Ok(())
}

fn build_flex(job: &Job, folder: &Path) -> Result<PathBuf> {
    let (source, program) = (folder.join("scanner.c"), folder.join("scanner"));
    let mut flex = Command::new(std::env::var_os("FLEX").unwrap_or("flex".into()));
    flex.args(["-w", job.flex_tables, "-o"]).arg(&source).arg(job.flex_source);
    let mut cc = Command::new("cc");
    cc.args(["-O3", "-w", "-I"]).arg(bench::root().join("bench/language-peers"));
    cc.arg(&source).arg("-o").arg(&program);
    for mut command in [flex, cc] {
        let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
        ensure!(status.success(), "{command:?} failed");
    }
    Ok(program)
}
