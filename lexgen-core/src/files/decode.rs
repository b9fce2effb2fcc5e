//! From the bytes that an editor saved to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const FILE_BYTES: u64 = 16 << 20;

pub(super) struct Decoded {
    pub(super) text: String,
    pub(super) stray_bytes: Vec<usize>,
}

pub(super) fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > FILE_BYTES {
        let megabytes = FILE_BYTES >> 20;
        return Err(io::Error::other(format!("it passes the limit of {megabytes} MiB in a spec")));
    }
    Ok(bytes)
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, _, ..] => {
            Err("it is in UTF-32, or is not text; save it as UTF-8".to_owned())
        }
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        // Every spec starts with ASCII, so UTF-16 is recognised even without a byte-order mark.
        [_, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0, _, ..] => from_utf16(bytes, u16::from_be_bytes),
        _ => Ok(from_utf8(bytes)),
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Decoded, String> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    match text {
        Ok(text) if odd.is_empty() => Ok(from_utf8(text.as_bytes())),
        _ => Err("it starts as UTF-16 but is not valid UTF-16; save it as UTF-8".to_owned()),
    }
}

fn from_utf8(mut bytes: &[u8]) -> Decoded {
    while let Some(rest) = bytes.strip_prefix("\u{FEFF}".as_bytes()) {
        bytes = rest;
    }
    // DOS editors end a file with Ctrl-Z.
    let bytes = with_line_feeds(bytes.strip_suffix(b"\x1A").unwrap_or(bytes));
    let mut decoded = Decoded { text: String::with_capacity(bytes.len()), stray_bytes: Vec::new() };
    for chunk in bytes.utf8_chunks() {
        decoded.text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            decoded.stray_bytes.push(decoded.text.len());
            decoded.text.push(byte.into());
        }
    }
    decoded
}

fn with_line_feeds(bytes: &[u8]) -> Vec<u8> {
    if !bytes.contains(&b'\n') {
        return bytes.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect();
    }
    let lines = bytes.split(|&byte| byte == b'\n').map(|mut line| {
        while let [rest @ .., b'\r'] = line {
            line = rest;
        }
        line
    });
    lines.collect::<Vec<_>>().join(&b'\n')
}
