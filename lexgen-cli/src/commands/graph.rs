//! `lexgen graph`.

use std::io::Write;
use std::path::PathBuf;

use lexgen_cli::graph::{self, BarePattern, Part, Picture, svg};

use super::regex::{Syntax, mistake_in};
use crate::outcome::{Answer, Failure};
use crate::terminal::Output;

/// Draw any stage of the automaton as DOT, Mermaid or SVG
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("subject").required(true),
    after_help = "Examples:
  lexgen graph src/token.rs --format svg > lexer.svg
  lexgen graph scanner.l --mode COMMENT --format mermaid
  lexgen graph src/token.rs --rule Float --stage dfa | dot -Tpdf > float.pdf
  lexgen graph --pattern '(a|b)*abb' --stage epsilon-nfa"
)]
pub(crate) struct Graph {
    /// A .l file, or a Rust file with a token enum (FILE::NAME if it has several)
    #[arg(group = "subject", conflicts_with = "textbook")]
    spec: Option<PathBuf>,
    /// Draw this pattern instead of a spec
    #[arg(long, group = "subject", allow_hyphen_values = true, conflicts_with_all = ["mode", "rule"])]
    pattern: Option<String>,
    #[command(flatten)]
    syntax: Syntax,
    /// Draw only this mode or start condition
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// Draw only the rules of this kind, or on this line
    #[arg(long, value_name = "KIND|LINE")]
    rule: Option<String>,
    /// The automaton to draw
    #[arg(long, value_enum, default_value = "minimal")]
    stage: Stage,
    /// The language to write it in
    #[arg(long, value_enum, default_value = "dot")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    /// Thompson's construction
    EpsilonNfa,
    /// The same without ε-edges
    Nfa,
    /// The subset construction
    Dfa,
    /// The minimal DFA, which the scanner runs
    Minimal,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A finished picture
    Svg,
}

impl Graph {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let picture = self.picture()?;
        let text = match self.format {
            Format::Dot => picture.to_dot(),
            Format::Mermaid => picture.to_mermaid(),
            Format::Svg => svg::draw(&picture).map_err(Failure::Message)?,
        };
        out.write_all(text.as_bytes())?;
        Ok(Answer::Yes)
    }

    fn picture(&self) -> Result<Picture, Failure> {
        let stage = match self.stage {
            Stage::EpsilonNfa => graph::Stage::EpsilonNfa,
            Stage::Nfa => graph::Stage::Nfa,
            Stage::Dfa => graph::Stage::Dfa,
            Stage::Minimal => graph::Stage::Minimal,
        };
        let picture = if let Some(path) = &self.spec {
            let part = Part { mode: self.mode.as_deref(), rule: self.rule.as_deref() };
            Picture::of_spec(&super::load(path)?, part, stage)
        } else {
            let text = self.pattern.as_deref().unwrap_or_default();
            let pattern = BarePattern::parse(text, self.syntax.notation());
            Picture::of_pattern(&pattern.map_err(|error| mistake_in(text, &error))?, stage)
        };
        picture.map_err(Failure::Message)
    }
}
