//! Pictures as DOT and as Mermaid.

use super::{Arrow, Picture};

impl Picture {
    /// For Graphviz.
    pub fn to_dot(&self) -> String {
        let mut lines = vec![
            "rankdir=LR;".to_owned(),
            "node [shape=circle, fontname=\"monospace\"];".to_owned(),
            "edge [fontname=\"monospace\"];".to_owned(),
        ];
        for (index, (state, label)) in self.starts.iter().enumerate() {
            let shape = if label.is_empty() { "point" } else { "plaintext" };
            lines.push(format!("start{index} [shape={shape}, label=\"{}\"];", dot(label)));
            lines.push(format!("start{index} -> s{state};"));
        }
        for (state, name) in self.states.iter().enumerate() {
            let shape = match name.as_deref() {
                None => "",
                Some("") => ", shape=doublecircle",
                Some(_) => ", shape=box, style=rounded, peripheries=2",
            };
            let label: Vec<String> = self.state_lines(state).iter().map(|line| dot(line)).collect();
            lines.push(format!("s{state} [label=\"{}\"{shape}];", label.join("\\n")));
        }
        for Arrow { source, target, label } in &self.arrows {
            lines.push(format!("s{source} -> s{target} [label=\"{}\"];", dot(label)));
        }
        format!("digraph automaton {{\n    {}\n}}\n", lines.join("\n    "))
    }

    /// A flowchart, which GitHub and GitLab draw in Markdown.
    pub fn to_mermaid(&self) -> String {
        let mut lines = Vec::new();
        for (index, (state, label)) in self.starts.iter().enumerate() {
            let label = if label.is_empty() { "start".to_owned() } else { mermaid(label) };
            lines.push(format!("start{index}[\"{label}\"] --> s{state}"));
            lines.push(format!("style start{index} fill:none,stroke:none"));
        }
        for (state, name) in self.states.iter().enumerate() {
            let (open, close) = if name.is_some() { ("(((", ")))") } else { ("((", "))") };
            let label: Vec<String> = self.state_lines(state).iter().map(|l| mermaid(l)).collect();
            lines.push(format!("s{state}{open}\"{}\"{close}", label.join("<br>")));
        }
        for Arrow { source, target, label } in &self.arrows {
            lines.push(format!("s{source} -->|\"{}\"| s{target}", mermaid(label)));
        }
        format!("flowchart LR\n    {}\n", lines.join("\n    "))
    }
}

/// Graphviz reads HTML's entities even in a quoted label.
fn dot(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and more in a label, so punctuation becomes entity codes. Only that
/// of `0-9` and `\p{XID_Start}`, which means nothing to it, stays for the sake of the source.
fn mermaid(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let is_word = |index: usize| chars.get(index).is_some_and(char::is_ascii_alphanumeric);
    let spell = |(index, &c): (usize, &char)| {
        let stays = match c {
            '-' | '_' => index > 0 && is_word(index - 1) && is_word(index + 1),
            '\\' => chars.get(index + 1) == Some(&'p'),
            '{' | '}' => true,
            // Mermaid uses these two as marks of its own while it handles entity codes.
            'ﬂ' | '¶' => false,
            _ => !c.is_ascii_punctuation(),
        };
        if stays { c.to_string() } else { format!("#{};", u32::from(c)) }
    };
    chars.iter().enumerate().map(spell).collect()
}
