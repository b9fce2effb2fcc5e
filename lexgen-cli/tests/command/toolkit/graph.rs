//! `lexgen graph`.

use fastrand::Rng;

use super::{Table, token_enum};
use crate::support::Folder;

const STAGES: [&str; 4] = ["epsilon-nfa", "nfa", "dfa", "minimal"];

fn graph(spec: &str, arguments: &[&str]) -> String {
    let arguments = [&["graph", "spec.rs"], arguments].concat();
    Folder::new().write("spec.rs", spec).lexgen(&arguments).succeeded().stdout
}

fn pattern(text: &str, arguments: &[&str]) -> String {
    Folder::new().lexgen(&[&["graph", "--pattern", text], arguments].concat()).succeeded().stdout
}

fn svg_texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

fn two_modes() -> String {
    let variants = r##"
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
        #[token("if")] If,
        #[token("\"", push = Text)] Open,
        #[regex(r#"[^"]+"#, mode = Text)] Chunk,"##;
    token_enum("modes(Code, Text)", variants)
}

#[test]
fn dot_and_mermaid_in_full() {
    let spec = token_enum("", r#"#[regex("[0-9]+")] Int"#);
    let dot = r#"digraph automaton {
    rankdir=LR;
    node [shape=circle, fontname="monospace"];
    edge [fontname="monospace"];
    start0 [shape=point, label=""];
    start0 -> s0;
    s0 [label="0"];
    s1 [label="1\nInt", shape=box, style=rounded, peripheries=2];
    s0 -> s1 [label="0-9"];
    s1 -> s1 [label="0-9"];
}
"#;
    assert_eq!(graph(&spec, &[]), dot);
    let mermaid = r#"flowchart LR
    start0["start"] --> s0
    style start0 fill:none,stroke:none
    s0(("0"))
    s1((("1<br>Int")))
    s0 -->|"0-9"| s1
    s1 -->|"0-9"| s1
"#;
    assert_eq!(graph(&spec, &["--format", "mermaid"]), mermaid);
}

#[test]
fn each_stage_has_its_own_states() {
    let drawn = STAGES.map(|stage| pattern("ax|bx", &["--stage", stage]));
    let states =
        drawn.each_ref().map(|dot| dot.matches("[label").count() - dot.matches("-> s").count() + 1);
    assert_eq!(states, [6, 4, 4, 3]);
    assert_eq!(drawn.each_ref().map(|dot| dot.contains('ε')), [true, false, false, false]);
}

#[test]
fn labels_are_short() {
    let texts = svg_texts(&graph(&two_modes(), &["--format", "svg"]));
    let wanted = ["Code", "Text", "If", r"\p{XID_Start} except i", r"\p{XID_Continue}", "not \""];
    assert!(wanted.iter().all(|label| texts.iter().any(|text| text == label)), "{texts:?}");

    let scattered: String = ('Ā'..'ſ').step_by(3).collect();
    assert!(pattern(&format!("[{scattered}]"), &[]).contains("Ā ă Ć ĉ Č ď Ē ĕ and 35 more"));
}

#[test]
fn a_mode_or_a_rule_alone() {
    let kinds = |arguments: &[&str]| {
        let dot = graph(&two_modes(), arguments);
        ["Name", "If", "Open", "Chunk"].map(|kind| dot.contains(kind))
    };
    for stage in STAGES {
        assert_eq!(kinds(&["--stage", stage]), [true; 4]);
        assert_eq!(kinds(&["--stage", stage, "--mode", "Text"]), [false, false, false, true]);
        assert_eq!(kinds(&["--stage", stage, "--rule", "Name"]), [true, false, false, false]);
        assert_eq!(kinds(&["--stage", stage, "--rule", "5"]), [false, true, false, false]);
    }
}

#[test]
fn a_wrong_call_says_why() {
    let cases: [(&[&str], &str); 7] = [
        (&["spec.rs", "--rule", "Nmae"], "did you mean `Name`?"),
        (&["spec.rs", "--rule", "99"], "no rule on line 99"),
        (&["spec.rs", "--mode", "Txet"], "did you mean `Text`?"),
        (&["spec.rs", "--mode", "Text", "--rule", "If"], "does not apply in the mode `Text`"),
        (&["spec.rs", "--pattern", "a"], "cannot be used with"),
        (&["--pattern", "a("], "unclosed group"),
        (&[], "required"),
    ];
    let folder = Folder::new();
    folder.write("spec.rs", two_modes());
    for (arguments, cause) in cases {
        let run = folder.lexgen(&[&["graph"], arguments].concat());
        assert!(run.status == Some(2) && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn assertions_and_context_are_shown() {
    assert!(pattern(r"a\b", &["--stage", "nfa"]).contains(r"at \\b"));
    let texts = svg_texts(&pattern("(?m)^a$", &["--format", "svg"]));
    for label in [r"at the start, after \n", "(by context)"] {
        assert!(texts.iter().any(|text| text == label), "{texts:?}");
    }
}

#[test]
fn markup_stays_text() {
    let folder = Folder::new();
    let rule = r#""<b>&amp;\"]|`*\\N""#;
    folder.write("spec.l", format!("%option nodefault\n%%\n{rule} ECHO;\n"));
    let draw = |format| folder.lexgen(&["graph", "spec.l", "--format", format]).succeeded().stdout;

    assert!(svg_texts(&draw("svg")).iter().any(|text| text == rule));
    assert!(draw("dot").contains(r#"\n\"<b>&amp;amp;\\\"]|`*\\\\N\"","#), "{}", draw("dot"));
    let mermaid = draw("mermaid").replace("<br>", "");
    for label in mermaid.split('"').skip(1).step_by(2) {
        assert!(label.chars().all(|c| c.is_alphanumeric() || "#;".contains(c)), "{label}");
    }
    assert!(mermaid.contains("#34;#60;b#62;#38;amp#59;#92;#34;#93;#124;#96;#42;"));
}

/// The left, top, right and bottom of each text, and of each state's outline.
fn boxes(svg: &str, tag: &str) -> Vec<[f64; 4]> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let nodes = document.descendants().filter(|node| node.has_tag_name(tag));
    let bounds = nodes.filter(|node| node.attribute("fill") != Some("none")).filter_map(|node| {
        let number = |name| node.attribute(name)?.parse::<f64>().ok();
        let (x, y) = (number("x")?, number("y")?);
        Some(match node.text() {
            Some(text) => {
                let half = 3.9 * text.chars().count() as f64;
                [x - half, y - 10.0, x + half, y + 3.0]
            }
            None => [x, y, x + number("width")?, y + number("height")?],
        })
    });
    bounds.collect()
}

#[test]
fn nothing_in_a_picture_covers_anything_else() {
    let mut pictures = Vec::new();
    for stage in STAGES {
        let arguments = ["--format", "svg", "--stage", stage];
        pictures.push(graph(&Table::read("json").to_enum(), &arguments));
        let mut rng = Rng::with_seed(1);
        let parts = ["a", "b", "[ab]", "(ab)*", "a*", "(a|bc)+", "c?", "(a|b)*", "()", r"\b"];
        for _ in 0..8 {
            let text: String = (0..4).map(|_| parts[rng.usize(..parts.len())]).collect();
            pictures.push(pattern(&text, &arguments));
        }
        pictures.push(pattern(r"[^\s\S]", &arguments));
    }
    for svg in &pictures {
        assert!(!svg.contains("NaN"), "{svg}");
        for boxes in [boxes(svg, "text"), boxes(svg, "rect")] {
            assert!(!boxes.is_empty());
            for (index, a) in boxes.iter().enumerate() {
                let meets = |b: &[f64; 4]| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
                assert!(a[0] >= 0.0 && a[1] >= 0.0 && !boxes[..index].iter().any(meets), "{svg}");
            }
        }
    }
}
