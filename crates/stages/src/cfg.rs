//! The control-flow graph of three-address code: its basic blocks, edges and natural loops.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use polyc::Locale;
use polyc::diagnostics::{Text, text};
use serde::Serialize;

use crate::picture::{self, Figure, Layout, Look, Shape};
use crate::stage::{Line, Stage, to_json};
use crate::tac::{Function, Operation};
use crate::{CannotDraw, Picture, Tac};

/// A program's control-flow graphs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cfg {
    /// The code that the blocks are parts of.
    pub tac: Tac,
    /// A graph for each of its functions.
    pub graphs: Vec<Graph>,
}

/// One function's graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Graph {
    /// The blocks, in the code's order. The first is the entry and the last is the exit, and both
    /// are empty.
    pub blocks: Vec<Block>,
    /// The edges, in the order of the blocks that they leave.
    pub edges: Vec<Edge>,
    /// The natural loops, each before those inside it.
    pub loops: Vec<Loop>,
}

/// A basic block: instructions that are entered only at the first and left only at the last.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// The positions of its instructions.
    pub instructions: Range<usize>,
    /// Whether any path leads to it from the entry.
    pub is_reachable: bool,
    /// How many loops it is in.
    pub loop_depth: usize,
}

/// A way from the end of one block to the start of another.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Edge {
    /// The position of the block that it leaves.
    pub from: usize,
    /// The position of the block that it enters.
    pub to: usize,
    /// After a conditional jump, whether this is the jump or the way past it.
    pub taken: Option<bool>,
    /// Whether it closes a loop.
    #[serde(rename = "back")]
    pub is_back: bool,
}

/// A natural loop.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Loop {
    /// The block through which it is entered.
    pub header: usize,
    /// Its blocks, in order, with the header.
    pub blocks: Vec<usize>,
}

impl Cfg {
    /// Splits three-address code into blocks.
    pub fn new(tac: Tac) -> Self {
        Self { graphs: tac.functions.iter().map(Graph::new).collect(), tac }
    }

    /// A block's instructions, whose jumps name blocks.
    fn code(&self, function: usize, block: &Block, locale: Locale) -> Vec<Line> {
        let graph = &self.graphs[function];
        let function = &self.tac.functions[function];
        let lines = function.instructions[block.instructions.clone()].iter().map(|instruction| {
            let target =
                instruction.target.map(|target| graph.name(graph.block_at(target), locale));
            self.tac.line(function, instruction, &target.unwrap_or_default(), locale)
        });
        lines.collect()
    }
}

impl Graph {
    fn new(function: &Function) -> Self {
        let mut graph = Self { blocks: blocks(function), edges: Vec::new(), loops: Vec::new() };
        let exit = graph.blocks.len() - 1;
        graph.add_edge(0, 1, None);
        for from in 1..exit {
            let last = &function.instructions[graph.blocks[from].instructions.end - 1];
            let is_conditional = last.falls_through() && last.target.is_some();
            if last.falls_through() {
                graph.add_edge(from, from + 1, is_conditional.then_some(false));
            }
            if let Some(target) = last.target {
                graph.add_edge(from, graph.block_at(target), is_conditional.then_some(true));
            }
            if last.operation == Operation::Return {
                graph.add_edge(from, exit, None);
            }
        }
        graph.find_loops();
        graph
    }

    /// The code is structured. So a block is first reached from an earlier one, and a jump
    /// backwards goes to a block that dominates it.
    fn add_edge(&mut self, from: usize, to: usize, taken: Option<bool>) {
        let is_reachable = self.blocks[from].is_reachable;
        self.blocks[to].is_reachable |= is_reachable;
        self.edges.push(Edge { from, to, taken, is_back: is_reachable && to <= from });
    }

    /// A loop is its header, and the blocks that reach a back edge without passing through it.
    fn find_loops(&mut self) {
        let mut predecessors = vec![Vec::new(); self.blocks.len()];
        let mut latches: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for edge in self.edges.iter().filter(|edge| self.blocks[edge.from].is_reachable) {
            predecessors[edge.to].push(edge.from);
            if edge.is_back {
                latches.entry(edge.to).or_default().push(edge.from);
            }
        }
        for (header, mut pending) in latches {
            let mut members = BTreeSet::from([header]);
            while let Some(block) = pending.pop() {
                if members.insert(block) {
                    pending.extend(&predecessors[block]);
                }
            }
            for &member in &members {
                self.blocks[member].loop_depth += 1;
            }
            self.loops.push(Loop { header, blocks: members.into_iter().collect() });
        }
    }

    fn block_at(&self, instruction: usize) -> usize {
        self.blocks.partition_point(|block| block.instructions.end <= instruction)
    }

    fn name(&self, block: usize, locale: Locale) -> String {
        match block {
            0 => text!("ENTRY", "ENTRADA").get(locale).to_owned(),
            _ if block + 1 == self.blocks.len() => text!("EXIT", "SAÍDA").get(locale).to_owned(),
            _ => format!("B{block}"),
        }
    }

    fn note(&self, block: usize) -> Option<Text> {
        if !self.blocks[block].is_reachable {
            return Some(text!("unreachable", "inalcançável"));
        }
        let is_header = self.loops.binary_search_by_key(&block, |it| it.header).is_ok();
        is_header.then(|| text!("loop header", "cabeçalho do laço"))
    }

    /// A block's name, where it leads, and anything special about it.
    fn heading(&self, block: usize, locale: Locale) -> String {
        let first = self.edges.partition_point(|edge| edge.from < block);
        let mut successors = Vec::new();
        for edge in self.edges[first..].iter().take_while(|edge| edge.from == block) {
            let name = self.name(edge.to, locale);
            let back = text!("{name} (back edge)", "{name} (aresta de retorno)");
            successors.push(if edge.is_back { back.get(locale).to_owned() } else { name });
        }
        let mut heading = self.name(block, locale);
        if let Some(note) = self.note(block) {
            heading += &format!(" ({})", note.get(locale));
        }
        if !successors.is_empty() {
            heading += &format!(" → {}", successors.join(", "));
        }
        heading
    }
}

/// A block starts at each leader: the first instruction, a jump's target, or what follows a jump.
fn blocks(function: &Function) -> Vec<Block> {
    let end = function.instructions.len();
    let mut leaders = BTreeSet::from([end]);
    for (index, instruction) in function.instructions.iter().enumerate() {
        leaders.extend(instruction.target);
        if instruction.target.is_some() || !instruction.falls_through() {
            leaders.insert(index + 1);
        }
    }
    leaders.remove(&0);
    let mut blocks = vec![Block { instructions: 0..0, is_reachable: true, loop_depth: 0 }];
    let mut start = 0;
    for next in leaders.into_iter().chain([end]) {
        blocks.push(Block { instructions: start..next, is_reachable: false, loop_depth: 0 });
        start = next;
    }
    blocks
}

#[derive(Serialize)]
struct JsonCfg<'a> {
    functions: Vec<JsonGraph<'a>>,
}

#[derive(Serialize)]
struct JsonGraph<'a> {
    name: &'a str,
    blocks: Vec<JsonBlock>,
    edges: &'a [Edge],
    loops: &'a [Loop],
}

#[derive(Serialize)]
struct JsonBlock {
    name: String,
    instructions: Vec<Line>,
    reachable: bool,
    loop_depth: usize,
}

impl Stage for Cfg {
    fn lines(&self, locale: Locale) -> Vec<Line> {
        let mut lines = Vec::new();
        for (index, (function, graph)) in self.tac.functions.iter().zip(&self.graphs).enumerate() {
            if index > 0 {
                lines.push(Line::default());
            }
            lines.push(Line::new(function.heading() + ":", function.line));
            for (position, block) in graph.blocks.iter().enumerate() {
                lines.push(Line::new(format!("  {}", graph.heading(position, locale)), None));
                for line in self.code(index, block, locale) {
                    lines.push(Line { text: format!("      {}", line.text), ..line });
                }
            }
            for Loop { header, blocks } in &graph.loops {
                let names: Vec<_> = blocks.iter().map(|&it| graph.name(it, locale)).collect();
                let names = names.join(", ");
                let text = text!("  loop at B{header}: {names}", "  laço em B{header}: {names}");
                lines.push(Line::new(text.get(locale), None));
            }
        }
        lines
    }

    fn json(&self, _: Locale) -> String {
        let mut functions = Vec::new();
        for (index, (function, graph)) in self.tac.functions.iter().zip(&self.graphs).enumerate() {
            let blocks = graph.blocks.iter().enumerate().map(|(position, block)| {
                let code = self.code(index, block, Locale::English).into_iter();
                JsonBlock {
                    name: graph.name(position, Locale::English),
                    instructions: code.map(|line| Line { meaning: None, ..line }).collect(),
                    reachable: block.is_reachable,
                    loop_depth: block.loop_depth,
                }
            });
            let Graph { edges, loops, .. } = graph;
            functions.push(JsonGraph {
                name: &function.name,
                blocks: blocks.collect(),
                edges,
                loops,
            });
        }
        to_json(&JsonCfg { functions })
    }

    fn picture(&self, locale: Locale) -> Result<Picture, CannotDraw> {
        let mut figures = Vec::new();
        for (index, (function, graph)) in self.tac.functions.iter().zip(&self.graphs).enumerate() {
            let mut figure = Figure::new(Layout::Graph);
            figure.title = Some(function.heading());
            for (position, block) in graph.blocks.iter().enumerate() {
                figure.shapes.push(Shape {
                    look: match block.loop_depth {
                        _ if block.instructions.is_empty() => Look::Terminal,
                        _ if !block.is_reachable => Look::Unreachable,
                        0 => Look::Block,
                        1 => Look::Loop,
                        _ => Look::InnerLoop,
                    },
                    title: graph.name(position, locale),
                    note: graph.note(position).map(|note| note.get(locale).to_owned()),
                    line: None,
                    rows: self.code(index, block, locale),
                });
            }
            for &Edge { from, to, taken, .. } in &graph.edges {
                let answer = |yes| if yes { text!("yes", "sim") } else { text!("no", "não") };
                let label = taken.map(|taken| answer(taken).get(locale).to_owned());
                figure.edges.push(picture::Edge { from, to, label });
            }
            figures.push(figure);
        }
        Picture::new(figures)
    }
}
