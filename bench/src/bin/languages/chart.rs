//! A bar chart of speeds as multiples of logos's.

/// One workload's bars, in the order of the series.
pub struct Cluster {
    pub label: &'static str,
    pub ratios: Vec<Option<f64>>,
}

const COLOURS: [&str; 3] = ["#c2410c", "#5b7c99", "#b4bcc4"];
const WIDTH: f64 = 720.0;
const LEFT: f64 = 165.0;
const PLOT_WIDTH: f64 = 510.0;
const TOP: f64 = 68.0;
const BAR: f64 = 11.0;
const GAP: f64 = 10.0;

pub fn svg(series: &[&str], clusters: &[Cluster]) -> String {
    let ratios = clusters.iter().flat_map(|cluster| cluster.ratios.iter().flatten().copied());
    let largest = ratios.fold(1.0, f64::max).ceil();
    let x = |ratio: f64| LEFT + PLOT_WIDTH * ratio / largest;
    let pitch = BAR * series.len() as f64 + GAP;
    let bottom = TOP + pitch * clusters.len() as f64;
    let height = bottom + 28.0;

    let title = "Scanning speed as a multiple of logos's (more is faster)";
    let mut shapes = vec![
        format!("<title>{title}</title>"),
        rectangle(0.0, 0.0, WIDTH, height, "white"),
        text(LEFT, 24.0, r#"font-size="15" font-weight="bold""#, title),
    ];
    for (index, (name, colour)) in series.iter().zip(COLOURS).enumerate() {
        let left = LEFT + 90.0 * index as f64;
        shapes.push(rectangle(left, 38.0, BAR, BAR, colour));
        shapes.push(text(left + BAR + 5.0, 48.0, "", name));
    }
    for tick in 0..=largest as u32 {
        let (colour, label) = match tick {
            1 => ("#444", "logos".to_owned()),
            _ => ("#e2e2e2", format!("{tick}×")),
        };
        shapes.push(rectangle(x(tick.into()), TOP - GAP, 1.0, bottom - TOP + GAP, colour));
        shapes.push(text(x(tick.into()), bottom + 16.0, r#"text-anchor="middle""#, &label));
    }
    for (row, cluster) in clusters.iter().enumerate() {
        let top = TOP + pitch * row as f64;
        let middle = top + (pitch - GAP) / 2.0;
        shapes.push(text(LEFT - 8.0, middle + 4.0, r#"text-anchor="end""#, cluster.label));
        for (index, (&ratio, colour)) in cluster.ratios.iter().zip(COLOURS).enumerate() {
            let Some(ratio) = ratio else { continue };
            let y = top + BAR * index as f64;
            let label = format!("{ratio:.2}");
            shapes.push(rectangle(LEFT, y, x(ratio) - LEFT, BAR - 1.0, colour));
            // Keeps the grid from striking through the label.
            shapes.push(rectangle(x(ratio) + 2.0, y, 27.0, BAR - 1.0, "white"));
            shapes.push(text(x(ratio) + 4.0, y + BAR - 2.0, r#"font-size="10""#, &label));
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n{}\n</svg>\n",
        shapes.join("\n")
    )
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, colour: &str) -> String {
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" fill="{colour}"/>"#)
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{content}</text>"#)
}
