//! A keyword that ignores case beats a rule that matches each of its words in some case.

use lexgen::Lexer;

use crate::support::expect;

#[test]
fn in_every_spelling() {
    on_both_back_ends! {
        #[lexer(skip " ", subpattern join = "(?i)inner|cross", subpattern kelvin = "kelvin")]
        enum T {
            #[regex("[a-z_]+")] Name,
            #[token("select", ignore(case))] Option,
            #[token("from", ignore(ascii_case))] Ascii,
            #[regex("(?i)ask")] Flag,
            #[regex("(?i:as|desc(ending)?)")] Choice,
            #[regex("(?&join)")] Inside,
            #[regex("_(?&kelvin)", ignore(case))] Outside,
            #[regex(r"(?i)set\b")] Bounded,
        }
        expect::<T>("select SELECT ſelect", "Option 0..6, Option 7..13, Option 14..21");
        expect::<T>("from ask selects", "Ascii 0..4, Flag 5..8, Name 9..16");
        expect::<T>("as desc descending", "Choice 0..2, Choice 3..7, Choice 8..18");
        expect::<T>("cross _kelvin set", "Inside 0..5, Outside 6..13, Bounded 14..17");
    }
}

#[test]
fn with_other_letters_and_over_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", utf8 = false)]
    enum T {
        #[regex("[a-zA-Zα-ωå]+")]
        Name,
        // These also match the signs for ohm, micro, ångström and kelvin, and a final sigma.
        #[regex("ωμ|åk|σ|select", ignore(case))]
        Keyword,
    }
    let expected = "Keyword 0..4, Keyword 5..8, Keyword 9..11, Keyword 12..18, Name 19..23";
    expect::<T>("ωμ åk ς Select ωω".as_bytes(), expected);
}

#[test]
fn no_other_tie_changes() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("[a-z]+")]
        Name,
        #[token("null", ignore(case))]
        AnyCase,
        #[token("null")]
        Exact,
        #[regex("(?i)top|top-n")]
        WordOutside,
        #[regex("(?i)x[a-f]")]
        Class,
        #[regex("[oO][nN]")]
        Classes,
        #[regex("(?i:i)f")]
        Partly,
    }
    expect::<T>("null NULL", "Exact 0..4, AnyCase 5..9");
    expect::<T>("top xa on if", "Name 0..3, Name 4..6, Name 7..9, Name 10..12");
    expect::<T>("TOP XA ON If", "WordOutside 0..3, Class 4..6, Classes 7..9, Partly 10..12");
}

#[test]
fn an_exact_keyword_that_is_listed_first_wins() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("[a-zA-Z]+")]
        Name,
        #[regex("SELECT|FROM")]
        Upper,
        #[token("select", ignore(case))]
        Select,
        #[token("from", ignore(case))]
        From,
    }
    expect::<T>("SELECT FROM Select from", "Upper 0..6, Upper 7..11, Select 12..18, From 19..23");
}

#[test]
fn a_rule_that_loses_only_to_keywords_compiles() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("I[FN]")]
        Upper,
        #[token("if", ignore(case))]
        If,
        #[token("in", ignore(case))]
        In,
    }
    expect::<T>("IF in", "If 0..2, In 3..5");
}
