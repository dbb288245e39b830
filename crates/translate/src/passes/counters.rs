//! Which loops are counted, and who declares their counters.

use polyc_mir::BinaryOp::{Le, Lt};

use super::*;

/// Makes a counted loop of each loop like C's `for` that only counts.
pub(super) fn count_c_loops(program: &mut Program, cx: &mut Context<'_>) {
    if cx.has(Feature::CFor) || !cx.has(Feature::CountedLoops) {
        return;
    }
    let (ranges, effects) = (Ranges::new(program), Summaries::new(program));
    program.edit_stmts(|_, stmt| {
        if let StmtKind::For(c_for) = &mut stmt.kind
            && let Some(counted) = as_counted(c_for, cx, &ranges, &effects)
        {
            cx.report.note(Change::Counted, stmt.origin);
            stmt.kind = StmtKind::Counted(Box::new(counted));
        }
    });
}

fn as_counted(
    c_for: &mut CFor,
    cx: &mut Context<'_>,
    ranges: &Ranges,
    effects: &Summaries,
) -> Option<Counted> {
    let CFor { first, test, step, body } = c_for;
    let ([first], [step]) = (&first[..], &step[..]) else { return None };
    let (counter, start, next) = (first.target()?, first.given_value()?, step.given_value()?);
    let (stepped, amount) = next.as_offset()?;
    let [short_of, up_to] = [Lt, Le].map(|test| if amount > 0 { test } else { test.mirrored() });
    let [tested, end] = test.as_binary(short_of).or(test.as_binary(up_to))?;

    let (changes, ty) = (effects.of_block(body), start.scalar());
    let is_fixed =
        end.calls_nothing() && !end.mentions(counter) && !changes.disturbs(&effects.of(end));
    let counts = [step.target(), stepped.as_variable(), tested.as_variable()] == [Some(counter); 3];
    let has_step = amount != 0 && Interval::only(amount).fits(ty);
    if !is_fixed || !counts || !has_step || changes.writes.contains(&counter) {
        return None;
    }
    // By 1, a counter that wraps round never ends its loop, and nothing is promised of that.
    let is_endless_on_overflow = amount.abs() == 1 && !body.iter().any(Stmt::has_jump);
    if !is_endless_on_overflow && !ranges.before_wrapping(next).fits(ty) && !cx.assumes() {
        return None;
    }
    Some(Counted {
        counter,
        declares_counter: first.declared().is_some(),
        start: start.clone(),
        end: end.clone(),
        step: Expr::number(ty, amount),
        range: if test.as_binary(up_to).is_some() { Range::Through } else { Range::Until },
        body: std::mem::take(body),
        never_overflows: true,
    })
}

/// Lets loops declare a counter that is used nowhere else.
pub(super) fn localise_counters(program: &mut Program, cx: &mut Context<'_>) {
    if !cx.has(Feature::OwnCounters) && !cx.has(Feature::CFor) {
        return;
    }
    program.edit_bodies(|program, id, body| {
        let mut used: FxHashSet<Local> = program[id].params.iter().copied().collect();
        note_other_uses(body, &mut Vec::new(), &mut used);
        let counted = statements(body).filter(|stmt| matches!(stmt.kind, StmtKind::Counted(_)));
        let counters: FxHashSet<Local> =
            counted.filter_map(Stmt::assigned).filter(|counter| !used.contains(counter)).collect();
        edit_stmts(body, &mut |stmt| match &mut stmt.kind {
            StmtKind::Declare(variable, _) if counters.contains(variable) => {
                cx.report.note(Change::OwnCounter, stmt.origin);
                stmt.kind = StmtKind::Nothing;
            }
            StmtKind::Counted(counted) if counters.contains(&counted.counter) => {
                counted.declares_counter = true;
                let shared = counted.counter;
                stmt.replace_variable(shared, program.add(program[shared].clone()));
            }
            _ => {}
        });
    });
}

/// Notes the variables that are used anywhere but in the body of a loop that counts in them.
fn note_other_uses(block: &[Stmt], counting: &mut Vec<Local>, used: &mut FxHashSet<Local>) {
    for stmt in block {
        let depth = counting.len();
        let read = stmt.parts().filter_map(Expr::as_variable);
        used.extend(read.filter(|variable| !counting.contains(variable)));
        if let StmtKind::Counted(counted) = &stmt.kind {
            used.extend(counting.contains(&counted.counter).then_some(counted.counter));
            counting.push(counted.counter);
        } else {
            used.extend(stmt.assigned().filter(|variable| !counting.contains(variable)));
        }
        if !stmt.calls_nothing() {
            used.extend(stmt.declared());
        }
        for inner in stmt.blocks() {
            note_other_uses(inner, counting, used);
        }
        counting.truncate(depth);
    }
}

/// Declares counters at the top of their function, for a target whose loops cannot.
pub(super) fn declare_counters(program: &mut Program, cx: &mut Context<'_>) {
    if cx.has(Feature::OwnCounters) {
        return;
    }
    program.edit_bodies(|program, _, body| {
        let mut lifter =
            CounterLifter { program, cx, idle: FxHashMap::default(), declarations: Block::new() };
        lifter.block(body);
        let place = body.iter().take_while(|stmt| stmt.declared().is_some()).count();
        body.splice(place..place, lifter.declarations);
    });
}

struct CounterLifter<'a, 'c> {
    program: &'a Program,
    cx: &'a mut Context<'c>,
    /// By name, the counters that are declared and that no enclosing loop is using.
    idle: FxHashMap<&'a str, Vec<Local>>,
    declarations: Block,
}

impl CounterLifter<'_, '_> {
    fn block(&mut self, block: &mut [Stmt]) {
        for stmt in block {
            let lifted = self.lift(stmt);
            for inner in stmt.blocks_mut() {
                self.block(inner);
            }
            if let Some(counter) = lifted {
                self.idle.entry(&self.program[counter].name).or_default().push(counter);
            }
        }
    }

    /// Gives a loop a counter from outside in place of its own, and returns that.
    fn lift(&mut self, stmt: &mut Stmt) -> Option<Local> {
        let StmtKind::Counted(counted) = &mut stmt.kind else { return None };
        let own = counted.counter;
        let can_hide = self.cx.has(Feature::HiddenCounters)
            && self.program[own].is_invented
            && counted.start.as_int() >= Some(0)
            && !counted.body.iter().any(|stmt| stmt.mentions(own));
        if !counted.declares_counter || can_hide {
            return None;
        }
        counted.declares_counter = false;
        self.cx.report.note(Change::DeclaredCounter, stmt.origin);
        let Some(shared) = self.idle.get_mut(self.program[own].name.as_str()).and_then(Vec::pop)
        else {
            self.declarations.push(StmtKind::Declare(own, None).at(stmt.origin));
            return Some(own);
        };
        stmt.replace_variable(own, shared);
        Some(shared)
    }
}
