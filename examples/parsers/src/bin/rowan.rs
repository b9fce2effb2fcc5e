//! Builds a rowan tree of the lists in the first argument. It keeps every byte, even of bad input.

use lexgen::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// One enum serves for tokens and nodes, as a variant needs no rule. Nothing is skipped.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u16)]
enum Kind {
    #[regex(r"\s+")]
    Whitespace,
    #[regex(";.*")]
    Comment,
    #[regex(r"[\w+*-]+")]
    Atom,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(error)]
    Error,

    List,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::*;
        [Whitespace, Comment, Atom, Open, Close, Error, List, Root][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

fn parse(source: &str) -> SyntaxNode<Kind> {
    let mut builder = GreenNodeBuilder::new();
    builder.start_node(Kind::kind_to_raw(Kind::Root));
    let mut open_lists = 0;
    for (kind, span) in Kind::lexer(source).spanned() {
        let kind = kind.unwrap_or(Kind::Error);
        if kind == Kind::Open {
            builder.start_node(Kind::kind_to_raw(Kind::List));
            open_lists += 1;
        }
        // The glue: rowan takes each token's kind and text.
        builder.token(Kind::kind_to_raw(kind), &source[span]);
        if kind == Kind::Close && open_lists > 0 {
            builder.finish_node();
            open_lists -= 1;
        }
    }
    (0..=open_lists).for_each(|_| builder.finish_node());
    SyntaxNode::new_root(builder.finish())
}

fn main() {
    let source = std::env::args_os().nth(1).unwrap_or("(+ 1 (* x 2)) ; a sum".into());
    print!("{:#?}", parse(&source.to_string_lossy()));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_has_every_kind_in_its_place() {
        let tree = format!("{:#?}", parse("(a €);b"));
        let expected = [
            "Root@0..9",
            "  List@0..7",
            "    Open@0..1 \"(\"",
            "    Atom@1..2 \"a\"",
            "    Whitespace@2..3 \" \"",
            "    Error@3..6 \"€\"",
            "    Close@6..7 \")\"",
            "  Comment@7..9 \";b\"",
        ];
        assert_eq!(tree.lines().collect::<Vec<_>>(), expected);
    }

    #[test]
    fn no_text_is_lost() {
        for source in ["", "((a", "a)) (", "\0'é\r\n; ("] {
            assert_eq!(parse(source).text(), source);
        }
    }
}
