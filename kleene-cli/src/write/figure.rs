//! What a picture is made of, in any format: states, curves and text, each at its place.

use kleene_automata::draw::Diagram;

use super::layout::{FONT_SIZE, LINE_HEIGHT, LOOP_HEIGHT, Layout, Shape, Waypoint, layout};
use crate::sketch::Point;

pub(super) const ARROWHEAD: f64 = 9.0;

/// The y axis points down, and a unit is a pixel.
pub(super) struct Figure<'d> {
    /// Those of the diagram's nodes.
    pub shapes: Vec<Shape>,
    pub edges: Vec<Edge<'d>>,
    /// The top left and the bottom right.
    pub corners: [Point; 2],
}

pub(super) struct Edge<'d> {
    pub curve: Curve,
    pub label: &'d str,
    /// The middle of the label's baseline.
    pub at: Point,
}

/// Cubic Bézier pieces, and after them room for an arrowhead.
pub(super) struct Curve {
    pub start: Point,
    /// The two handles and the end of each.
    pub pieces: Vec<[Point; 3]>,
    pub tip: Waypoint,
}

impl<'d> Figure<'d> {
    pub fn new(diagram: &'d Diagram) -> Result<Self, String> {
        let Layout { shapes, routes, corners } = layout(diagram)?;
        let above = |at: Point| Point { y: at.y - 5.0, ..at };
        let mut edges = Vec::new();
        for route in routes {
            let (curve, label) = (Curve::through(&route.waypoints), &route.arrow.label);
            edges.push(Edge { curve, label, at: above(route.label) });
        }
        for arrow in diagram.arrows().iter().filter(|arrow| arrow.from == arrow.to) {
            let curve = Curve::own_loop(shapes[arrow.from]);
            edges.push(Edge { at: above(curve.pieces[0][2]), curve, label: &arrow.label });
        }
        Ok(Figure { shapes, edges, corners })
    }
}

impl Shape {
    /// The middle of the baseline of its name.
    pub(super) fn name_at(self) -> Point {
        Point { y: self.centre.y + FONT_SIZE * 0.35, ..self.centre }
    }

    pub(super) fn caption_at(self) -> Point {
        Point { y: self.centre.y + self.radius + LINE_HEIGHT - 3.0, ..self.centre }
    }
}

impl Curve {
    /// A smooth curve through two `waypoints` or more.
    pub fn through(waypoints: &[Waypoint]) -> Curve {
        let (mut from, tip) = (waypoints[0], waypoints[waypoints.len() - 1]);
        let mut curve = Curve { start: from.at, pieces: Vec::new(), tip };
        let base = Waypoint { at: tip.ahead(-ARROWHEAD), ..tip };
        for &to in waypoints[1..waypoints.len() - 1].iter().chain([&base]) {
            let handle = (to.at.x - from.at.x).hypot(to.at.y - from.at.y) / 3.0;
            if handle > 0.0 {
                curve.pieces.push([from.ahead(handle), to.ahead(-handle), to.at]);
            }
            from = to;
        }
        curve
    }

    fn own_loop(shape: Shape) -> Curve {
        let Point { x, y } = shape.centre;
        let top = y - shape.radius;
        // On a circle, the rim is a little lower to each side of the top.
        let foot =
            if shape.stretch == 0.0 { y - (shape.radius.powi(2) - 49.0).sqrt() } else { top };
        let waypoint = |x, y, heading| Waypoint { at: Point { x, y }, heading };
        let summit = waypoint(x, top - LOOP_HEIGHT, 0.0);
        let (rise, tip) = (waypoint(x - 7.0, foot, -1.95), waypoint(x + 7.0, foot, 1.95));
        let up = [rise.ahead(15.0), summit.ahead(-13.0), summit.at];
        let down = [summit.ahead(11.0), tip.ahead(-ARROWHEAD - 9.0), tip.ahead(-ARROWHEAD)];
        Curve { start: rise.at, pieces: vec![up, down], tip }
    }
}
