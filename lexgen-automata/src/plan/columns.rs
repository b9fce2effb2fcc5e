//! The columns of the scanner's tables: the alphabet's symbols, and a few characters set apart.

use crate::alphabet::{Alphabet, Symbol};
use crate::ids::{Id, IdVec, define_id};
use crate::pattern::{LookClass, Unit};

define_id!(Column);

pub struct Columns {
    pub utf8: bool,
    pub symbols: IdVec<Column, Symbol>,
    pub look_classes: IdVec<Column, LookClass>,
    /// By byte, for the characters of one byte.
    pub narrow: Vec<Column>,
    /// Where each range of characters starts, and its column.
    pub ranges: Vec<(u32, Column)>,
    /// The columns that hold a character of several bytes.
    pub wide: Vec<Column>,
    /// The columns of the characters that were set apart.
    pub(super) apart: Vec<Column>,
}

impl Columns {
    pub(crate) fn new(alphabet: &Alphabet, set_apart: &[u32]) -> Self {
        let mut symbols: IdVec<Column, Symbol> = alphabet.symbols().collect();
        let mut ranges: Vec<(u32, Column)> = alphabet
            .runs
            .iter()
            .map(|&(start, symbol)| (start, Column::new(symbol.index())))
            .collect();
        let mut apart = Vec::new();
        for &character in set_apart {
            let column = symbols.push(alphabet.symbol_of(character));
            let following = ranges[ranges.partition_point(|range| range.0 <= character + 1) - 1].1;
            let covered = ranges.partition_point(|range| range.0 < character)
                ..ranges.partition_point(|range| range.0 <= character + 1);
            ranges.splice(covered, [(character, column), (character + 1, following)]);
            apart.push(column);
        }
        let utf8 = alphabet.unit == Unit::Char;
        let look_classes = symbols.iter().map(|&symbol| alphabet.look_classes[symbol]).collect();
        let mut columns = Self {
            utf8,
            symbols,
            look_classes,
            narrow: Vec::new(),
            ranges,
            wide: Vec::new(),
            apart,
        };
        columns.narrow = (0..if utf8 { 0x80 } else { 0x100 })
            .map(|byte| columns.ranges_over(byte, byte)[0].1)
            .collect();
        if utf8 {
            columns.wide = columns.within(0x80, char::MAX.into());
        }
        columns
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// The ranges that hold any of the characters from `first` to `last`.
    pub fn ranges_over(&self, first: u32, last: u32) -> &[(u32, Column)] {
        let after = |character| self.ranges.partition_point(|range| range.0 <= character);
        &self.ranges[after(first) - 1..after(last)]
    }

    /// The columns of the characters whose first byte is `byte`. There are none if no character starts with it.
    pub(crate) fn starting_with(&self, byte: u8) -> Vec<Column> {
        if let Some(&column) = self.narrow.get(usize::from(byte)) {
            return vec![column];
        }
        let (bits, shift, least) = match byte {
            0xC2..=0xDF => (byte & 0x1F, 6, 0x80),
            0xE0..=0xEF => (byte & 0x0F, 12, 0x800),
            0xF0..=0xF4 => (byte & 0x07, 18, 0x1_0000),
            _ => return Vec::new(),
        };
        let first = u32::from(bits) << shift;
        self.within(first.max(least), first + (1 << shift) - 1)
    }

    /// The columns of the characters from `first` to `last`, without repeats.
    fn within(&self, first: u32, last: u32) -> Vec<Column> {
        let mut present = IdVec::<Column, bool>::filled(false, self.len());
        for &(_, column) in self.ranges_over(first, last) {
            present[column] = true;
        }
        present.ids().filter(|&column| present[column]).collect()
    }
}
