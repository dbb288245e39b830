//! Improves a function's loops after Cranelift has optimised them, and before it selects
//! instructions and allocates registers.
//!
//! - [`edges`] keeps register copies off a loop's usual path.
//! - [`peephole`] replaces a few instructions with forms that are faster on x86-64.
//! - [`schedule`] reorders a block's instructions, so that fewer values are live at once.
//! - [`spill`] chooses which loop-invariant values are read from memory.

mod edges;
mod peephole;
mod schedule;
mod spill;

use cranelift_codegen::Context;

pub(crate) fn tidy_loops(context: &mut Context) {
    context.compute_loop_analysis();
    let Context { func, loop_analysis: loops, domtree, cfg, .. } = context;
    edges::spread_coldness(func, cfg, domtree);
    let is_hot = |&block: &_| !func.layout.is_cold(block) && loops.innermost_loop(block).is_some();
    let hot: Vec<_> = domtree.cfg_rpo().copied().filter(is_hot).collect();
    edges::merge_increments(func, &hot, domtree);
    for &block in &hot {
        peephole::run(func, block);
        schedule::hoist_uses_of_loads(func, block);
        schedule::sink_increments(func, block, loops);
    }
    spill::spill_invariants(func, &hot, loops, domtree);
    for &block in &hot {
        edges::outline_exit(func, block, loops, cfg);
    }
    context.flowgraph();
}
