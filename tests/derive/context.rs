//! Lazy rules, look-ahead, anchors, set operators and modes.

use crate::support::expect;

#[test]
fn a_lazy_rule_stops_at_the_first_terminator() {
    on_both_back_ends! {
        enum Token {
            #[regex("(?s)<%.*?%>")] Tag,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>("<%a%>b<%c\n%>", "Tag 0..5, Word 5..6, Tag 6..12");
    }
}

#[test]
fn a_greedy_tail_after_a_lazy_part_stays_greedy() {
    on_both_back_ends! {
        enum Token {
            #[regex("<.*?>[0-9]+")] Tag,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>("<a>b>123x<>4", "Tag 0..8, Word 8..9, Tag 9..12");
    }
}

#[test]
fn trailing_dot_float_against_range_and_method_call() {
    on_both_back_ends! {
        enum Token {
            #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")] Real,
            #[regex("[0-9]+")] Int,
            #[token("..")] Range,
            #[token(".")] Dot,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>(
            "3..4.x5.",
            "Int 0..1, Range 1..3, Int 3..4, Dot 4..5, Word 5..6, Real 6..8",
        );
    }
}

#[test]
fn context_of_any_length_is_not_consumed() {
    on_both_back_ends! {
        #[lexer(skip r"\s+")]
        enum Token {
            #[regex("[a-z]+")] Word,
            #[regex("[a-z]+", followed_by = r"\s*:")] Label,
            #[token(":")] Colon,
        }
        expect::<Token>("top \n:go", "Label 0..3, Colon 5..6, Word 6..8");
    }
}

#[test]
fn line_start_and_end_of_input() {
    on_both_back_ends! {
        enum Token {
            #[regex(r"(?m)^%[^\n]*(\n|\z)")] Remark,
            #[token("%")] Percent,
            #[regex("[a-z]+")] Word,
            #[token("\n")] Eol,
        }
        expect::<Token>(
            "%a\nk%b\n%c",
            "Remark 0..3, Word 3..4, Percent 4..5, Word 5..6, Eol 6..7, Remark 7..9",
        );
    }
}

#[test]
fn word_boundary() {
    on_both_back_ends! {
        #[lexer(skip " +")]
        enum Token {
            #[regex(r"[0-9]+\b")] Int,
            #[regex("[0-9]")] Digit,
            #[regex(r"\p{L}+")] Word,
        }
        expect::<Token>("42 7é 99", "Int 0..2, Digit 3..4, Word 4..6, Int 7..9");
    }
}

#[test]
fn difference_a_comment_that_holds_no_terminator() {
    on_both_back_ends! {
        #[lexer(subpattern body("(?s).*", except = r"(?s).*\*/.*"))]
        enum Token {
            #[regex(r"/\*(?&body)\*/")] Comment,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>("/* a **/x/*/*/", "Comment 0..8, Word 8..9, Comment 9..14");
    }
}

#[test]
fn intersection() {
    on_both_back_ends! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("[a-z0-9]+")] Word,
            #[regex("[a-z0-9]+", and = ".*[0-9].*", except = "[0-9]+")] Mixed,
        }
        expect::<Token>("a1b abc 123", "Mixed 0..3, Word 4..7, Word 8..11");
    }
}

#[test]
fn string_interpolation_on_the_mode_stack() {
    on_both_back_ends! {
        #[lexer(modes(Code, Text), skip " +")]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("`", push = Text)] Open,
            #[token("}", pop)] EndHole,
            #[regex("[^`$]+", mode = Text)] Chars,
            #[token("${", mode = Text, push = Code)] Hole,
            #[token("`", mode = Text, pop)] Close,
        }
        expect::<Token>(
            "` a ${ x`y`}` z",
            "Open 0..1, Chars 1..4, Hole 4..6, Name 7..8, Open 8..9, Chars 9..10, Close 10..11, EndHole 11..12, Close 12..13, Name 14..15",
        );
    }
}

#[test]
fn popping_the_last_mode_is_an_error_and_scanning_goes_on() {
    on_both_back_ends! {
        #[lexer(modes(Code))]
        enum Token {
            #[token("{", push = Code)] Open,
            #[token("}", pop)] Close,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>("{}}a", "Open 0..1, Close 1..2, ModeUnderflow 2..3, Word 3..4");
    }
}

#[test]
fn catch_all_and_end_tokens() {
    on_both_back_ends! {
        enum Token {
            #[regex("[a-z]+")] Word,
            #[lexer(error)] Junk,
            #[lexer(end)] End,
        }
        expect::<Token>("a?b", "Word 0..1, Junk 1..2, Word 2..3, End 3..3");
        expect::<Token>("", "End 0..0");
    }
}
