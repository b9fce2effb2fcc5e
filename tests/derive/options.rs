//! Options of rules and of the enum that change what matches.

use lexgen::Lexer;

use crate::support::{expand, expect};

#[test]
fn bytes() {
    on_both_back_ends! {
        #[lexer(utf8 = false, skip b"\0+")]
        enum Token<'s> {
            #[token(b"\xCA\xFE.")] Magic,
            #[regex(b"[\x80-\x8F]+")] High(&'s [u8]),
            #[regex(r"(?-u)\xFF.")] Escape,
            #[regex("[é変]+")] Text,
        }
        expect::<Token>(b"\xCA\xFE.\0\x80\x8F\xFF\xFE", "Magic 0..3, High([128, 143]) 4..6, Escape 6..8");
        expect::<Token>("é変è".as_bytes(), "Text 0..5, error 5..6, error 6..7");
        expect::<Token>(b"\xCA\xFEx", "error 0..2, error 2..3");
    }
}

#[test]
fn byte_strings_that_are_utf8_work_on_text() {
    on_both_back_ends! {
        enum Token {
            #[token(b"\xC3\xA9")] Accent,
            #[regex(br"\w+")] AsciiWord,
        }
        expect::<Token>("aéü", "AsciiWord 0..1, Accent 1..3, error 3..5");
    }
}

#[test]
fn a_token_is_never_a_pattern() {
    on_both_back_ends! {
        enum Token {
            #[token("a.")] Dot,
            #[token("(?&a)")] Reference,
            #[token(r"\d")] Digit,
            #[token("a a#.")] Spaced,
            #[regex(r"(?x) d \. a  # a comment")] Verbose,
            #[regex(r"\.a")] Escaped,
        }
        expect::<Token>(r"a.(?&a)\da a#.d.a.a", "Dot 0..2, Reference 2..7, Digit 7..9, Spaced 9..14, Verbose 14..17, Escaped 17..19");
        expect::<Token>("ax1", "error 0..1, error 1..2, error 2..3");
    }
}

#[test]
fn subpatterns_are_groups_in_any_order() {
    on_both_back_ends! {
        #[lexer(skip " ", subpattern pair = "(?&bit)(?&bit)", subpattern bit = "0|x")]
        enum Token {
            #[regex("a(?&pair)+")] Exact,
            #[regex("b(?&pair)", ignore(case))] Folded,
            #[regex(r"\(?&bit\)")] NoReference,
        }
        expect::<Token>("a0xx0 BX0 &bit) aX", "Exact 0..5, Folded 6..9, NoReference 10..15, error 16..17, error 17..18");
    }
}

#[test]
fn ignoring_case_covers_the_whole_rule() {
    on_both_back_ends! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("1[^k]", ignore(ascii_case))] NotK,
            #[regex("2[a-zé]+", ignore(ascii_case), except = "2no")] Ascii,
            #[token("3é", ignore(case), followed_by = "x")] Unicode,
            #[regex("(?s).", priority = 0)] Any,
        }
        expect::<Token>("1K 1\u{212A}", "Any 0..1, Any 1..2, NotK 3..7");
        expect::<Token>("2aKé 2É 2NO", "Ascii 0..5, Any 6..7, Any 7..9, Ascii 10..12, Any 12..13");
        expect::<Token>("3ÉX", "Unicode 0..3, Any 3..4");
    }
}

#[test]
fn set_operators_repeat_and_nest() {
    on_both_back_ends! {
        #[lexer(skip " ", subpattern name("[a-z]+", except = "if", except = "do"))]
        #[lexer(subpattern short("(?&name)", and = "..?"))]
        enum Token {
            #[regex("(?&short)(,(?&short))+;")] List,
            #[regex("[a-z,;]+")] Other,
        }
        expect::<Token>("a,is,d; a,if; do,a; abc,d;", "List 0..7, Other 8..13, Other 14..19, Other 20..26");
    }
}

#[test]
fn unreachable_rules_and_greedy_dots_can_be_allowed() {
    on_both_back_ends! {
        #[lexer(allow(unreachable))]
        enum Token {
            #[regex("a.*", allow_greedy = true)] First,
            #[regex("a.*")] Second,
        }
        expect::<Token>("abc", "First 0..3");
    }
}

#[test]
fn the_error_and_end_variants_may_have_rules_too() {
    on_both_back_ends! {
        enum Token {
            #[lexer(error)] #[token("!")] Junk,
            #[lexer(end)] #[token("\0")] End,
            #[token("no", |_| false)] Never,
        }
        expect::<Token>("!n\0no", "Junk 0..1, Junk 1..2, End 2..3, Rejected 3..5, End 5..5");
    }
}

#[test]
fn kind_names() {
    #[derive(Lexer)]
    enum Token {
        #[token(")")]
        Close,
        #[token("\n")]
        Newline,
        #[regex("[0-9]+", |_| 0)]
        IntLiteral(#[expect(dead_code)] u8),
        #[token("<")]
        #[token(">")]
        HTMLBracket,
        #[regex("[a-z]+")]
        #[lexer(name = "a name")]
        Ident,
        #[lexer(end)]
        #[expect(non_camel_case_types)]
        END_OF_UTF8,
    }
    let names: Vec<_> = Token::lexer(")\n1<a").map(|token| token.unwrap().kind_name()).collect();
    assert_eq!(names, ["`)`", r"`\n`", "int literal", "html bracket", "a name", "end of utf8"]);
}

#[test]
fn the_same_enum_gives_the_same_code() {
    let seed = 11;
    for number in 0..16 {
        let backend = ["match", "table"][number / 2 % 2];
        let source = lexgen_oracle::Grammar::random(seed, number).to_enum(backend);
        let code = expand(&source).to_string();
        assert!(!code.contains("compile_error"), "{source}\n{code}");
        assert!(!code.contains("unsafe"), "{source}");
        // A new thread seeds the standard hash maps anew.
        let again = std::thread::spawn(move || expand(&source).to_string());
        assert!(code == again.join().unwrap(), "grammar {number} gave two different scanners");
    }
}
