//! Searches in directed graphs on the vertices `0..n`.

/// The successors of each vertex.
#[derive(Clone, Debug)]
pub(super) struct Digraph(Vec<Vec<usize>>);

impl Digraph {
    pub fn new(vertex_count: usize, arcs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut successors = vec![Vec::new(); vertex_count];
        for (from, to) in arcs {
            successors[from].push(to);
        }
        Self(successors)
    }

    pub fn successors(&self, vertex: usize) -> &[usize] {
        &self.0[vertex]
    }

    /// For each vertex, whether one of `roots` reaches it.
    pub fn reached_from(&self, roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut reached = vec![false; self.0.len()];
        self.spread(&mut roots.into_iter().collect(), &mut reached);
        reached
    }

    /// Replaces `set` by the vertices that it reaches, in order, and returns the work done.
    ///
    /// `scratch` is all false before and after, so a small closure costs little in a large graph.
    pub fn close(&self, set: &mut Vec<usize>, scratch: &mut [bool]) -> usize {
        let work = self.spread(set, scratch);
        set.iter().for_each(|&vertex| scratch[vertex] = false);
        set.sort_unstable();
        work
    }

    fn spread(&self, set: &mut Vec<usize>, reached: &mut [bool]) -> usize {
        let mut work = set.len();
        let mut is_new = |vertex: &usize| !std::mem::replace(&mut reached[*vertex], true);
        set.retain(&mut is_new);
        let mut done = 0;
        while let Some(&vertex) = set.get(done) {
            work += self.0[vertex].len();
            set.extend(self.0[vertex].iter().copied().filter(&mut is_new));
            done += 1;
        }
        work
    }

    /// The vertices, each before its successors, unless there is a cycle (Kahn).
    pub fn topological_order(&self) -> Option<Vec<usize>> {
        let mut waiting_for = vec![0_usize; self.0.len()];
        self.0.iter().flatten().for_each(|&to| waiting_for[to] += 1);
        let mut order: Vec<usize> = (0..self.0.len()).filter(|&v| waiting_for[v] == 0).collect();
        let mut done = 0;
        while let Some(&vertex) = order.get(done) {
            for &to in &self.0[vertex] {
                waiting_for[to] -= 1;
                order.extend((waiting_for[to] == 0).then_some(to));
            }
            done += 1;
        }
        (order.len() == self.0.len()).then_some(order)
    }
}

/// The indices at which `flags` is true.
pub(super) fn members(flags: &[bool]) -> impl Iterator<Item = usize> {
    (0..flags.len()).filter(|&index| flags[index])
}
