//! Places boxes and labelled edges in columns from left to right, by `dagre`.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

/// Up to this many edges, several placements are tried.
const FEW_EDGES: usize = 60;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

/// A width and a height.
pub(super) type Size = (f64, f64);

/// An edge between two different boxes.
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Size,
}

/// Where a [`Link`] runs.
pub(super) struct Lane {
    /// Its place in each column between its ends. There is at least one.
    pub points: Vec<Point>,
    /// The one of them that has room for the label.
    pub label: Point,
}

pub(super) struct Placement {
    pub centres: Vec<Point>,
    pub lanes: Vec<Lane>,
}

/// Cycles are broken by a search from each of `roots` in turn, so those come out on the left.
pub(super) fn place(boxes: &[Size], links: &[Link], roots: &[usize]) -> Placement {
    // Which crossings `dagre` leaves depends on the order in which it is given the edges.
    type SortKey = fn(&Link) -> (usize, usize);
    let keys: [SortKey; 6] = [
        |link| (link.from, link.to),
        |link| (link.from.min(link.to), link.from.max(link.to)),
        |link| (link.from.abs_diff(link.to), link.from),
        |link| (link.to, link.from),
        |link| (link.from, !link.to),
        |link| (!link.from.abs_diff(link.to), !link.from),
    ];
    let attempt = |key: SortKey| {
        let mut order: Vec<&Link> = links.iter().collect();
        order.sort_by_key(|link| key(link));
        Placement::new(&run_dagre(boxes, &order, roots), boxes.len(), links)
    };
    let mut best = attempt(keys[0]);
    if links.len() <= FEW_EDGES {
        for placement in keys[1..].iter().copied().map(attempt) {
            if placement.clutter(links) < best.clutter(links) {
                best = placement;
            }
        }
    }
    best
}

fn run_dagre(boxes: &[Size], links: &[&Link], roots: &[usize]) -> Graph<NodeLabel, EdgeLabel> {
    let options = GraphOptions { directed: true, multigraph: true, compound: false };
    let mut graph = Graph::with_options(options);
    for index in roots.iter().copied().chain(0..boxes.len()) {
        let (width, height) = boxes[index];
        graph.set_node(index.to_string(), Some(NodeLabel { width, height, ..Default::default() }));
    }
    let mut degrees = vec![0u32; boxes.len()];
    for &&Link { from, to, label: (width, height) } in links {
        let edge = EdgeLabel { width, height, labelpos: LabelPos::Center, ..Default::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(edge), None);
        degrees[from] += 1;
        degrees[to] += 1;
    }
    // A box with many edges needs wide gaps, or they would leave it in a steep bundle.
    let ranksep = (44 + 9 * degrees.into_iter().max().unwrap_or(0)).min(240).into();
    let (rankdir, nodesep, edgesep) = (RankDir::LR, 14.0, 8.0);
    let options = LayoutOptions { rankdir, nodesep, edgesep, ranksep, ..Default::default() };
    dagre::layout(&mut graph, Some(options));
    graph
}

impl Placement {
    fn new(graph: &Graph<NodeLabel, EdgeLabel>, boxes: usize, links: &[Link]) -> Placement {
        let point =
            |x: Option<f64>, y: Option<f64>| Point { x: x.unwrap_or(0.0), y: y.unwrap_or(0.0) };
        let centre = |index: usize| {
            graph.node(&index.to_string()).map_or_else(Point::default, |node| point(node.x, node.y))
        };
        let lane = |link: &Link| {
            let edge = graph.edge(&link.from.to_string(), &link.to.to_string(), None);
            let label = edge.map_or_else(Point::default, |edge| point(edge.x, edge.y));
            // The first and last points are on the boxes.
            let points = match edge.map(|edge| &edge.points[..]) {
                Some([_, inner @ .., _]) if !inner.is_empty() => {
                    inner.iter().map(|at| Point { x: at.x, y: at.y }).collect()
                }
                _ => vec![label],
            };
            Lane { points, label }
        };
        Placement {
            centres: (0..boxes).map(centre).collect(),
            lanes: links.iter().map(lane).collect(),
        }
    }

    /// The number of crossings, and then the total length of the edges.
    fn clutter(&self, links: &[Link]) -> (usize, f64) {
        let mut segments = Vec::new();
        for (link, lane) in links.iter().zip(&self.lanes) {
            let points =
                [&[self.centres[link.from]], &lane.points[..], &[self.centres[link.to]]].concat();
            let from_the_left =
                |p: &[Point]| if p[0].x < p[1].x { (p[0], p[1]) } else { (p[1], p[0]) };
            segments.extend(points.windows(2).map(from_the_left));
        }
        let (mut crossings, mut length) = (0, 0.0);
        for (index, (a, b)) in segments.iter().enumerate() {
            let crosses = |(c, d): &&(Point, Point)| a.x == c.x && (a.y - c.y) * (b.y - d.y) < 0.0;
            crossings += segments[..index].iter().filter(crosses).count();
            length += (b.x - a.x) + (b.y - a.y).abs();
        }
        (crossings, length)
    }
}
