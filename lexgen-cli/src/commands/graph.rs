//! `lexgen graph`.

use std::io::Write;
use std::path::{Path, PathBuf};

use lexgen_cli::graph::{self, BarePattern, Part, Picture, svg};
use lexgen_cli::layout::Layout;
use lexgen_core::driver::LoadedSpec;

use super::regex::{Syntax, mistake_in};
use crate::outcome::{Answer, Failure};
use crate::terminal::{self, Output};

/// Draw any stage of the automaton as DOT, Mermaid or SVG
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("subject").required(true),
    after_help = "Examples:
  lexgen graph src/token.rs --output lexer.svg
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
    /// Leave out the keywords that an identifier rule matches too. SVG does so if it must
    #[arg(long, conflicts_with = "pattern")]
    fold_keywords: bool,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The automaton to draw
    #[arg(long, value_enum, default_value = "minimal")]
    stage: Stage,
    /// The language to write it in [default: by the extension of --output, or else dot]
    #[arg(long, value_enum)]
    format: Option<Format>,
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

impl Format {
    fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "svg" => Some(Self::Svg),
            "mmd" | "mermaid" => Some(Self::Mermaid),
            _ => None,
        }
    }
}

impl Graph {
    pub(super) fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let loaded = self.spec.as_deref().map(super::load).transpose()?;
        let picture = self.picture(loaded.as_ref(), self.fold_keywords)?;
        let format = self.format.or_else(|| Format::of_file(self.output.as_ref()?));
        let text = match format.unwrap_or(Format::Dot) {
            Format::Dot => picture.to_dot(),
            Format::Mermaid => picture.to_mermaid(),
            Format::Svg => match svg::draw(&picture) {
                Err(_) if loaded.is_some() && !self.fold_keywords => {
                    let folded = self.picture(loaded.as_ref(), true)?;
                    let text = svg::draw(&folded).map_err(Failure::Message)?;
                    terminal::note("to fit the picture, keywords are folded into their identifier");
                    text
                }
                drawn => drawn.map_err(Failure::Message)?,
            },
        };
        if loaded.as_ref().is_some_and(LoadedSpec::has_guards) {
            terminal::note("the picture takes every guard (`when`) as true");
        }
        if loaded.as_ref().is_some_and(|loaded| !loaded.spec.fallback_modes.is_empty()) {
            terminal::note(
                "a fallback token has no states: it takes the text where no rule matches",
            );
        }
        if loaded.as_ref().and_then(Layout::of).is_some() {
            terminal::note(
                "the picture shows matches, and not the tokens that `newline` and `indent` drop or insert",
            );
        }
        if loaded.as_ref().is_some_and(|loaded| loaded.spec.has_closers()) {
            terminal::note("a rule with `until` is drawn as its opener: the closer has no states");
        }
        match &self.output {
            None => out.write_all(text.as_bytes())?,
            Some(path) => {
                if let Some(loaded) = &loaded {
                    super::refuse_to_overwrite(Path::new(&loaded.file.name), path)?;
                }
                lexgen_core::files::write_whole(path, &text)?;
            }
        }
        Ok(Answer::Yes)
    }

    fn picture(
        &self,
        loaded: Option<&LoadedSpec>,
        folds_keywords: bool,
    ) -> Result<Picture, Failure> {
        let stage = match self.stage {
            Stage::EpsilonNfa => graph::Stage::EpsilonNfa,
            Stage::Nfa => graph::Stage::Nfa,
            Stage::Dfa => graph::Stage::Dfa,
            Stage::Minimal => graph::Stage::Minimal,
        };
        let picture = if let Some(loaded) = loaded {
            let part =
                Part { mode: self.mode.as_deref(), rule: self.rule.as_deref(), folds_keywords };
            Picture::of_spec(loaded, part, stage)
        } else {
            let text = self.pattern.as_deref().unwrap_or_default();
            let pattern = BarePattern::parse(text, self.syntax.notation());
            Picture::of_pattern(&pattern.map_err(|error| mistake_in(text, &error))?, stage)
        };
        picture.map_err(Failure::Message)
    }
}
