//! A control-flow graph in rows, as a textbook draws it: the main path runs straight down, other
//! branches stand to its right, and back edges climb on the left.
//!
//! A block's row is below those that lead to it, and what follows a loop is below all of the loop.
//! A depth-first search then puts each block under the one that it came from, or as near as what is
//! already in its row allows. An edge that passes rows takes a *lane* in them in the same way, so
//! no edge crosses a block. The code is structured, so few edges cross each other.

use std::ops::Range;

use super::geometry::{Frame, Placement, Route, stack_rows};
use super::{Edge, Figure};

const ROW_GAP: i32 = 42;
/// The least room between neighbours in a row.
const GAP: i32 = 20;
/// The straight start of an edge, beside which its label stands.
const STUB: i32 = 13;
/// The straight end of an edge, which holds its arrow.
const ARROW: i32 = 8;
/// The radius of a back edge's corners.
const CORNER: i32 = 7;
/// The right edge of a row that has nothing in it yet.
const EMPTY: i32 = i32::MIN / 2;

pub(super) fn place(graph: &Figure) -> Placement {
    let mut layout = Layout::new(graph);
    for block in 0..graph.shapes.len() {
        // Only the entry and unreachable code are still without a place when their turn comes.
        if !layout.is_placed[block] {
            layout.place_from(block);
        }
    }
    let extents = stack_rows(&mut layout.frames, &layout.rows, ROW_GAP);
    let routes = layout.routes(&extents);
    let Layout { frames, lanes, .. } = layout;
    let sides = frames.iter().flat_map(|frame| [frame.left(), frame.right()]);
    let sides: Vec<i32> = sides.chain(lanes.into_iter().flatten()).collect();
    Placement {
        left: sides.iter().copied().min().unwrap_or(0),
        right: sides.iter().copied().max().unwrap_or(0),
        height: extents.last().map_or(0, |row| row.1),
        frames,
        routes,
    }
}

struct Layout<'a> {
    edges: &'a [Edge],
    frames: Vec<Frame>,
    /// The positions of the edges that leave each block, and of those that enter it.
    leaving: Vec<Vec<usize>>,
    entering: Vec<Vec<usize>>,
    /// For a loop's header, the last block that jumps back to it.
    latches: Vec<Option<usize>>,
    rows: Vec<usize>,
    is_placed: Vec<bool>,
    /// For each row, the first place that is still free.
    free: Vec<i32>,
    /// For each edge that passes rows, where it does so.
    lanes: Vec<Option<i32>>,
}

impl<'a> Layout<'a> {
    fn new(graph: &'a Figure) -> Self {
        let count = graph.shapes.len();
        let mut layout = Self {
            edges: &graph.edges,
            frames: graph.shapes.iter().map(Frame::around).collect(),
            leaving: vec![Vec::new(); count],
            entering: vec![Vec::new(); count],
            latches: vec![None; count],
            rows: vec![0; count],
            is_placed: vec![false; count],
            free: vec![EMPTY; count],
            lanes: vec![None; graph.edges.len()],
        };
        for (index, edge) in graph.edges.iter().enumerate() {
            layout.leaving[edge.from].push(index);
            layout.entering[edge.to].push(index);
            if edge.goes_back() {
                layout.latches[edge.to] = Some(edge.from);
            }
        }
        layout.assign_rows();
        // The way that stays in a loop is the main path. `place_from` takes the last edge first.
        for edges in &mut layout.leaving {
            edges.reverse();
            edges.sort_by_key(|&edge| graph.shapes[graph.edges[edge].to].look.is_in_loop());
        }
        layout
    }

    fn assign_rows(&mut self) {
        let exit = self.rows.len() - 1;
        for block in 0..exit {
            if block > 0 && self.rows[block] == 0 {
                self.rows[block] = self.rows[block - 1] + 1;
            }
            self.put_below(block..block + 1);
            for &edge in &self.leaving[block].clone() {
                if self.edges[edge].goes_back() {
                    self.put_below(self.edges[edge].to..block + 1);
                }
            }
        }
        self.rows[exit] = self.rows[..exit].iter().max().map_or(0, |last| last + 1);
    }

    /// Puts every later block that these lead to below all of them.
    fn put_below(&mut self, blocks: Range<usize>) {
        let bottom = self.rows[blocks.clone()].iter().copied().max().unwrap_or(0);
        for &edge in self.leaving[blocks.clone()].iter().flatten() {
            let to = self.edges[edge].to;
            if to >= blocks.end {
                self.rows[to] = self.rows[to].max(bottom + 1);
            }
        }
    }

    fn place_from(&mut self, first: usize) {
        self.place_block(first, 0);
        let mut pending = self.leaving[first].clone();
        while let Some(index) = pending.pop() {
            let edge = &self.edges[index];
            if edge.goes_back() {
                continue;
            }
            let wanted = self.frames[edge.from].centre;
            let passed = self.rows[edge.from] + 1..self.rows[edge.to];
            if !passed.is_empty() {
                let lane = self.first_free(passed.clone()).max(wanted);
                self.free[passed].fill(lane + GAP);
                self.lanes[index] = Some(lane);
            }
            if !self.is_placed[edge.to] {
                // A block that cannot stand under the last one stands at least under its lane.
                let is_pushed =
                    self.free[self.rows[edge.to]] + self.frames[edge.to].width / 2 > wanted;
                let lane = if is_pushed { self.lanes[index] } else { None };
                self.place_block(edge.to, lane.unwrap_or(wanted));
                pending.extend(&self.leaving[edge.to]);
            }
        }
    }

    fn place_block(&mut self, block: usize, mut wanted: i32) {
        let row = self.rows[block];
        if let Some(latch) = self.latches[block] {
            let bottom = self.rows[block..=latch].iter().copied().max().unwrap_or(row);
            let reach = self.reach_of_loop(block, latch);
            wanted = wanted.max(self.first_free(row..bottom + 1) + reach);
            self.free[row..=bottom].fill(wanted - reach + GAP);
            for &edge in &self.entering[block] {
                if self.edges[edge].goes_back() {
                    self.lanes[edge] = Some(wanted - reach);
                }
            }
        }
        let frame = &mut self.frames[block];
        frame.centre = wanted.max(self.free[row] + frame.width / 2);
        self.free[row] = frame.right() + GAP;
        self.is_placed[block] = true;
    }

    fn first_free(&self, rows: Range<usize>) -> i32 {
        self.free[rows].iter().copied().max().unwrap_or(EMPTY)
    }

    /// How far left of its header a loop's back edge must be, to clear its blocks and inner loops.
    fn reach_of_loop(&self, header: usize, latch: usize) -> i32 {
        let mut open: Vec<usize> = Vec::new();
        let mut deepest = 0;
        let mut widest = 0;
        for block in header..=latch {
            open.retain(|&last| last >= block);
            open.extend(self.latches[block]);
            deepest = deepest.max(open.len() as i32);
            widest = widest.max(self.frames[block].width);
        }
        widest / 2 + deepest * GAP
    }

    fn routes(&self, extents: &[(i32, i32)]) -> Vec<Route> {
        let mut starts = vec![0; self.edges.len()];
        let mut ends = vec![0; self.edges.len()];
        for block in 0..self.frames.len() {
            self.spread(block, &self.leaving[block], |edge| edge.to, &mut starts);
            self.spread(block, &self.entering[block], |edge| edge.from, &mut ends);
        }
        let mut routes = Vec::new();
        for (index, edge) in self.edges.iter().enumerate() {
            let (start, end) = (starts[index], ends[index]);
            let (from, to) = (self.rows[edge.from], self.rows[edge.to]);
            let bottom = self.frames[edge.from].bottom();
            let top = extents[to].0;
            let mut path = format!("M{start} {bottom}");
            match self.lanes[index] {
                Some(lane) if edge.goes_back() => {
                    path += &climb(
                        start,
                        extents[from].1 + STUB + CORNER,
                        lane,
                        top - STUB - ARROW,
                        end,
                    );
                }
                Some(lane) => {
                    path += &swerve(start, extents[from].1 + STUB, lane, extents[from + 1].0);
                    path += &swerve(lane, extents[to - 1].1 + STUB, end, top - ARROW);
                }
                None => path += &swerve(start, extents[from].1 + STUB, end, top - ARROW),
            }
            path += &format!("V{}", top - ARROW / 2);
            let is_leftmost = self.leaving[edge.from].iter().all(|&other| starts[other] >= start);
            let (shift, anchor) = if is_leftmost { (-5, "end") } else { (5, "start") };
            let label = (start + shift, bottom + STUB, anchor);
            routes.push(Route { path, tip: Some((end, top)), label });
        }
        routes
    }

    /// Gives edges their places along one side of a block, in the order of their other ends. One
    /// that runs straight, or is alone, has the centre.
    fn spread(&self, block: usize, edges: &[usize], other: fn(&Edge) -> usize, ports: &mut [i32]) {
        let Frame { centre, width, .. } = self.frames[block];
        let beyond = |&edge: &usize| {
            self.lanes[edge].unwrap_or(self.frames[other(&self.edges[edge])].centre)
        };
        if let [only] = *edges
            && !self.edges[only].goes_back()
        {
            ports[only] = centre;
            return;
        }
        let mut edges = edges.to_vec();
        edges.sort_by_key(beyond);
        let (left, mut right) = edges.split_at(edges.partition_point(|edge| beyond(edge) < centre));
        if let [first, rest @ ..] = right
            && beyond(first) == centre
        {
            ports[*first] = centre;
            right = rest;
        }
        for (&edge, rank) in left.iter().rev().zip(1..) {
            ports[edge] = centre - width / 2 * rank / (left.len() as i32 + 1);
        }
        for (&edge, rank) in right.iter().zip(1..) {
            ports[edge] = centre + width / 2 * rank / (right.len() as i32 + 1);
        }
    }
}

/// Goes down to `top`, and then bends from one vertical line into another.
fn swerve(from: i32, top: i32, to: i32, bottom: i32) -> String {
    let middle = (top + bottom) / 2;
    format!("V{top}C{from} {middle} {to} {middle} {to} {bottom}")
}

/// Goes down to `bottom`, left to the lane, up to `top`, and right until it can turn down to `to`.
fn climb(from: i32, bottom: i32, lane: i32, top: i32, to: i32) -> String {
    let mut path = format!("V{}Q{from} {bottom} {} {bottom}", bottom - CORNER, from - CORNER);
    path += &format!("H{}Q{lane} {bottom} {lane} {}", lane + CORNER, bottom - CORNER);
    path += &format!("V{}Q{lane} {top} {} {top}", top + CORNER, lane + CORNER);
    path + &format!("H{}Q{to} {top} {to} {}", to - CORNER, top + CORNER)
}
