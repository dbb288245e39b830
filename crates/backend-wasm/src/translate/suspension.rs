//! Functions that can suspend themselves, and be resumed where they stopped.
//!
//! A function may suspend at a *point*: its entry, a loop's next iteration, a call or a read. It
//! then saves the locals that are in scope in its frame, which is in memory, and returns. Each of
//! its callers sees that, and does the same. `driver.rs` resumes the frames one at a time.
//!
//! Points are numbered from 1 in the order of the code. A function takes the point to resume at as
//! a parameter, which is 0 in a call and once it has got there. On the way, it skips statements,
//! and loads the locals that they would have declared:
//!
//! ```text
//! let a = 1           if point == 0 { a = 1 } else { a = frame.a }
//!                     block {
//! let b = f(a)            if point <= 2 { b = f(a); … } else { b = frame.b }
//!                         block {
//! while … { … }               …
//!                             leave both blocks
//!                         }   frame.b = b       a suspension in the loop jumps here
//!                     }   frame.a = a           and one in `f` jumps here
//! ```
//!
//! So the code grows in proportion to the program, and each local is loaded in its own scope, which
//! keeps it invariant in the loops that follow.

use polyc_diagnostics::Span;
use polyc_mir::{Expr, FuncId, Local, Scalar, Site, Stmt, StmtKind, Value, walk};
use polyc_runtime::abi::{Failure, Routine};
use wasm_encoder::{BlockType, InstructionSink, ValType};

use super::arrays::at;
use super::driver::{self, Global};
use super::frame::{Frame, Slot};
use super::{Open, Translator, machine_type};

/// The fuel for a call or an iteration, beside 1 for each of its statements.
const BASE_COST: i32 = 4;
/// The fuel for a call of the runtime.
pub(super) const ROUTINE_COST: i32 = 128;

/// What a resumable function has beside the program's own locals.
#[derive(Clone, Copy)]
pub(super) struct Resumable {
    /// The address of its frame. It is passed its caller's, which is just above.
    frame: Slot,
    point: Slot,
    /// The local copy of [`Global::Fuel`].
    fuel: Slot,
    /// The highest point so far.
    last_point: u32,
}

impl Resumable {
    /// The frame and the point are parameters, after the program's own.
    pub(super) const PARAMS: usize = 2;

    pub(super) fn new(frame: &mut Frame) -> Self {
        let [address, point, fuel] = [ValType::I32; 3].map(|ty| frame.add_local(ty));
        Self { frame: address, point, fuel, last_point: driver::ENTRY_POINT }
    }
}

fn count_points(block: &[Stmt]) -> u32 {
    let mut count = 0;
    walk(block, &mut |stmt| {
        let is_loop = matches!(stmt.kind, StmtKind::While(..) | StmtKind::For(_));
        if is_loop || matches!(stmt.value(), Some(Value::Call(..) | Value::Read(..))) {
            count += 1;
        }
    });
    count
}

impl Translator<'_> {
    /// Translates the whole function, and gives the code that must come before it.
    pub(super) fn resumable_body(&mut self, own: Resumable) -> Vec<u8> {
        let function = self.function;
        let [fuel, limit, top] = [Global::Fuel, Global::Limit, Global::Top].map(|g| self.global(g));
        self.code().global_get(fuel).local_set(own.fuel.index);
        self.charge(BASE_COST + function.body.len() as i32);
        self.code().block(BlockType::Empty);
        self.open.push(Open::Saving(Vec::new()));

        let scope = self.open_scope();
        let params = function.params.iter().map(|&param| self.frame.slot(param)).collect();
        self.skippable(0, params, Self::cache_parameters);
        self.get(own.point);
        self.predicted(false).if_(BlockType::Empty);
        self.arrive_at(driver::ENTRY_POINT);
        self.code().else_();
        self.open.push(Open::Plain);
        self.code().local_get(own.fuel.index).i32_const(0).i32_lt_s();
        self.code().local_get(own.frame.index).global_get(limit).i32_lt_u().i32_or();
        self.suspend_if(driver::ENTRY_POINT, |_| {});
        self.close();
        self.block(&function.body);
        self.close_scope(scope);
        if function.result.is_some() {
            self.code().unreachable();
        } else {
            self.leave_function();
        }
        self.close();

        let id = self.id.index() as i32;
        let frame = own.frame.index;
        let mut code = self.code();
        code.local_get(frame).i32_const(id).i32_store(at(driver::FUNCTION, Scalar::U32));
        code.local_get(frame).local_get(own.point.index).i32_store(at(driver::POINT, Scalar::U32));
        // The innermost frame is the first to be saved, and the lowest.
        code.local_get(frame).global_get(top).local_get(frame).global_get(top).i32_lt_u();
        code.select().global_set(top);
        if let Some(result) = function.result {
            driver::zero(&mut code, machine_type(result));
        }

        let mut prologue = Vec::new();
        InstructionSink::new(&mut prologue)
            .local_get(frame)
            .i32_const(self.frame.size() as i32)
            .i32_sub()
            .local_set(frame);
        prologue
    }

    /// Returns the value on the stack, if the function has one.
    pub(super) fn leave_function(&mut self) {
        if let Some(own) = self.resumable {
            let fuel = self.global(Global::Fuel);
            self.code().local_get(own.fuel.index).global_set(fuel);
        }
        self.code().return_();
    }

    /// Translates statements in runs, each of which starts with the only one that has points.
    pub(super) fn resumable_stmts(&mut self, block: &[Stmt]) {
        let points_of = |stmt: &Stmt| count_points(std::slice::from_ref(stmt));
        let scope = self.open_scope();
        let mut runs = block.chunk_by(|_, next| points_of(next) == 0).peekable();
        while let Some(run) = runs.next() {
            let points = points_of(&run[0]);
            let translate = |this: &mut Self| {
                this.stmts(&run[..1]);
                this.set_point(0);
                this.stmts(&run[1..]);
            };
            if runs.peek().is_some() {
                self.skippable(points, Vec::new(), translate);
            } else {
                translate(self);
            }
        }
        self.close_scope(scope);
    }

    pub(super) fn has_points(&self, block: &[Stmt]) -> bool {
        self.resumable.is_some() && count_points(block) > 0
    }

    /// Starts the scope of the locals that [`Self::skippable`] code declares.
    pub(super) fn open_scope(&mut self) -> usize {
        if self.resumable.is_some() {
            self.code().block(BlockType::Empty);
            self.open.push(Open::Plain);
        }
        self.open.len()
    }

    /// Translates code with this many `points`, which is skipped on the way to a later point. From
    /// here to the scope's end, a suspension saves the locals that it declares, and those `given`.
    pub(super) fn skippable<T>(
        &mut self,
        points: u32,
        given: Vec<Slot>,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let Some(own) = self.resumable else { return translate(self) };
        let mark = self.frame.mark();
        self.is_within(own, points);
        self.predicted(true).if_(BlockType::Empty);
        self.open.push(Open::Plain);
        let result = translate(self);
        let slots = [&given, self.frame.taken_since(mark)].concat();
        self.code().else_();
        for &slot in &slots {
            self.get(own.frame);
            self.load(self.frame.offset(slot), slot.scalar());
            self.set(slot);
        }
        self.close();
        if !slots.is_empty() {
            self.code().block(BlockType::Empty);
            self.open.push(Open::Saving(slots));
        }
        result
    }

    pub(super) fn close_scope(&mut self, scope: usize) {
        let Some(own) = self.resumable else { return };
        let savings = self.open.len() - scope;
        if savings > 0 {
            self.code().br(savings as u32);
            for _ in 0..savings {
                let Some(Open::Saving(slots)) = self.close() else { unreachable!() };
                for slot in slots {
                    self.get(own.frame);
                    self.get(slot);
                    self.store_at(self.frame.offset(slot), slot.scalar());
                }
            }
            self.jump_to_saving();
        }
        self.close();
    }

    /// Pushes whether to enter the next block, which is what `test` pushes unless the function is
    /// on its way to a point. Then it is whether the point is in `block`, if that is given.
    pub(super) fn entry_test(&mut self, block: Option<&[Stmt]>, test: impl FnOnce(&mut Self)) {
        let Some(own) = self.resumable else { return test(self) };
        self.is_within(own, 0);
        self.predicted(true).if_(BlockType::Result(ValType::I32));
        test(self);
        self.code().else_();
        match block {
            Some(block) => self.is_within(own, count_points(block)),
            None => _ = self.code().i32_const(1),
        }
        self.code().end();
    }

    /// Numbers the point of a loop that is about to be entered.
    pub(super) fn loop_point(&mut self, body: &[Stmt]) -> u32 {
        let point = self.new_point();
        if self.has_points(body) {
            self.arrive_at(point);
        }
        point
    }

    /// Ends a loop's iteration, and starts the next if the value on the stack is true. The loop is
    /// the last thing in the instruction around it.
    pub(super) fn repeat_if(&mut self, point: u32, body: &[Stmt]) {
        let Some(own) = self.resumable else {
            self.code().br_if(0);
            return;
        };
        self.code().i32_eqz().br_if(1);
        self.charge(BASE_COST + body.len() as i32);
        self.code().local_get(own.fuel.index).i32_const(0).i32_ge_s();
        self.predicted(true).br_if(0);
        self.set_point(point);
        self.jump_to_saving();
    }

    /// Where the vector iterations from `counter` must stop, to take no more than the fuel.
    pub(super) fn affordable_end(&mut self, counter: Slot, end: Slot) -> Slot {
        let Some(own) = self.resumable else { return end };
        self.code().local_get(own.fuel.index).i64_extend_i32_s().local_get(counter.index).i64_add();
        let stop = self.save(ValType::I64);
        let mut code = self.code();
        code.local_get(stop.index).local_get(end.index);
        code.local_get(stop.index).local_get(end.index).i64_lt_s().select().local_set(stop.index);
        stop
    }

    /// Takes fuel for the iterations from `counter` to `end`.
    pub(super) fn charge_iterations(&mut self, counter: Slot, end: Slot) {
        self.spend(|code| {
            code.local_get(end.index).local_get(counter.index).i64_sub().i32_wrap_i64();
        });
    }

    /// Takes fuel for making or copying an array's elements.
    pub(super) fn charge_elements(&mut self, array: Local) {
        let length = self.frame.fields(array).length;
        self.spend(|code| _ = code.local_get(length.index).i32_const(2).i32_shr_u());
    }

    pub(super) fn charge(&mut self, cost: i32) {
        self.spend(|code| _ = code.i32_const(cost));
    }

    /// Pushes the result of a call. On resuming, the callee has returned it to the driver.
    pub(super) fn resumable_call(
        &mut self,
        own: Resumable,
        callee: FuncId,
        arguments: &[Expr],
        site: Site,
    ) {
        let [fuel, top, stack_end, returned] =
            [Global::Fuel, Global::Top, Global::StackEnd, Global::Returned].map(|g| self.global(g));
        let point = self.new_point();
        let index = self.shared.index(callee);
        let result = self.shared.program[callee].result;
        self.is_within(own, 0);
        self.predicted(true)
            .if_(result.map_or(BlockType::Empty, |ty| BlockType::Result(machine_type(ty))));
        self.open.push(Open::Plain);
        for &argument in arguments {
            self.expr(argument);
        }
        self.note_call(own.frame, point, callee, site);
        let mut code = self.code();
        code.local_get(own.fuel.index).global_set(fuel);
        code.local_get(own.frame.index).i32_const(0).call(index);
        code.global_get(fuel).local_set(own.fuel.index);
        code.global_get(top).local_get(own.frame.index).i32_lt_u();
        self.suspend_if(point, |this| {
            // A recursion suspends whenever it has filled its part of the host's stack, so this
            // test can stay off the usual path.
            if this.shared.calls.is_recursive_call(this.id, callee) {
                this.code().local_get(own.frame.index).global_get(stack_end).i32_lt_u();
                this.has_not_failed();
                this.code().i32_and();
                this.fail_if(Failure::Stack, Scalar::I64, &[], site.span.into());
            }
        });
        if let Some(result) = result {
            self.code().else_().global_get(returned);
            self.narrow(result);
        }
        self.close();
    }

    /// Suspends if a read would have to wait.
    pub(super) fn await_input(&mut self, site: Site) {
        if self.resumable.is_none() {
            return;
        }
        let [has_ended, is_waiting] = [Global::HasEnded, Global::IsWaiting].map(|g| self.global(g));
        let point = self.new_point();
        self.site(site);
        self.routine(Routine::HasInput);
        self.code().i32_wrap_i64().global_get(has_ended).i32_or().i32_eqz();
        self.suspend_if(point, |this| _ = this.code().i32_const(1).global_set(is_waiting));
    }

    /// Tells the host where the routine that is about to be called would fail, and the runtime in
    /// which frame. The site is on the stack.
    pub(super) fn record_place(&mut self, span: Span) {
        if let Some(own) = self.resumable {
            self.add_caller_frame(own.frame);
            let global = self.global(Global::Span);
            self.word(u64::from(span.start) << 32 | u64::from(span.end));
            self.code().global_set(global);
        }
    }

    fn spend(&mut self, cost: impl FnOnce(&mut InstructionSink<'_>)) {
        if let Some(own) = self.resumable {
            let mut code = self.code();
            cost(code.local_get(own.fuel.index));
            code.i32_sub().local_set(own.fuel.index);
        }
    }

    fn new_point(&mut self) -> u32 {
        let Some(own) = &mut self.resumable else { return 0 };
        own.last_point += 1;
        own.last_point
    }

    /// Pushes whether the function is not resuming, or resumes at one of the next `points`.
    fn is_within(&mut self, own: Resumable, points: u32) {
        self.get(own.point);
        if points == 0 {
            self.code().i32_eqz();
        } else {
            self.code().i32_const((own.last_point + points) as i32).i32_le_u();
        }
    }

    fn set_point(&mut self, point: u32) {
        if let Some(own) = self.resumable {
            self.code().i32_const(point as i32).local_set(own.point.index);
        }
    }

    /// Stops skipping, if this is the point to resume at.
    fn arrive_at(&mut self, point: u32) {
        if let Some(Resumable { point: Slot { index, .. }, .. }) = self.resumable {
            let mut code = self.code();
            code.local_get(index).i32_const(0).local_get(index).i32_const(point as i32).i32_ne();
            code.select().local_set(index);
        }
    }

    /// If the value on the stack is true, runs what `first` translates, and suspends.
    fn suspend_if(&mut self, point: u32, first: impl FnOnce(&mut Self)) {
        self.predicted(false).if_(BlockType::Empty);
        self.open.push(Open::Plain);
        first(self);
        self.set_point(point);
        self.jump_to_saving();
        self.close();
    }

    fn jump_to_saving(&mut self) {
        self.jump(|open| matches!(open, Open::Saving(_)));
    }

    fn global(&self, global: Global) -> u32 {
        global.index(self.shared.runtime)
    }
}
