//! The user's Rust, copied with a note of its line on every line, which rustc's errors then show.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::Parser;

use super::context::Context;
use crate::files::{Diagnostic, Edits};
use crate::frontend::flex::spelling::our_spelling;
use crate::frontend::flex::{Span, code};
use crate::frontend::rust_file::{self, is_mark, is_word};

const MUST_BE_RUST: &str = "; to generate a scanner, the code in a `.l` file must be Rust";

pub(super) struct Snippet<'a> {
    pub(super) context: &'a Context<'a>,
    span: Span,
    pub(super) tokens: TokenStream,
    /// The text, if comments that Rust would not take as C does had to be blanked out.
    mended: Option<String>,
    /// In offsets from the start of the snippet, as its tokens have them.
    pub(super) edits: Edits,
    /// A mistake that was found while editing.
    pub(super) fault: Option<(proc_macro2::Span, &'static str)>,
}

impl<'a> Snippet<'a> {
    pub(super) fn new(context: &'a Context<'a>, span: &Span) -> Result<Self, Vec<Diagnostic>> {
        let text = &context.file.text[span.clone()];
        let start = span.end - text.trim_start().len();
        let (text, span) = (text.trim(), start..start + text.trim().len());
        let mut mended = None;
        let tokens = rust_file::tokenize(text, start)
            .or_else(|_| rust_file::tokenize(mended.insert(code::without_c_comments(text)), start))
            .map_err(|error| vec![written_in_c(context, &span).unwrap_or(error)])?;
        let mut snippet =
            Self { context, span, tokens, mended, edits: Edits::default(), fault: None };
        if text.contains("include") {
            snippet.anchor_includes(snippet.tokens.clone());
        }
        Ok(snippet)
    }

    pub(super) fn text(&self) -> &'a str {
        &self.context.file.text[self.span.clone()]
    }

    pub(super) fn error(&self, at: proc_macro2::Span, message: &str) -> Vec<Diagnostic> {
        rust_file::diagnostics(syn::Error::new(at, message), self.span.start)
    }

    /// The fault, if there is one.
    pub(super) fn check(&self) -> Result<(), Vec<Diagnostic>> {
        self.fault.map_or(Ok(()), |(at, message)| Err(self.error(at, message)))
    }

    /// Parses the code as Rust, in which `BEGIN NAME;` may stand too.
    pub(super) fn parse<P: Parser>(&self, parser: P) -> Result<P::Output, Vec<Diagnostic>> {
        let tokens = self.tokens.clone();
        let tokens = if self.text().contains("BEGIN") { as_rust(tokens) } else { tokens };
        parser.parse2(tokens).map_err(|error| match written_in_c(self.context, &self.span) {
            Some(cause) => vec![cause],
            None => self.error(error.span(), &format!("{error}{MUST_BE_RUST}")),
        })
    }

    /// Makes `include_str!("x")` and its kin find an `x` beside the `.l` file.
    fn anchor_includes(&mut self, tokens: TokenStream) {
        let Some(folder) = &self.context.include_folder else { return };
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            if let [.., name, bang] = &tokens[..index]
                && ["include", "include_str", "include_bytes"].iter().any(|it| is_word(name, it))
                && is_mark(bang, '!')
                && let Ok(written) =
                    syn::parse2::<syn::LitStr>(group.stream().into_iter().take(1).collect())
                && let Some(path) = folder.join(written.value()).to_str()
                && std::path::Path::new(path).is_file()
            {
                self.edits.replace(written.span().byte_range(), format!("{path:?}"));
            }
            self.anchor_includes(group.stream());
        }
    }

    /// The edited code, each line indented by `indent` in place of the margin that all share.
    pub(super) fn finish(mut self, indent: &str) -> String {
        let mended = self.mended.take();
        let text = mended.as_deref().unwrap_or(self.text());
        let mut literals = Vec::new();
        collect_literals(self.tokens.clone(), &mut literals);
        let literal_before = |offset: usize| {
            literals[..literals.partition_point(|literal| literal.start < offset)].last()
        };
        let mut breaks: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset).collect();
        breaks.retain(|&end| literal_before(end).is_none_or(|literal| literal.end <= end));

        let line_after = |end: usize| text[end + 1..].split('\n').next().unwrap_or_default();
        let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let written = breaks.iter().map(|&end| line_after(end)).filter(|l| !l.trim().is_empty());
        let margin = written.map(margin_of).min().unwrap_or(0);
        for &end in breaks.iter().chain([&text.len()]) {
            let line = text[..end].rsplit('\n').next().unwrap_or_default();
            let is_doc = literal_before(end).is_some_and(|literal| {
                literal.end == end && text[literal.start..].starts_with('/')
            });
            let blanks = line.len() - line.trim_end().len();
            if !line.trim().is_empty() && !is_doc {
                let note = format!(" {}", self.context.line_note(self.span.start + end));
                self.edits.replace(end - blanks..end, note);
            }
            if end < text.len() {
                let next = line_after(end);
                let (cut, indent) =
                    if next.trim().is_empty() { (next.len(), "") } else { (margin, indent) };
                self.edits.replace(end..end + 1 + cut, format!("\n{indent}"));
            }
        }
        format!("{indent}{}\n", self.edits.apply(text))
    }
}

/// Tokens that syn can parse: `BEGIN NAME;` as `BEGIN(NAME);`, and a macro's `$name` as `name`.
pub(super) fn as_rust(tokens: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(tokens.into_iter().filter(|token| !is_mark(token, '$')));
    let mend = |(index, token): (usize, &TokenTree)| {
        let follows_begin = index > 0 && is_word(&tokens[index - 1], "BEGIN");
        let mut group = match token {
            TokenTree::Group(group) => Group::new(group.delimiter(), as_rust(group.stream())),
            _ if follows_begin && is_lone_operand(&tokens[index..]) => {
                Group::new(Delimiter::Parenthesis, token.clone().into())
            }
            _ => return token.clone(),
        };
        group.set_span(token.span());
        group.into()
    };
    tokens.iter().enumerate().map(mend).collect()
}

/// Whether `tokens` start with a name or a number that ends its statement.
pub(super) fn is_lone_operand(tokens: &[TokenTree]) -> bool {
    matches!(tokens.first(), Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
        && tokens.get(1).is_none_or(|next| is_mark(next, ';') || is_mark(next, ','))
}

/// An error for C's preprocessor or `yylineno++` in `span`, with what Rust has instead.
fn written_in_c(context: &Context, span: &Span) -> Option<Diagnostic> {
    let lexemes: Vec<_> = code::lexemes(&context.file.text, span).collect();
    let end = span.end;
    lexemes.windows(2).find_map(|pair| {
        if let [("yylineno", span), (sign @ ("+" | "-"), next)] = pair
            && context.file.text[next.end..].starts_with(sign)
        {
            let message = format!("in place of C's `{sign}{sign}`, write `yylineno {sign}= 1`");
            return Some(Diagnostic::error(span.clone(), message));
        }
        let [("#", _), (directive, span)] = pair else { return None };
        let instead = match *directive {
            "define" | "undef" => "a `const`, a `fn` that takes `yy: &mut Yy`, or `macro_rules!`",
            "include" => "`use`",
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => "`#[cfg(…)]` or `cfg!(…)`",
            _ => return None,
        };
        let defined = code::words(&context.file.text, &(span.end..end)).first().copied();
        if let Some((name, ours)) = defined.and_then(|it| Some((it, our_spelling(it)?))) {
            let message = format!("in place of C's `{name}`, write {ours}");
            return Some(Diagnostic::error(span.clone(), message));
        }
        let message = format!("in place of C's `#{directive}`, write {instead}{MUST_BE_RUST}");
        Some(Diagnostic::error(span.clone(), message))
    })
}

/// Strings and doc comments, whose text must stay as it is, in order.
fn collect_literals(tokens: TokenStream, literals: &mut Vec<Range<usize>>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect_literals(group.stream(), literals),
            TokenTree::Literal(literal) => literals.push(literal.span().byte_range()),
            _ => {}
        }
    }
}
