//! The columns of the scanner's tables: the alphabet's symbols, and a few characters set apart.

use crate::alphabet::{Alphabet, Symbol};
use crate::ids::{Id, IdVec, define_id};
use crate::pattern::{LookClass, Unit};

define_id!(Column);

pub struct Columns {
    pub utf8: bool,
    pub symbols: IdVec<Column, Symbol>,
    pub neighbours: IdVec<Column, LookClass>,
    /// By byte, for the characters of one byte.
    pub narrow: Vec<Column>,
    /// Where each run of characters starts, and its column.
    pub runs: Vec<(u32, Column)>,
    /// The columns that hold a character of several bytes.
    pub wide: Vec<Column>,
    /// The columns of the characters that were set apart.
    pub(super) apart: Vec<Column>,
}

impl Columns {
    pub(super) fn new(alphabet: &Alphabet, set_apart: &[u32]) -> Self {
        let mut symbols: IdVec<Column, Symbol> = alphabet.symbols().collect();
        let mut runs: Vec<(u32, Column)> = alphabet
            .runs
            .iter()
            .map(|&(start, symbol)| (start, Column::new(symbol.index())))
            .collect();
        let mut apart = Vec::new();
        for &character in set_apart {
            let column = symbols.push(alphabet.symbol_of(character));
            let following = runs[runs.partition_point(|run| run.0 <= character + 1) - 1].1;
            let covered = runs.partition_point(|run| run.0 < character)
                ..runs.partition_point(|run| run.0 <= character + 1);
            runs.splice(covered, [(character, column), (character + 1, following)]);
            apart.push(column);
        }
        let utf8 = alphabet.unit == Unit::Char;
        let neighbours = symbols.iter().map(|&symbol| alphabet.look_classes[symbol]).collect();
        let mut columns =
            Self { utf8, symbols, neighbours, narrow: Vec::new(), runs, wide: Vec::new(), apart };
        columns.narrow = (0..if utf8 { 0x80 } else { 0x100 })
            .map(|byte| columns.runs_over(byte, byte)[0].1)
            .collect();
        if utf8 {
            columns.wide = columns.within(0x80, char::MAX.into());
        }
        columns
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// The runs that hold any of the characters from `first` to `last`.
    pub fn runs_over(&self, first: u32, last: u32) -> &[(u32, Column)] {
        let after = |character| self.runs.partition_point(|run| run.0 <= character);
        &self.runs[after(first) - 1..after(last)]
    }

    /// The columns of the characters from `first` to `last`, without repeats.
    pub(super) fn within(&self, first: u32, last: u32) -> Vec<Column> {
        let mut present = IdVec::<Column, bool>::filled(false, self.len());
        for &(_, column) in self.runs_over(first, last) {
            present[column] = true;
        }
        present.ids().filter(|&column| present[column]).collect()
    }
}
