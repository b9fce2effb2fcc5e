//! Builds a rowan tree of the lists in the first argument. It keeps every byte, even of bad input.

use lexgen::Lexer;
use lexgen::tokens::Kind as _;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// One enum serves for tokens and nodes, as a variant needs no rule. Nothing is skipped.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(brackets(Open, Close))]
enum Kind {
    #[regex(r"\s+")]
    #[lexer(trivia)]
    Whitespace,
    #[regex(";.*")]
    #[lexer(trivia)]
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
        Self::from_index(raw.0.into()).expect("the tree has only these kinds")
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.index() as u16)
    }
}

/// A list is a node if its brackets pair up. A stray bracket is only a token.
fn parse(source: &str) -> SyntaxNode<Kind> {
    let (list, raw) = (Kind::lexer(source).collect_list(), Kind::kind_to_raw);
    let mut builder = GreenNodeBuilder::new();
    builder.start_node(raw(Kind::Root));
    for index in 0..=list.len() {
        // The glue: rowan takes each token's kind and text.
        list.trivia(index).for_each(|(&kind, span)| builder.token(raw(kind), &source[span]));
        let Some(&kind) = list.tokens().get(index) else { break };
        let is_paired = list.partner(index).is_some();
        if is_paired && kind == Kind::Open {
            builder.start_node(raw(Kind::List));
        }
        builder.token(raw(kind), &source[list.span(index)]);
        if is_paired && kind == Kind::Close {
            builder.finish_node();
        }
    }
    builder.finish_node();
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
