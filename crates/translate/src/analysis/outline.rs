//! Where a block uses each variable, and where it prints, reads and jumps.
//!
//! A pass that follows each of many variables through one long block would take quadratic time.
//! With an outline, it follows each through an excerpt whose size is that of the variable's uses.

use std::collections::BTreeSet;
use std::ops::Range;

use super::*;

/// One event of a kind tells as much as all those in a row, but a warning points at several reads.
const MAX_READS: usize = 8;

/// What a statement can do that matters to a variable which it does not name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    Print,
    Read,
    Break(Label),
    Return,
}

pub(crate) struct Outline {
    uses: FxHashMap<Local, Few<usize>>,
    events: FxHashMap<Event, BTreeSet<usize>>,
    /// The position of the first statement that control cannot pass. Later ones have no events.
    stop: Option<usize>,
    /// For each statement, the outlines of its blocks.
    inner: Vec<Vec<Self>>,
}

impl Outline {
    pub(crate) fn new(block: &[Stmt], effects: &Summaries) -> Self {
        let inner = |stmt: &Stmt| stmt.blocks().iter().map(|own| Self::new(own, effects)).collect();
        let mut outline = Self {
            uses: mentions(block),
            events: FxHashMap::default(),
            stop: block.iter().position(|stmt| !stmt.can_complete()),
            inner: block.iter().map(inner).collect(),
        };
        for (position, stmt) in block.iter().enumerate() {
            outline.note_events(position, stmt, effects);
        }
        outline
    }

    fn note_events(&mut self, position: usize, stmt: &Stmt, effects: &Summaries) {
        self.events.retain(|_, positions| {
            positions.remove(&position);
            !positions.is_empty()
        });
        if self.stop.is_some_and(|stop| stop < position) {
            return;
        }
        let inner = self.inner[position].iter().flat_map(|inner| inner.events.keys());
        let mut events: Vec<Event> = inner.copied().collect();
        for own in stmt.exprs().into_iter().map(|expr| effects.of(expr)) {
            events.extend(own.prints.then_some(Event::Print));
            events.extend(own.takes_input.then_some(Event::Read));
        }
        match stmt.kind {
            StmtKind::Print(_) => events.push(Event::Print),
            StmtKind::Read(_) | StmtKind::SkipWord => events.push(Event::Read),
            StmtKind::Return(_) => events.push(Event::Return),
            StmtKind::Break(label) => events.push(Event::Break(label)),
            StmtKind::Labelled(label, _) => events.retain(|&event| event != Event::Break(label)),
            _ => {}
        }
        for event in events {
            self.events.entry(event).or_default().insert(position);
        }
    }

    /// A copy of the block from a variable's declaration to its last use. At any depth, it has only
    /// the uses, and the first events of each kind after each use and in each block.
    pub(crate) fn excerpt(&self, block: &mut [Stmt], variable: Local) -> Block {
        let uses = &self.uses[&variable];
        self.excerpt_of(block, variable, uses[0]..uses[uses.len() - 1] + 1)
    }

    fn excerpt_of(&self, block: &mut [Stmt], variable: Local, part: Range<usize>) -> Block {
        let uses = self.uses.get(&variable).into_iter().flatten().copied();
        let stop = self.stop.filter(|stop| part.contains(stop));
        let mut kept: BTreeSet<usize> = uses.clone().chain(stop).collect();
        for start in uses.map(|position| position + 1).chain([part.start]) {
            for (&event, positions) in &self.events {
                let count = if event == Event::Read { MAX_READS } else { 1 };
                kept.extend(positions.range(start..part.end).take(count));
            }
        }
        let mut excerpt = Block::new();
        for position in kept {
            // The statement's blocks are taken out while it is copied.
            let stmt = &mut block[position];
            let mut blocks: Vec<Block> =
                stmt.blocks_mut().into_iter().map(std::mem::take).collect();
            let mut copy = stmt.clone();
            for (place, copied) in copy.blocks_mut().into_iter().enumerate() {
                let whole = 0..blocks[place].len();
                *copied =
                    self.inner[position][place].excerpt_of(&mut blocks[place], variable, whole);
            }
            for (own, taken) in stmt.blocks_mut().into_iter().zip(blocks) {
                *own = taken;
            }
            excerpt.push(copy);
        }
        excerpt
    }

    /// Visits the statements that use a variable, and those around them. `edit` may change what
    /// one prints, but neither its blocks nor its jumps, and may give it no new uses.
    pub(crate) fn edit_uses(
        &mut self,
        block: &mut [Stmt],
        variable: Local,
        effects: &Summaries,
        edit: &mut impl FnMut(&mut Stmt),
    ) {
        for position in self.uses.get(&variable).cloned().unwrap_or_default() {
            let stmt = &mut block[position];
            edit(stmt);
            for (outline, inner) in self.inner[position].iter_mut().zip(stmt.blocks_mut()) {
                outline.edit_uses(inner, variable, effects, edit);
            }
            self.note_events(position, stmt, effects);
        }
    }
}
