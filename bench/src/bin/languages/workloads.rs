//! The inputs, each with the scanners for its language.

use anyhow::Result;
use bench::{Input, Options};
use common::{Digest, Driver, Job, drain, driver};
use lexgen::__private::{Strategy, Width};
use lexgen::Lexer;

use crate::bulk;

pub const KERNELS: [(&str, Width); 3] = [
    ("Portable", Width::Portable),
    ("16-byte vectors", Width::Narrow),
    ("Widest vectors", Width::Widest),
];

/// The scanners for one grammar.
pub struct Language {
    pub name: &'static str,
    pub lexgen: Driver,
    /// lexgen with the table back end forced.
    pub table: Driver,
    pub logos: &'static Driver,
    /// By `fill`, `fold`, `for_each` and `count`.
    pub bulk: [Job; 4],
    pub with_kernels: fn(Width, &str) -> u64,
}

macro_rules! language {
    ($constant:ident, $name:ident, $table:ident, $logos:path) => {
        common::token_modules!($name, $table);

        static $constant: Language = Language {
            name: stringify!($name),
            lexgen: driver!($name::Token),
            table: driver!($table::Token),
            logos: &$logos,
            bulk: [
                |text| bulk::by_fill(text, $name::Token::K0),
                |text| bulk::by_fold::<$name::Token>(text),
                |text| bulk::by_for_each::<$name::Token>(text),
                |text| $name::Token::lexer(text).count() as u64,
            ],
            with_kernels: |width, text| with_kernels::<$name::Token>(width, text),
        };
    };
}

language!(C, c, c_table, logos_jobs::C);
language!(GO, go, go_table, language_peers::GO);
language!(JAVA, java, java_table, language_peers::JAVA);
language!(JSON, json, json_table, logos_jobs::JSON);
language!(LUA, lua, lua_table, language_peers::LUA);
language!(RUST, rust, rust_table, language_peers::RUST);
language!(SQL, sql, sql_table, language_peers::SQL);
language!(WORDS, words, words_table, language_peers::WORDS);

/// The `next()` loop, with no wider kernels than `width`.
#[inline(never)]
fn with_kernels<'s, T>(width: Width, text: &'s str) -> u64
where
    T: Lexer<'s, Source = str, Extras = ()> + Digest,
{
    let mut scanner = T::lexer(text);
    scanner.force(Strategy::Prefer(width));
    drain!(scanner)
}

pub struct Workload {
    pub name: &'static str,
    pub language: &'static Language,
    /// A file that `bench/fetch` makes.
    input: &'static str,
    pub group: Group,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// Counts towards the geometric mean.
    SourceCode,
    Other,
    /// In a language that nothing may be tuned on. It runs only with `--held-out`.
    HeldOut,
    /// JSON cut into records of 20 to 200 bytes, with a new scanner for each.
    Records,
}

const fn workload(
    name: &'static str,
    language: &'static Language,
    input: &'static str,
    group: Group,
) -> Workload {
    Workload { name, language, input, group }
}

pub static WORKLOADS: &[Workload] = &[
    workload("C (SQLite)", &C, "sqlite", Group::SourceCode),
    workload("C (Lua)", &C, "lua", Group::SourceCode),
    workload("Rust (syn)", &RUST, "syn", Group::SourceCode),
    workload("SQL (PostgreSQL)", &SQL, "postgres", Group::SourceCode),
    workload("Rust, half comments", &RUST, "regex_automata", Group::Other),
    workload("Go (net/http)", &GO, "go_http", Group::Other),
    workload("Java, held out", &JAVA, "java_util", Group::HeldOut),
    workload("Lua, held out", &LUA, "nmap", Group::HeldOut),
    workload("JSON, indented", &JSON, "languages", Group::Other),
    workload("JSON, minified", &JSON, "languages_minified", Group::Other),
    workload("JSON, mostly numbers", &JSON, "countries", Group::Other),
    workload("JSON, short records", &JSON, "languages_minified", Group::Records),
    workload("Russian prose", &WORDS, "russian", Group::Other),
    workload("Chinese prose", &WORDS, "chinese", Group::Other),
];

impl Workload {
    pub fn is_chosen(&self, options: &Options) -> bool {
        options.selects(self.name) && (self.group != Group::HeldOut || options.held_out)
    }

    pub fn read(&self) -> Result<Input> {
        let input = Input::read(self.input)?;
        if self.group != Group::Records {
            return Ok(input);
        }
        let records = input.text().split_inclusive("},");
        Ok(records.filter(|record| (20..=200).contains(&record.len())).collect())
    }
}
