//! The scanners that are compared, behind one interface.

use std::hint::black_box;

use c_scanners::Terminated;
use lexgen_scanners::bulk::Call;
use lexgen_scanners::kernels::Width;
use lexgen_scanners::{Backend, Checksum};

use crate::workload::Workload;

#[derive(Clone, Copy, PartialEq)]
pub enum Contender {
    Lexgen(Backend),
    /// lexgen, driven by a call that takes many tokens.
    Bulk(Call),
    /// lexgen, with no wider kernels than these.
    Kernels(Width),
    /// The rules as a `.l` file, from a build script.
    LexFile,
    Logos,
    /// A generator of C, by name.
    C(&'static str),
}

pub const LEXGEN: Contender = Contender::Lexgen(Backend::Default);
pub const MATCH: Contender = Contender::Lexgen(Backend::Match);
pub const TABLE: Contender = Contender::Lexgen(Backend::Table);
pub const FILL: Contender = Contender::Bulk(Call::Fill);
pub const FOLD: Contender = Contender::Bulk(Call::Fold);
pub const FOR_EACH: Contender = Contender::Bulk(Call::ForEach);
pub const COUNT: Contender = Contender::Bulk(Call::Count);
pub const PORTABLE: Contender = Contender::Kernels(Width::Portable);
pub const NARROW: Contender = Contender::Kernels(Width::Narrow);
pub const WIDEST: Contender = Contender::Kernels(Width::Widest);
pub const LEX_FILE: Contender = Contender::LexFile;
pub const LOGOS: Contender = Contender::Logos;
pub const RE2C: Contender = Contender::C("re2c");
pub const FLEX: Contender = Contender::C("flex");

/// Scans a workload once and returns its checksum.
pub type Pass<'t> = Box<dyn FnMut() -> u64 + 't>;

impl Contender {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen(Backend::Default) => "lexgen",
            Self::Lexgen(Backend::Match) => "match",
            Self::Lexgen(Backend::Table) => "table",
            Self::Bulk(Call::Fill) => "fill",
            Self::Bulk(Call::Fold) => "fold",
            Self::Bulk(Call::ForEach) => "for_each",
            Self::Bulk(Call::Count) => "count",
            Self::Kernels(Width::Portable) => "portable",
            Self::Kernels(Width::Narrow) => "narrow",
            Self::Kernels(Width::Widest) => "widest",
            Self::LexFile => ".l",
            Self::Logos => "logos",
            Self::C(tool) => tool,
        }
    }

    pub fn is_ours(self) -> bool {
        matches!(self, Self::Lexgen(_) | Self::Bulk(_) | Self::Kernels(_) | Self::LexFile)
    }

    pub fn is_missing(self) -> bool {
        matches!(self, Self::C(tool) if !c_scanners::is_installed(tool))
    }

    /// The derived scanner, for contenders that are driven by `next`.
    pub fn scanner(self, grammar: &str) -> Option<&'static driver::Scanner> {
        match self {
            Self::Lexgen(backend) => lexgen_scanners::find(backend, grammar),
            Self::Logos => logos_scanners::find(grammar),
            Self::Bulk(_) | Self::Kernels(_) | Self::LexFile | Self::C(_) => None,
        }
    }

    /// Does all that is not to be timed. `None` if the contender does not take part.
    pub fn prepare<'t>(self, workload: &Workload, pieces: &'t [&'t str]) -> Option<Pass<'t>> {
        let checksum: Checksum = match self {
            Self::Lexgen(_) | Self::Logos => self.scanner(workload.grammar)?.checksum,
            _ if !workload.is_plain_file() => return None,
            Self::Bulk(call) => {
                let checksum = lexgen_scanners::find_bulk(workload.grammar)?;
                return Some(Box::new(move || checksum(call, black_box(pieces[0]))));
            }
            Self::Kernels(width) => {
                let checksum = lexgen_scanners::find_kernels(workload.grammar)?;
                return Some(Box::new(move || checksum(width, black_box(pieces[0]))));
            }
            Self::LexFile if workload.grammar == "c" => lexgen_scanners::lex_file::c_checksum,
            Self::LexFile => return None,
            Self::C(tool) => {
                let scanner = c_scanners::find(tool, workload.grammar)?;
                let mut text = Terminated::new(pieces[0]);
                return Some(Box::new(move || scanner.checksum(&mut text)));
            }
        };
        let sums = move || pieces.iter().map(move |piece| checksum(black_box(piece)));
        Some(Box::new(move || sums().fold(0, u64::wrapping_add)))
    }
}
