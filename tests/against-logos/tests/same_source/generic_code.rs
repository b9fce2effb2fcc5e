//! What code that is generic over `Logos` may assume of a lexer.

for_both! {
    use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

    use api::{Lexer, Logos, SpannedIter};

    /// `a*b` can read far and then fail, so lexgen's lexer needs its failure memo.
    #[derive(Logos, Clone)]
    #[logos(crate = api, skip " ")]
    enum Token<'s> {
        #[token("a")]
        A,
        #[regex("a+b")]
        Run(&'s str),
    }

    #[derive(Logos)]
    #[logos(crate = api)]
    enum Digit {
        #[regex("[0-9]")]
        Any,
    }

    fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: T) -> T {
        value
    }

    #[test]
    fn a_lexer_has_the_auto_traits_of_its_source_and_extras() {
        fn count<'s, K: Logos<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
            let lexer: Lexer<'s, K> = has_auto_traits(K::lexer(text));
            let spanned: SpannedIter<'s, K> = has_auto_traits(lexer.spanned());
            std::thread::scope(|scope| {
                scope.spawn(|| catch_unwind(|| spanned.count()).unwrap()).join().unwrap()
            })
        }
        assert_eq!((count::<Token>("aa aab"), count::<Digit>("12")), (3, 2));
    }

    #[test]
    fn a_lexer_may_be_dropped_after_its_input() {
        fn is_valid<K: for<'s> Logos<'s, Source = str, Extras = ()>>(text: &str) -> bool {
            let local = text.to_owned();
            let mut spanned;
            let shorter = local.clone();
            spanned = K::lexer(&shorter).spanned();
            spanned.all(|(item, _)| item.is_ok()) && K::lexer(&local).all(|item| item.is_ok())
        }
        assert_eq!((is_valid::<Digit>("12"), is_valid::<Digit>("1a")), (true, false));
    }

    #[test]
    fn a_lexer_of_borrowing_tokens_may_be_dropped_after_its_input() {
        trait Language {
            type Token<'s>: Logos<'s, Source = str, Extras = ()>;
        }
        impl Language for () {
            type Token<'s> = Token<'s>;
        }
        fn first<L: Language>(text: &str) -> bool {
            let mut lexer;
            let local = text.to_owned();
            lexer = L::Token::lexer(&local);
            lexer.next().is_some_and(|item| item.is_ok())
        }
        assert!(first::<()>("ab") && !first::<()>("b"));
        assert!(matches!(Token::lexer("ab").next(), Some(Ok(Token::Run("ab")))));
    }
}
