//! What the `scan` section scans: an input under a grammar.

use harness::options::Options;

pub struct Workload {
    pub name: &'static str,
    pub grammar: &'static str,
    /// A file that `bench/fetch` makes.
    pub input: &'static str,
    pub group: Group,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// Counts towards the geometric mean.
    SourceCode,
    /// Another whole file under a plain grammar.
    Other,
    /// The same, in a language that nothing may be tuned on. It runs only with `--held-out`.
    HeldOut,
    /// Cut into pieces of 20 to 200 bytes at this separator, with a new scanner for each.
    Short(&'static str),
    Callbacks,
}

const fn workload(
    name: &'static str,
    grammar: &'static str,
    input: &'static str,
    group: Group,
) -> Workload {
    Workload { name, grammar, input, group }
}

pub const WORKLOADS: &[Workload] = &[
    workload("c-sqlite", "c", "sqlite", Group::SourceCode),
    workload("c-lua", "c", "lua", Group::SourceCode),
    workload("rust-syn", "rust", "syn", Group::SourceCode),
    workload("sql-postgres", "sql", "postgres", Group::SourceCode),
    workload("rust-comments", "rust", "regex_automata", Group::Other),
    workload("json-indented", "json", "languages", Group::Other),
    workload("json-numbers", "json", "countries", Group::Other),
    workload("json-minified", "json", "languages_minified", Group::Other),
    workload("go-http", "go", "go_http", Group::Other),
    workload("java-held-out", "java", "java_util", Group::HeldOut),
    workload("lua-held-out", "lua", "nmap", Group::HeldOut),
    workload("text-russian", "words", "russian", Group::Other),
    workload("text-chinese", "words", "chinese", Group::Other),
    workload("short-lines", "c", "lua", Group::Short("\n")),
    workload("short-records", "json", "languages_minified", Group::Short("},")),
    workload("callback-payload", "c_payload", "lua", Group::Callbacks),
    workload("callback-bump", "c_bump", "lua", Group::Callbacks),
];

impl Workload {
    pub fn is_chosen(&self, options: &Options) -> bool {
        options.selects(self.name) && (self.group != Group::HeldOut || options.held_out)
    }

    /// The parts of the input that each get a new scanner.
    pub fn pieces<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let Group::Short(separator) = self.group else {
            return vec![text];
        };
        text.split_inclusive(separator).filter(|piece| (20..=200).contains(&piece.len())).collect()
    }

    /// Whether this is one file under a grammar without callbacks.
    pub fn is_plain_file(&self) -> bool {
        matches!(self.group, Group::SourceCode | Group::Other | Group::HeldOut)
    }
}
