//! `.l` scanners with `%option reader` beside flex's. Each is a process that reads the same file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use harness::measure::{self, Run};
use harness::options::{Options, USAGE};
use harness::table::{Table, figure};

/// Makes this program scan standard input with the job that the next argument names.
const CHILD_FLAG: &str = "--scan";

struct Job {
    name: &'static str,
    /// The checksum of standard input, and what the actions have counted.
    scan: fn() -> (u64, u64),
    flex_source: &'static str,
    /// `-Cf` cannot be had with `REJECT`.
    flex_tables: &'static str,
    megabytes: &'static [usize],
}

macro_rules! job {
    ($name:literal, $flex_tables:literal, $megabytes:expr) => {{
        mod rules {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
        let scan = || {
            let (mut scanner, mut sum) = (rules::Scanner::from_reader(io::stdin()), 0);
            while let Some(token) = scanner.next() {
                sum = driver::fold(sum, driver::Digest::digest(token), 0..scanner.span().len());
            }
            (sum, scanner.into_extra())
        };
        let flex_source = concat!(env!("OUT_DIR"), "/", $name, ".flex");
        Job { name: $name, scan, flex_source, flex_tables: $flex_tables, megabytes: $megabytes }
    }};
}

const JOBS: [Job; 5] = [
    job!("c", "-Cf", &[100, 1000]),
    job!("c_actions", "-Cf", &[100]),
    job!("c_conditions", "-Cf", &[100]),
    job!("reject_names", "-Ca", &[100]),
    job!("reject_overlaps", "-Ca", &[100]),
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
    let options = Options::parse(&arguments)?;
    if options.help {
        print!("{USAGE}");
        return Ok(());
    }
    let folder = harness::work_folder().join("readers");
    fs::create_dir_all(&folder)?;
    let compared = compare(&options, &folder);
    fs::remove_dir_all(&folder)?;
    compared
}

fn compare(options: &Options, folder: &Path) -> Result<()> {
    let text = harness::read_input("sqlite")?;
    let (input, output, this) =
        (folder.join("input"), folder.join("output"), std::env::current_exe()?);
    let mut table =
        Table::new(&["Job", "lexgen, MB/s", "flex, MB/s", "Ratio", "lexgen's peak, MB"]);
    for job in &JOBS {
        for megabytes in job.megabytes {
            let row = format!("{}-{megabytes}MB", job.name.replace('_', "-"));
            if !options.selects(&row) {
                continue;
            }
            let (copies, mut file) = (megabytes * 1_000_000 / text.len(), File::create(&input)?);
            (0..copies).try_for_each(|_| file.write_all(text.as_bytes()))?;
            let flex = build_flex(job, folder)?;
            let run = |program: &Path, arguments: &[&str]| -> Result<(Run, String)> {
                let (input, printed) = (File::open(&input)?, File::create(&output)?);
                let run = measure::process(program, |command| {
                    command.args(arguments).stdin(input).stdout(printed);
                })?;
                Ok((run, fs::read_to_string(&output)?))
            };
            let (mut ours, mut theirs, mut peak) = (f64::MAX, f64::MAX, 0_f64);
            for _ in 0..options.passes_or(3) {
                let (lexgen, flex) = (run(&this, &[CHILD_FLAG, job.name])?, run(&flex, &[])?);
                ensure!(lexgen.1 == flex.1, "the checksums of {row} differ");
                (ours, theirs) = (ours.min(lexgen.0.seconds), theirs.min(flex.0.seconds));
                peak = peak.max(lexgen.0.peak_megabytes);
            }
            let speed = |seconds| figure((copies * text.len()) as f64 / 1e6 / seconds, 0);
            table
                .row(&row, [speed(ours), speed(theirs), figure(theirs / ours, 2), figure(peak, 1)]);
        }
    }
    table.print("Copies of sqlite3.c in one file, on standard input.");
    Ok(())
}

fn build_flex(job: &Job, folder: &Path) -> Result<PathBuf> {
    let (source, program) = (folder.join("scanner.c"), folder.join("scanner"));
    let mut flex = Command::new(std::env::var_os("FLEX").unwrap_or("flex".into()));
    flex.args(["-w", job.flex_tables, "-o"]).arg(&source).arg(job.flex_source);
    let mut cc = Command::new("cc");
    cc.args(["-O3", "-w", "-I"]).arg(harness::root().join("bench/c-scanners"));
    cc.arg(&source).arg("-o").arg(&program);
    for mut command in [flex, cc] {
        let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
        ensure!(status.success(), "{command:?} failed");
    }
    Ok(program)
}
