//! After random edits, a document has the tokens of a fresh scan, and has seldom made many of them.

use lexgen::Span;
use lexgen_oracle::{Inputs, Rng};
use lexgen_random::{Case, SEED, Work};

const EDITS: usize = 40;

/// A range of up to `most` bytes or a little more. One in four is near the start.
fn range(text: &[u8], is_utf8: bool, most: usize, rng: &mut Rng) -> Span {
    let is_boundary = |&at: &usize| !is_utf8 || !matches!(text.get(at), Some(0x80..0xC0));
    let boundary_from = |at: usize| (at.min(text.len())..).find(is_boundary).unwrap();
    let last = if rng.u32(..4) == 0 { text.len().min(200) } else { text.len() };
    let start = boundary_from(rng.usize(..=last));
    start..boundary_from(start + rng.usize(..=most))
}

/// Makes random edits to `text`, and takes half of them back.
fn edit(case: &Case, text: &[u8], inputs: &mut Inputs, rng: &mut Rng) -> Vec<Work> {
    let (mut document, mut work) = (case.document(text), Vec::new());
    let mut undo = None;
    for _ in 0..EDITS {
        let (range, new) = undo.take().filter(|_| rng.bool()).unwrap_or_else(|| {
            let most = [0, 0, 1, 1, 4, 4, 4, 300][rng.usize(..8)];
            let range = range(document.bytes(), !case.oracle.grammar.bytes, most, rng);
            let new = match rng.u32(..8) {
                0 => Vec::new(),
                // Nothing moves.
                1 => vec![b"\n a1"[rng.usize(..4)]; range.len()],
                2 => vec![b' '],
                _ => inputs.mixed(rng.usize(1..=most.max(1))),
            };
            (range, new)
        });
        let before = document.bytes().to_vec();
        undo = Some((range.start..range.start + new.len(), before[range.clone()].to_vec()));
        work.push(document.edit_and_compare(range.clone(), &new).unwrap_or_else(|difference| {
            let [before, new] = [&before, &new].map(|it| it.escape_ascii());
            panic!(
                "{}\ntext: b\"{before}\"\nafter b\"{new}\" at {range:?}: {difference}",
                case.document_enum()
            )
        }));
    }
    work
}

#[test]
fn after_each_edit_the_list_is_that_of_a_fresh_scan() {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let mut work = Vec::new();
    for number in 0..Case::count() {
        let case = Case::new(number);
        let mut rng = Rng::with_seed(SEED << 20 | number as u64);
        let mut choices = rng.fork();
        let mut inputs = Inputs::new(&case.oracle, &mut rng);
        for _ in 0..rounds {
            let looks_far = case.oracle.grammar.document_looks_far(number);
            let usual = inputs.mixed(if looks_far { 600 } else { 4000 });
            let done = edit(&case, &usual, &mut inputs, &mut choices);
            work.extend(done.into_iter().filter(|_| !looks_far));
            for text in [
                Vec::new(),
                inputs.mixed(250),
                inputs.with_long_tokens(1500),
                inputs.repetitive(300),
            ] {
                edit(&case, &text, &mut inputs, &mut choices);
            }
        }
    }
    // Some edits are large, and some change the modes or the brackets for good.
    let small = work.iter().filter(|work| work.done * 10 <= work.afresh).count();
    println!("{small} of {} edits made at most a tenth of the tokens", work.len());
    assert!(
        Case::count() < 16 || small * 5 > work.len() * 3,
        "only {small} edits of {}",
        work.len()
    );
}
