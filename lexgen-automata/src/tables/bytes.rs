//! The byte strings that tables are made of.

use lexgen_tables::{Field, Numbers, Writer};

#[derive(Default)]
pub struct Bytes(pub Vec<u8>);

impl Field for Bytes {
    type View<'t> = &'t [u8];

    fn view(&self) -> &[u8] {
        &self.0
    }

    fn write(&self, writer: &mut dyn Writer) {
        writer.bytes(&self.0);
    }
}

/// As narrow as the values allow.
pub(super) fn numbers(values: &[usize]) -> Numbers<Bytes> {
    // Iterator adaptors cost several calls an item in the unoptimised derive.
    let (mut bits, mut at) = (0, 0);
    while at < values.len() {
        bits |= values[at];
        at += 1;
    }
    let width = match bits {
        0..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    };
    let mut bytes = vec![0; values.len() * width];
    let (slice, mut at) = (bytes.as_mut_slice(), 0);
    while at < slice.len() {
        slice[at] = (values[at / width] >> (8 * (at % width))) as u8;
        at += 1;
    }
    Numbers { width: width as u8, bytes: Bytes(bytes) }
}
