//! Groups stand where the regex crate puts them. `build.rs` writes the scanners.
//!
//! `LEXGEN_SEED` chooses other patterns, and `LEXGEN_GRAMMARS` how many, up to 100.

use fastrand::Rng;
use lexgen::stream::{Feed, StreamLexer, Streamable};
use lexgen::{Error, Lexer, Scanner, Span};
use regex::bytes::Regex;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

const NAMES: [&str; 4] = ["g0", "g1", "g2", "g3"];
const INPUTS: usize = 40;

/// By name. Groups that the pattern lacks may be left out at the end.
type Groups = Vec<Option<Span>>;
/// The span of a token, and its groups.
type Found = Vec<(Span, Groups)>;

trait WithGroups: StreamLexer {
    const ALL_MODES: &[Self::StreamMode];

    fn groups(self) -> Groups;
}

/// Moves the end of the match first, which must not move the groups.
fn read_groups<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Groups {
    let length = scanner.span().len();
    scanner.give_back(length);
    let spans = NAMES.map(|name| scanner.group_span(name));
    scanner.bump(length);
    for (name, span) in NAMES.iter().zip(&spans) {
        let (token, start) = (scanner.slice().as_ref(), scanner.span().start);
        let text = span.as_ref().map(|span| &token[span.start - start..span.end - start]);
        assert_eq!(scanner.group(name).map(AsRef::as_ref), text);
    }
    spans.to_vec()
}

/// Matches a pattern against a whole token, with the characters around it in view.
struct Oracle {
    /// By whether a character comes before the token, and whether one comes after.
    regexes: [[Regex; 2]; 2],
    is_bytes: bool,
}

impl Oracle {
    fn new(pattern: &str, is_bytes: bool) -> Self {
        let sides = ["", if is_bytes { "(?s-u:.)" } else { "(?s:.)" }];
        let regex = |before, after| Regex::new(&format!(r"\A{before}(?:{pattern}){after}\z"));
        Self { regexes: sides.map(|b| sides.map(|a| regex(b, a).unwrap())), is_bytes }
    }

    fn groups(&self, input: &[u8], token: Span) -> Groups {
        let is_boundary =
            |&at: &usize| self.is_bytes || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let from = (0..token.start).rfind(is_boundary);
        let to = (token.end + 1..=input.len()).find(is_boundary);
        let regex = &self.regexes[usize::from(from.is_some())][usize::from(to.is_some())];
        let seen = from.unwrap_or(token.start)..to.unwrap_or(token.end);
        let captures = regex.captures(&input[seen.clone()]).expect("the token matches its rule");
        let span =
            |name| captures.name(name).map(|it| seen.start + it.start()..seen.start + it.end());
        NAMES.map(span).to_vec()
    }
}

fn padded(token: impl WithGroups) -> Groups {
    let mut groups = token.groups();
    groups.resize(NAMES.len(), None);
    groups
}

fn scan<'s, T: Lexer<'s, Extras = ()> + WithGroups>(input: &'s T::Source, mode: usize) -> Found {
    let mut scanner = T::lexer(input);
    scanner.switch_mode(T::MODES[mode]);
    scanner.spanned().filter_map(|(item, span)| Some((span, padded(item.ok()?)))).collect()
}

fn stream<T>(mut input: &[u8], mode: usize, rng: &mut Rng) -> Found
where
    T: Streamable<Extras = (), Error = Error> + WithGroups,
{
    let (mut feed, mut found) = (Feed::<T>::new().callback_lookahead(rng.usize(1..3)), Vec::new());
    feed.switch_mode(T::ALL_MODES[mode]);
    loop {
        let chunk = input.split_off(..input.len().min(rng.usize(1..5))).unwrap();
        if chunk.is_empty() {
            feed.finish()
        } else {
            feed.push(chunk)
        }
        while let Some(item) = feed.next_token() {
            found.extend(item.unwrap().ok().map(|token| (feed.span(), padded(token))));
        }
        if chunk.is_empty() {
            return found;
        }
    }
}

/// Short inputs over a few characters each, so that most patterns match often.
fn random_input(rng: &mut Rng, is_bytes: bool) -> Vec<u8> {
    const PIECES: [&str; 12] =
        ["a", "b", "-", "é", "\n", "A", "k", "ж", "\u{212A}", " ", "~", "ab"];
    let mut pieces = vec![&b"a"[..], b"b"];
    pieces.extend((0..rng.u32(..7)).map(|_| PIECES[rng.usize(..PIECES.len())].as_bytes()));
    if is_bytes && rng.bool() {
        pieces.push(b"\xFF");
    }
    (0..rng.u32(1..60)).flat_map(|_| pieces[rng.usize(..pieces.len())]).copied().collect()
}

type Way = (&'static str, fn(&[u8], usize, &mut Rng) -> Found);

fn compare(patterns: &[&str], is_bytes: bool, ways: [Way; 4]) {
    let (mut rng, mut tokens, mut matched) = (Rng::with_seed(SEED), 0, 0);
    for (number, pattern) in patterns.iter().enumerate() {
        let (oracle, before) = (Oracle::new(pattern, is_bytes), tokens);
        for _ in 0..INPUTS {
            let input = random_input(&mut rng, is_bytes);
            let mut expected = ways[0].1(&input, 2 * number, &mut rng);
            for (span, groups) in &mut expected {
                // A leading `~` is kept text, as no pattern's match starts with one.
                let kept = input[span.clone()].iter().take_while(|&&byte| byte == b'~').count();
                *groups = oracle.groups(&input, span.start + kept..span.end);
            }
            tokens += expected.len();
            for (way, run) in ways {
                for (reader, mode) in [("fields", 2 * number), ("a callback", 2 * number + 1)] {
                    let shown = input.escape_ascii();
                    let found = run(&input, mode, &mut rng);
                    assert_eq!(found, expected, "{pattern} on \"{shown}\", {way}, for {reader}");
                }
            }
        }
        matched += usize::from(tokens > before);
    }
    assert!(4 * matched >= 3 * patterns.len(), "only {matched} patterns ever matched");
    assert!(tokens >= 50 * patterns.len(), "only {tokens} tokens were compared");
}

#[test]
fn in_text() {
    fn text(input: &[u8]) -> &str {
        str::from_utf8(input).unwrap()
    }
    let ways: [Way; 4] = [
        ("match arms", |input, mode, _| scan::<TextMatch>(text(input), mode)),
        ("tables", |input, mode, _| scan::<TextTable>(text(input), mode)),
        ("match arms in a stream", stream::<TextMatch>),
        ("tables in a stream", stream::<TextTable>),
    ];
    compare(TEXT, false, ways);
}

#[test]
fn in_bytes() {
    let ways: [Way; 4] = [
        ("match arms", |input, mode, _| scan::<BytesMatch>(input, mode)),
        ("tables", |input, mode, _| scan::<BytesTable>(input, mode)),
        ("match arms in a stream", stream::<BytesMatch>),
        ("tables in a stream", stream::<BytesTable>),
    ];
    compare(BYTES, true, ways);
}
