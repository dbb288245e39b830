//! Reshapes a function's loops after Cranelift has optimised them, and before it selects
//! instructions and registers.

mod cheapen;
mod schedule;
mod spill;

use cranelift_codegen::Context;

pub(crate) fn tidy_loops(context: &mut Context) {
    context.compute_loop_analysis();
    let Context { func, loop_analysis: loops, domtree, .. } = context;
    let is_hot = |&block: &_| !func.layout.is_cold(block) && loops.innermost_loop(block).is_some();
    for block in func.layout.blocks().filter(is_hot).collect::<Vec<_>>() {
        cheapen::operations(func, block);
        schedule::use_loads_at_once(func, block);
        schedule::step_last(func, block, loops);
    }
    spill::relieve_loops(func, loops, domtree);
}
