//! Where everything goes. States stand in the odd columns and the labels of edges in the even
//! ones, and an edge has a slot in each column that it crosses. layout-rs orders and aligns slots.
//!
//! Its own way of breaking cycles takes exponential time, so the columns are chosen here.

use crate::graph::Picture;
use layout::adt::dag::NodeHandle;
use layout::core::base::Orientation;
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::optimizer::EdgeCrossOptimizer;
use layout::topo::placer::Placer;

use super::{LINE_HEIGHT, LOOP_HEIGHT, PORT_SPACING, text_width};

const MOST_STATES: usize = 500;
const MOST_SLOTS: usize = 3_000;
/// layout-rs's search for fewer crossings takes cubic time, so larger pictures get a cheaper one.
const MOST_SLOTS_TO_UNTANGLE: usize = 250;
/// Odd, as a last sweep to the right leaves a tree without crossings.
const SWEEPS: usize = 9;
const MARGIN: f64 = 12.0;
const LEAST_SIZE: f64 = 32.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub(super) column: usize,
    /// The middle of the state, or the point that the edge passes through.
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) width: f64,
    pub(super) height: f64,
    /// Room above it, for a label or a loop.
    headroom: f64,
}

/// An edge that is no loop, or the arrow to a start.
pub(super) struct Route<'a> {
    /// From left to right.
    pub(super) slots: Vec<usize>,
    pub(super) points_left: bool,
    /// With its slot.
    pub(super) label: (&'a str, usize),
}

pub(super) struct Layout<'a> {
    /// The first are the states.
    pub(super) slots: Vec<Slot>,
    pub(super) routes: Vec<Route<'a>>,
    /// The left and right edge of each.
    pub(super) columns: Vec<(f64, f64)>,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl<'a> Layout<'a> {
    pub(super) fn new(picture: &'a Picture) -> Result<Self, String> {
        let too_large = |limit: usize, what: &str| {
            format!(
                "this picture passes the limit of {limit} {what} in SVG; draw a part with --rule or \
                 --mode, or give --format dot to Graphviz"
            )
        };
        if picture.states.len() > MOST_STATES {
            return Err(too_large(MOST_STATES, "states"));
        }
        let (depths, order) = depths(picture);
        let slots = depths.iter().map(|depth| Slot { column: 2 * depth + 1, ..Slot::default() });
        let (routes, columns) = Default::default();
        let mut layout = Self { slots: slots.collect(), routes, columns, width: 0.0, height: 0.0 };
        for (state, label) in &picture.starts {
            layout.add_route(None, *state, label);
        }
        for arrow in picture.arrows.iter().filter(|arrow| arrow.source != arrow.target) {
            layout.add_route(Some(arrow.source), arrow.target, &arrow.label);
            if layout.slots.len() > MOST_SLOTS {
                return Err(too_large(MOST_SLOTS, "states, labels and bends"));
            }
        }
        layout.size_states(picture);
        layout.place_vertically(&order);
        layout.place_horizontally(picture);
        Ok(layout)
    }

    fn add_route(&mut self, source: Option<usize>, target: usize, label: &'a str) {
        let points_left = source.is_some_and(|s| self.slots[s].column > self.slots[target].column);
        let (left, right) = match source {
            Some(source) if points_left => (Some(target), source),
            _ => (source, target),
        };
        let first = left.map_or(0, |left| self.slots[left].column + 1);
        let bends = self.slots.len()..self.slots.len() + self.slots[right].column - first;
        let columns = first..self.slots[right].column;
        self.slots.extend(columns.map(|column| Slot { column, ..Slot::default() }));
        // The label goes next to the state that the edge leaves.
        let labelled = if points_left { bends.end - 1 } else { bends.start };
        self.slots[labelled].width = text_width(label);
        self.slots[labelled].headroom = LINE_HEIGHT;
        let slots = left.into_iter().chain(bends).chain([right]).collect();
        self.routes.push(Route { slots, points_left, label: (label, labelled) });
    }

    fn size_states(&mut self, picture: &Picture) {
        for state in 0..picture.states.len() {
            let lines = picture.state_lines(state);
            let leaving = self.routes.iter().filter(|route| route.slots[0] == state).count();
            let arriving = self.routes.iter().filter(|r| r.slots.last() == Some(&state)).count();
            let text = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
            let ports = (leaving.max(arriving) + 1) as f64 * PORT_SPACING;
            let slot = &mut self.slots[state];
            slot.width = (text + 20.0).max(LEAST_SIZE);
            slot.height = (lines.len() as f64 * LINE_HEIGHT + 14.0).max(ports).max(LEAST_SIZE);
        }
        for arrow in picture.arrows.iter().filter(|arrow| arrow.source == arrow.target) {
            let headroom = &mut self.slots[arrow.source].headroom;
            *headroom = headroom.max(LOOP_HEIGHT) + LINE_HEIGHT;
        }
    }

    /// layout-rs works from top to bottom, so its x is our y.
    fn place_vertically(&mut self, order: &[usize]) {
        let mut graph = VisualGraph::new(Orientation::TopToBottom);
        for slot in &self.slots {
            let (shape, look) = (ShapeKind::new_box(""), StyleAttr::simple());
            let mut element = Element::create(shape, look, Orientation::TopToBottom, Point::zero());
            let size = Point::new(slot.height + slot.headroom + 1.0, 1.0);
            let centre = Point::new(slot.headroom / 2.0, 0.0);
            element.pos = Position::new(Point::zero(), size, centre, Point::splat(MARGIN));
            graph.add_node(element);
        }
        graph.dag.set_validate(false);
        for pair in self.routes.iter().flat_map(|route| route.slots.windows(2)) {
            graph.dag.add_edge(NodeHandle::new(pair[0]), NodeHandle::new(pair[1]));
        }

        // In the order of a depth-first walk, a tree has no crossings.
        let mut keys: Vec<(usize, usize)> = order.iter().map(|&place| (place, place)).collect();
        keys.resize(self.slots.len(), (0, 0));
        for route in &self.routes {
            let end = |slot: usize| order.get(slot).copied().unwrap_or_default();
            let key = (end(route.slots[route.slots.len() - 1]), end(route.slots[0]));
            route
                .slots
                .iter()
                .filter(|&&slot| slot >= order.len())
                .for_each(|&slot| keys[slot] = key);
        }
        let mut sorted: Vec<usize> = (0..self.slots.len()).collect();
        sorted.sort_by_key(|&slot| keys[slot]);
        let mut columns = vec![Vec::new(); self.column_count()];
        sorted.into_iter().for_each(|slot| columns[self.slots[slot].column].push(slot));
        let is_small = self.slots.len() <= MOST_SLOTS_TO_UNTANGLE;
        if !is_small {
            self.sort_by_barycentres(&mut columns);
        }
        let handles = |column: Vec<usize>| column.into_iter().map(NodeHandle::new).collect();
        *graph.dag.ranks_mut() = columns.into_iter().map(handles).collect();
        if is_small {
            EdgeCrossOptimizer::new(&mut graph.dag).optimize();
        }
        Placer::new(&mut graph).layout(false);

        for (index, slot) in self.slots.iter_mut().enumerate() {
            slot.y = graph.pos(NodeHandle::new(index)).center().x;
        }
        let tops = self.slots.iter().map(|slot| slot.y - slot.height / 2.0 - slot.headroom);
        let shift = MARGIN - tops.fold(f64::MAX, f64::min);
        for slot in &mut self.slots {
            slot.y = (slot.y + shift).round();
            self.height = self.height.max(slot.y + slot.height / 2.0 + MARGIN);
        }
    }

    /// The barycentre heuristic for fewer crossings: sweeping right and left in turn, it moves each
    /// slot to the mean height of its neighbours in the column just sorted.
    fn sort_by_barycentres(&self, columns: &mut [Vec<usize>]) {
        let mut neighbours = vec![[Vec::new(), Vec::new()]; self.slots.len()];
        for pair in self.routes.iter().flat_map(|route| route.slots.windows(2)) {
            neighbours[pair[1]][0].push(pair[0]);
            neighbours[pair[0]][1].push(pair[1]);
        }
        let mut heights = vec![0.0; self.slots.len()];
        for sweep in 0..SWEEPS {
            let (side, count) = (sweep % 2, columns.len());
            for step in 0..count {
                let column = &mut columns[if side == 0 { step } else { count - 1 - step }];
                // A slot with no neighbour on that side stays under the one above it.
                let mut mean = -1.0;
                for &slot in column.iter() {
                    let beside = &neighbours[slot][side];
                    if !beside.is_empty() {
                        mean =
                            beside.iter().map(|&n| heights[n]).sum::<f64>() / beside.len() as f64;
                    }
                    heights[slot] = mean;
                }
                column.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
                column.iter().enumerate().for_each(|(row, &slot)| heights[slot] = row as f64);
            }
        }
    }

    fn place_horizontally(&mut self, picture: &Picture) {
        let mut widths = vec![0.0_f64; self.column_count()];
        let mut climbs = widths.clone();
        let loops = picture.arrows.iter().filter(|arrow| arrow.source == arrow.target);
        let loops = loops.map(|arrow| (self.slots[arrow.source].column, text_width(&arrow.label)));
        for (column, width) in self.slots.iter().map(|slot| (slot.column, slot.width)).chain(loops)
        {
            widths[column] = widths[column].max(width);
        }
        for pair in self.routes.iter().flat_map(|route| route.slots.windows(2)) {
            let (left, right) = (self.slots[pair[0]], self.slots[pair[1]]);
            climbs[left.column] = climbs[left.column].max((left.y - right.y).abs());
        }
        let mut left = MARGIN;
        for (width, climb) in widths.into_iter().zip(climbs) {
            self.columns.push((left, left + width));
            self.width = left + width + MARGIN;
            // A steep curve needs room, or it runs into its neighbours.
            left = (left + width + 16.0 + 2.5 * climb.sqrt()).round();
        }
        for slot in &mut self.slots {
            slot.x = f64::midpoint(self.columns[slot.column].0, self.columns[slot.column].1);
        }
    }

    fn column_count(&self) -> usize {
        self.slots.iter().map(|slot| slot.column + 1).max().unwrap_or_default()
    }
}

/// For each state, the longest way to it without edges that close a cycle, and its place in a
/// depth-first walk.
fn depths(picture: &Picture) -> (Vec<usize>, Vec<usize>) {
    let count = picture.states.len();
    let mut targets = vec![Vec::new(); count];
    for arrow in picture.arrows.iter().rev() {
        targets[arrow.source].push(arrow.target);
    }
    let (mut entered, mut finished, mut entries) = (vec![None; count], Vec::new(), 0..);
    let mut pending: Vec<(usize, bool)> =
        picture.starts.iter().rev().map(|s| (s.0, false)).collect();
    while let Some((state, is_finished)) = pending.pop() {
        if is_finished {
            finished.push(state);
        } else if entered[state].is_none() {
            entered[state] = entries.next();
            pending.push((state, true));
            pending.extend(targets[state].iter().map(|&target| (target, false)));
        }
    }
    // Taken in reverse order of finishing, only an edge that closes a cycle leads to a done state.
    let (mut depths, mut done) = (vec![0; count], vec![false; count]);
    for &state in finished.iter().rev() {
        done[state] = true;
        for &target in targets[state].iter().filter(|&&target| !done[target]) {
            depths[target] = depths[target].max(depths[state] + 1);
        }
    }
    (depths, entered.into_iter().map(Option::unwrap_or_default).collect())
}
