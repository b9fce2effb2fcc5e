//! The search for a closer takes linear time, however long the closer and however a stream is cut.

use lexgen::Lexer;
use lexgen::stream::Feed;
use lexgen_runtime::__private::take_search_steps;

#[derive(Lexer, Debug, PartialEq)]
enum Token {
    #[regex("<(?<tag>[ab]+)>", until = "{tag}")]
    Long,
}

/// The steps for a slice and for a stream of single bytes, each over the length of the token.
fn steps_per_byte(tag: &str, near_miss: &str) -> [usize; 2] {
    let text = format!("<{tag}>{}-{tag}", near_miss.repeat(8));
    take_search_steps();
    assert!(Token::lexer(&text).spanned().eq([(Ok(Token::Long), 0..text.len())]));
    let in_slice = take_search_steps();

    let (mut feed, mut count) = (Feed::<Token>::new(), 0);
    for byte in text.bytes() {
        feed.push(&[byte]);
        count += usize::from(feed.next_token().is_some());
    }
    assert_eq!((count, feed.span()), (1, 0..text.len()));
    [in_slice, take_search_steps()].map(|steps| steps.div_ceil(text.len()))
}

#[test]
fn near_misses_cost_a_few_steps_a_byte() {
    for length in [7, 100, 3000] {
        let (run, pairs) = ("a".repeat(length), "ab".repeat(length));
        for (tag, near_miss) in [
            (format!("{run}b{run}"), format!("{run}{run}")),
            (format!("ab{run}"), run.clone()),
            (format!("{run}ba"), run.clone()),
            (format!("{run}a"), format!("{run}b")),
            (format!("{pairs}a"), format!("{pairs}b")),
        ] {
            let steps = steps_per_byte(&tag, &near_miss);
            let most = if length < 16 { 40 } else { 8 };
            assert!(steps.iter().all(|steps| (1..=most).contains(steps)), "{length}: {steps:?}");
        }
    }
}
