//! Pictures as SVG.

mod layout;

use crate::graph::Picture;
use unicode_width::UnicodeWidthStr;

use self::layout::{Layout, Route, Slot};

/// Of the 13-pixel monospaced font.
const CHARACTER_WIDTH: f64 = 8.0;
const LINE_HEIGHT: f64 = 15.0;
const LOOP_HEIGHT: f64 = 20.0;
/// Between the edges on one side of a state.
const PORT_SPACING: f64 = 9.0;
const CORNER: f64 = 16.0;
const INK: &str = "#24292f";
const ACCEPTING_FILL: &str = "#dbeafe";

/// The error says which limit the picture passes.
pub fn draw(picture: &Picture) -> Result<String, String> {
    let layout = Layout::new(picture)?;
    let (mut edges, mut shapes, mut texts) = (String::new(), String::new(), String::new());
    for route in &layout.routes {
        edges += &route_path(&layout, route, picture.states.len());
        let slot = layout.slots[route.label.1];
        texts += &text(slot.x, slot.y - 5.0, route.label.0);
    }
    for (state, slot) in layout.slots.iter().enumerate().take(picture.states.len()) {
        shapes += &match picture.states[state] {
            Some(_) => outline(slot, 0.0, ACCEPTING_FILL) + &outline(slot, 3.0, "none"),
            None => outline(slot, 0.0, "white"),
        };
        let lines = picture.state_lines(state);
        let first = slot.y + 4.5 - (lines.len() - 1) as f64 * LINE_HEIGHT / 2.0;
        for (index, line) in lines.iter().enumerate() {
            texts += &text(slot.x, first + index as f64 * LINE_HEIGHT, line);
        }
        let top = slot.y - slot.height / 2.0;
        let loops = picture.arrows.iter().filter(|a| a.source == state && a.target == state);
        for (index, arrow) in loops.enumerate() {
            edges += &if index == 0 { loop_path(slot.x, top) } else { String::new() };
            texts +=
                &text(slot.x, top - LOOP_HEIGHT - 3.0 - index as f64 * LINE_HEIGHT, &arrow.label);
        }
    }
    let (width, height) = (layout.width.ceil(), layout.height.ceil());
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<defs><marker id="head" viewBox="0 0 8 6" refX="8" refY="3" markerWidth="8" markerHeight="6" orient="auto"><path d="M0 0L8 3L0 6z" fill="{INK}"/></marker></defs>
<rect width="{width}" height="{height}" fill="white"/>
<g fill="none" stroke="{INK}" marker-end="url(#head)">
{edges}</g>
<g stroke="{INK}">
{shapes}</g>
<g fill="{INK}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13" text-anchor="middle">
{texts}</g>
</svg>
"#
    ))
}

fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

fn text(x: f64, y: f64, content: &str) -> String {
    if content.is_empty() {
        return String::new();
    }
    let escaped = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{escaped}</text>\n")
}

fn outline(slot: &Slot, inset: f64, fill: &str) -> String {
    let (width, height) = (slot.width - 2.0 * inset, slot.height - 2.0 * inset);
    let (x, y, corner) = (slot.x - width / 2.0, slot.y - height / 2.0, CORNER - inset);
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width}\" height=\"{height}\" rx=\"{corner}\" fill=\"{fill}\"/>\n"
    )
}

fn loop_path(x: f64, top: f64) -> String {
    let rise = LOOP_HEIGHT * 4.0 / 3.0;
    format!("<path d=\"M{:.1} {:.1}c-12 -{rise:.1} 26 -{rise:.1} 14 0\"/>\n", x - 7.0, top + 1.0)
}

/// Runs level through each column, and curves only in the gaps between columns.
fn route_path(layout: &Layout, route: &Route, states: usize) -> String {
    // Where the edge enters and leaves each of its slots, and at what height.
    let mut stretches: Vec<(f64, f64, f64)> = Vec::new();
    for (position, &index) in route.slots.iter().enumerate() {
        let slot = &layout.slots[index];
        let (left, right) = layout.columns[slot.column];
        stretches.push(if index >= states {
            (left, right, slot.y)
        } else if position == 0 {
            let (reach, y) = port(layout, index, route.slots[1]);
            (slot.x + reach, right.max(slot.x + reach + 6.0), y)
        } else {
            let (reach, y) = port(layout, index, route.slots[position - 1]);
            (left.min(slot.x - reach - 6.0), slot.x - reach, y)
        });
    }
    if route.points_left {
        stretches = stretches.into_iter().rev().map(|(left, right, y)| (right, left, y)).collect();
    }
    let mut path = format!("M{:.1} {:.1}H{:.1}", stretches[0].0, stretches[0].2, stretches[0].1);
    for pair in stretches.windows(2) {
        let ((_, from, from_y), (to, end, y)) = (pair[0], pair[1]);
        let middle = f64::midpoint(from, to);
        if from_y != y {
            path += &format!("C{middle:.1} {from_y:.1} {middle:.1} {y:.1} {to:.1} {y:.1}");
        }
        path += &format!("H{end:.1}");
    }
    format!("<path d=\"{path}\"/>\n")
}

/// Where the edge by way of `neighbour` meets `state`: how far from its middle, and at what height.
fn port(layout: &Layout, state: usize, neighbour: usize) -> (f64, f64) {
    let (slot, towards) = (&layout.slots[state], &layout.slots[neighbour]);
    let same_side = layout.routes.iter().filter_map(|route| match route.slots[..] {
        [first, next, ..] if first == state => Some(&layout.slots[next]),
        [.., previous, last] if last == state => Some(&layout.slots[previous]),
        _ => None,
    });
    let heights: Vec<f64> = same_side.filter(|s| s.column == towards.column).map(|s| s.y).collect();
    let above = heights.iter().filter(|&&y| y < towards.y).count();
    let offset = (above as f64 - (heights.len() - 1) as f64 / 2.0) * PORT_SPACING;
    let into_corner = (offset.abs() - (slot.height / 2.0 - CORNER)).max(0.0);
    let reach = slot.width / 2.0 - CORNER + (CORNER * CORNER - into_corner * into_corner).sqrt();
    (reach, slot.y + offset)
}
