//! Longest matches, backing up, ties and the extent of errors.

use crate::support::expect;

#[test]
fn two_word_keyword_abandoned_halfway() {
    on_both_back_ends! {
        enum Token {
            #[regex("group")] Group,
            #[regex("group by")] GroupBy,
            #[regex("[a-z]+")] Word,
            #[regex("[ ]+")] Gap,
        }
        expect::<Token>(
            "group bx group by group b",
            "Group 0..5, Gap 5..6, Word 6..8, Gap 8..9, GroupBy 9..17, Gap 17..18, Group 18..23, Gap 23..24, Word 24..25",
        );
    }
}

#[test]
fn the_newest_accept_replaces_older_ones() {
    on_both_back_ends! {
        enum Token {
            #[regex("#")] Hash,
            #[regex("#!")] Bang,
            #[regex("#!strict")] Pragma,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>(
            "#!str#!strict#s",
            "Bang 0..2, Word 2..5, Pragma 5..13, Hash 13..14, Word 14..15",
        );
    }
}

#[test]
fn backing_out_of_a_loop() {
    on_both_back_ends! {
        enum Token {
            #[regex("z+!")] Cheer,
            #[regex("z")] Zed,
        }
        expect::<Token>("zzz", "Zed 0..1, Zed 1..2, Zed 2..3");
        expect::<Token>("zz!z", "Cheer 0..3, Zed 3..4");
    }
}

#[test]
fn optional_tail_started_but_not_finished() {
    on_both_back_ends! {
        enum Token {
            #[regex(r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?")] Qty,
            #[regex("[a-z]+")] Word,
            #[regex(r"\+")] Plus,
        }
        expect::<Token>("12ex7.5e+", "Qty 0..2, Word 2..4, Qty 4..7, Word 7..8, Plus 8..9");
        expect::<Token>("3e+4", "Qty 0..4");
    }
}

#[test]
fn unclosed_comment_falls_back_with_the_right_span() {
    on_both_back_ends! {
        enum Token {
            #[regex(r"\{")] Curly,
            #[regex(r"\{-([^-]|-+[^-}])*-+\}")] Note,
            #[regex("-")] Dash,
            #[regex("[a-z]+")] Word,
            #[regex("[ ]+")] Gap,
        }
        expect::<Token>("{-- hi", "Curly 0..1, Dash 1..2, Dash 2..3, Gap 3..4, Word 4..6");
        expect::<Token>("{- a --}{", "Note 0..8, Curly 8..9");
    }
}

#[test]
fn alternation_is_longest_not_first() {
    on_both_back_ends! {
        enum Token {
            #[regex("=|=+>")] Arrow,
        }
        expect::<Token>("===>==", "Arrow 0..4, Arrow 4..5, Arrow 5..6");
    }
}

#[test]
fn loop_whose_body_can_be_empty() {
    on_both_back_ends! {
        enum Token {
            #[regex(r"\|(x*y?)*\|")] Cell,
            #[regex("n()*")] Nil,
        }
        expect::<Token>("|xxyx|n|x", "Cell 0..6, Nil 6..7, error 7..9");
    }
}

#[test]
fn unicode_identifier_beside_a_keyword() {
    on_both_back_ends! {
        enum Token {
            #[regex("bind")] Bind,
            #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
            #[regex("[ ]+")] Gap,
        }
        expect::<Token>(
            "bind bindé 変数1",
            "Bind 0..4, Gap 4..5, Name 5..11, Gap 11..12, Name 12..19",
        );
    }
}

#[test]
fn counted_repetition_counts_characters() {
    on_both_back_ends! {
        enum Token {
            #[regex(r"\p{L}{1,12}")] Chunk,
        }
        expect::<Token>("αβγδεζηθικλμνξ", "Chunk 0..24, Chunk 24..28");
    }
}

#[test]
fn errors_end_on_character_boundaries() {
    on_both_back_ends! {
        enum Token {
            #[regex("[a-z]+")] Word,
            #[regex("♪")] Tune,
        }
        expect::<Token>("a♫🚀♪", "Word 0..1, error 1..4, error 4..8, Tune 8..11");
    }
}

#[test]
fn an_error_covers_the_prefix_that_could_have_matched() {
    on_both_back_ends! {
        enum Token {
            #[regex(r#""[^"\n]*""#)] Text,
            #[regex("[a-z]+")] Word,
            #[regex(r"\n")] Eol,
        }
        expect::<Token>("a\"open\nb", "Word 0..1, error 1..6, Eol 6..7, Word 7..8");
        expect::<Token>("\"", "error 0..1");
    }
}

#[test]
fn leftover_input_is_an_error_empty_input_is_not() {
    on_both_back_ends! {
        enum Token {
            #[regex("HALT")] Halt,
        }
        expect::<Token>("go", "error 0..1, error 1..2");
        expect::<Token>("HALTHA", "Halt 0..4, error 4..6");
        expect::<Token>("", "");
    }
}

#[test]
fn nul_is_data() {
    on_both_back_ends! {
        enum Token {
            #[regex("[a-z]+")] Word,
            #[regex(r"\x00")] Nul,
        }
        expect::<Token>("a\0b\0", "Word 0..1, Nul 1..2, Word 2..3, Nul 3..4");
    }
}

#[test]
fn line_comment_needs_no_opt_in() {
    on_both_back_ends! {
        enum Token {
            #[regex(";;.*")] Aside,
            #[regex(r"\n")] Eol,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>("a;;b;;\nc", "Word 0..1, Aside 1..6, Eol 6..7, Word 7..8");
    }
}

#[test]
fn the_narrower_rule_wins_a_tie_wherever_it_is_listed() {
    on_both_back_ends! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("[a-z0-9]+")] Name,
            #[regex("[0-9]+")] Int,
            #[token("let")] Let,
            #[token("0")] Zero,
        }
        expect::<Token>(
            "let lets 42 0 4x",
            "Let 0..3, Name 4..8, Int 9..11, Zero 12..13, Name 14..16",
        );
    }
}

#[test]
fn partly_overlapping_rules_the_first_listed_wins() {
    on_both_back_ends! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("[0-9a-f]+")] Hex,
            #[regex("[a-z]+")] Word,
        }
        expect::<Token>("cafe cafes c4", "Hex 0..4, Word 5..10, Hex 11..13");
    }
}

#[test]
fn priority_settles_a_tie_and_never_beats_length() {
    on_both_back_ends! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("[0-9a-f]+")] Hex,
            #[regex("[a-z]+", priority = 3)] Word,
        }
        expect::<Token>("cafe cafe1", "Word 0..4, Hex 5..10");
    }
}

#[test]
fn case_folding() {
    on_both_back_ends! {
        #[lexer(skip " +")]
        enum Token {
            #[token("link", ignore(case))] Link,
            #[token("kind", ignore(ascii_case))] Kind,
            #[regex(r"\p{L}+")] Name,
        }
        expect::<Token>(
            "LiNK lin\u{212A} KIND \u{212A}ind",
            "Link 0..4, Link 5..11, Kind 12..16, Name 17..23",
        );
    }
}

#[test]
fn variants_named_like_prelude_items() {
    on_both_back_ends! {
        enum Token {
            #[token("bad")] Error,
            #[token("nil")] None,
            #[token("yes")] Ok,
            #[token("e")] Err,
            #[token("i")] Item,
        }
        expect::<Token>("nilyesbadei", "None 0..3, Ok 3..6, Error 6..9, Err 9..10, Item 10..11");
    }
}
