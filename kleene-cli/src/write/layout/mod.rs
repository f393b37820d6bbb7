//! The geometry of a picture: the shapes of the states, and the routes of the edges.
//!
//! States stand in columns, with columns of labels between them. Each state has room for its loop
//! above and its caption below, and each edge has a lane of its own through every column.

mod curves;
mod lanes;
mod order;
mod place;
mod ranks;
mod simplex;

use kleene_automata::draw::{Arrow, Diagram, Node};
use unicode_width::UnicodeWidthStr;

use crate::sketch::Point;
use curves::{Course, Exit, curve, exits};
pub(super) use curves::{Shape, Waypoint};
use lanes::Lanes;
use place::{MAX_SPAN, Room, arrange};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;
pub(super) const LOOP_HEIGHT: f64 = 26.0;
pub(super) const START_ARROW: f64 = 26.0;
const MARGIN: f64 = 12.0;

/// The most states and edges that are laid out. Past these, layout is slow and tells little.
const MAX_STATES: usize = 150;
const MAX_EDGES: usize = 400;
const REMEDY: &str = "use `--format dot` and Graphviz";

/// An edge between two different states.
pub(super) struct Route<'d> {
    pub arrow: &'d Arrow,
    pub waypoints: Vec<Waypoint>,
    /// The point over which its label is centred.
    pub label: Point,
}

pub(super) struct Layout<'d> {
    pub shapes: Vec<Shape>,
    pub routes: Vec<Route<'d>>,
    /// The top left and the bottom right.
    pub corners: [Point; 2],
}

pub(super) fn text_width(text: &str) -> f64 {
    // Common monospaced fonts are 0.6 em wide.
    text.width() as f64 * FONT_SIZE * 0.61
}

pub(super) fn layout<'d>(diagram: &'d Diagram) -> Result<Layout<'d>, String> {
    let (states, edges) = (diagram.nodes().len(), diagram.arrows().len());
    if states > MAX_STATES || edges > MAX_EDGES {
        return Err(format!(
            "{states} states and {edges} edges are past the limit of {MAX_STATES} states and \
             {MAX_EDGES} edges for a picture; {REMEDY}"
        ));
    }
    let (loops, arrows): (Vec<_>, Vec<_>) = diagram.arrows().iter().partition(|a| a.from == a.to);
    let ends: Vec<_> = arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
    let starts: Vec<usize> = (0..states).filter(|&index| diagram.nodes()[index].is_start).collect();
    let layers = arrange(states, &ends, &starts).ok_or_else(|| {
        format!("the edges are past the limit of {MAX_SPAN} columns in all for a picture; {REMEDY}")
    })?;

    let mut shapes = Vec::from_iter((0..states).map(|q| shape(&diagram.nodes()[q], layers.fan(q))));
    let mut rooms: Vec<Room> = diagram.nodes().iter().zip(&shapes).map(room).collect();
    for arrow in loops {
        let room = &mut rooms[arrow.from];
        room.above += LOOP_HEIGHT + LINE_HEIGHT;
        room.width = room.width.max(text_width(&arrow.label));
    }
    rooms.resize(layers.column_of.len(), Room::default());
    // The odd column that is nearest to the middle of an edge has its label.
    let labelled: Vec<usize> = layers.chains.iter().map(|c| c[((c.len() - 2) / 2) | 1]).collect();
    for (arrow, &item) in arrows.iter().zip(&labelled) {
        rooms[item] = Room { width: text_width(&arrow.label), above: LINE_HEIGHT, ..rooms[item] };
    }

    // The eye needs more room to follow an edge that others cross.
    let clearance = 22.0 + 2.0 * layers.crossings().min(5) as f64;
    let mut lanes = Lanes::new(&layers, &rooms, clearance);
    for (state, shape) in shapes.iter_mut().enumerate() {
        shape.centre = lanes.centre(state);
        shape.reach = shape.centre.x - lanes.points(state)[0].x;
    }
    let courses = |lanes: &Lanes| Vec::from_iter(layers.chains.iter().map(|c| course(lanes, c)));
    let exits = exits(&shapes, &starts, &courses(&lanes));
    lanes.smooth(&Vec::from_iter(exits.iter().map(|pair| pair.map(Exit::direction))));
    let curves =
        courses(&lanes).into_iter().zip(exits).map(|(course, exits)| curve(&course, exits));
    let route = |((arrow, waypoints), item): ((&'d Arrow, _), usize)| Route {
        arrow,
        waypoints,
        label: label(&lanes, item, rooms[item].width),
    };
    let routes = arrows.into_iter().zip(curves).zip(labelled);
    Ok(Layout { routes: routes.map(route).collect(), shapes, corners: corners(&lanes, &rooms) })
}

/// A state with many edges on one side, its `fan`, grows to have room for their arrowheads.
fn shape(node: &Node, fan: usize) -> Shape {
    let ring = if node.is_accepting { 4.0 } else { 0.0 };
    let least = (4.0 * fan as f64).clamp(18.0, 30.0);
    let half = (text_width(&node.name) / 2.0 + 7.0).max(least);
    let radius = if half <= 30.0 { half } else { least };
    Shape { centre: Point::default(), radius: radius + ring, stretch: half - radius, reach: 0.0 }
}

fn room((node, shape): (&Node, &Shape)) -> Room {
    let caption = node.caption.as_deref();
    let width = 2.0 * (shape.radius + shape.stretch);
    Room {
        width: width.max(caption.map_or(0.0, text_width)),
        above: shape.radius,
        below: shape.radius + caption.map_or(0.0, |_| LINE_HEIGHT),
        before: if node.is_start { START_ARROW } else { 0.0 },
    }
}

fn course(lanes: &Lanes, chain: &[usize]) -> Course {
    let ends = [chain[0], chain[chain.len() - 1]];
    let mut points =
        Vec::from_iter(chain[1..chain.len() - 1].iter().flat_map(|&i| lanes.points(i)));
    if lanes.centre(ends[0]).x > lanes.centre(ends[1]).x {
        points.chunks_mut(2).for_each(<[_]>::reverse);
    }
    Course { ends, points }
}

/// On a slope, a label steps aside to where its edge is lower.
fn label(lanes: &Lanes, item: usize, width: f64) -> Point {
    let ([left, right], centre) = (lanes.points(item), lanes.centre(item));
    let slope = (right.y - left.y) / (right.x - left.x);
    let aside = (slope * width / 4.0).clamp(-1.0, 1.0) * (width / 2.0 + 1.0);
    Point { x: centre.x + aside, ..centre }
}

fn corners(lanes: &Lanes, rooms: &[Room]) -> [Point; 2] {
    let boxes = rooms.iter().enumerate().flat_map(|(item, room)| {
        lanes
            .points(item)
            .map(|at| [-room.above, room.below].map(|dy| Point { y: at.y + dy, ..at }))
    });
    let hull = boxes.reduce(|[low, high], [top, bottom]| {
        let low = Point { x: low.x.min(top.x), y: low.y.min(top.y) };
        [low, Point { x: high.x.max(bottom.x), y: high.y.max(bottom.y) }]
    });
    let [low, high] = hull.unwrap_or_default();
    let low = Point { x: low.x - START_ARROW - MARGIN, y: low.y - MARGIN };
    [low, Point { x: high.x + MARGIN, y: high.y + MARGIN }]
}
