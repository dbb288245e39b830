//! Which loops are counted, and who declares their counters.

use polyc_mir::{BinaryOp, Local, Range};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Adapter;
use crate::Feature;
use crate::analysis::Interval;
use crate::report::Change;
use crate::tree::{self, Block, Counted, Expr, Form, Stmt, StmtKind};

impl Adapter<'_, '_> {
    /// Makes a counted loop of each loop like C's `for` that only counts.
    pub(super) fn count_c_loops(&mut self) {
        if self.has(Feature::CFor) || !self.has(Feature::CountedLoops) {
            return;
        }
        self.annotate();
        self.edit_stmts(|this, stmt| {
            if let Some(counted) = this.as_counted(stmt) {
                this.note(Change::Counted, stmt.span);
                stmt.kind = StmtKind::Counted(Box::new(counted));
            }
        });
    }

    fn as_counted(&mut self, stmt: &mut Stmt) -> Option<Counted> {
        use BinaryOp::{Add, Ge, Gt, Le, Lt, Sub};
        let StmtKind::For(first, test, step, body) = &mut stmt.kind else { return None };
        let ([first], [Stmt { kind: StmtKind::Assign(place, next), .. }]) = (&first[..], &step[..])
        else {
            return None;
        };
        let (StmtKind::Declare(_, Some(start)) | StmtKind::Assign(_, start)) = &first.kind else {
            return None;
        };
        let counter = place.as_variable().filter(|&counter| first.target() == Some(counter))?;
        let amount = next.right_constant(Add).or(next.right_constant(Sub).map(|less| -less))?;
        let (short_of, up_to) = if amount > 0 { (Lt, Le) } else { (Gt, Ge) };
        let [tested, end] = test.as_binary(short_of).or(test.as_binary(up_to))?;

        let changes = self.effects.of_block(body);
        let is_fixed = end.calls_nothing()
            && !end.mentions(counter)
            && !changes.disturbs(&self.effects.of(end));
        let counts = [tested, &next.operands[0]].iter().all(|side| side.is_same(place))
            && !changes.writes.contains(&counter);
        // By 1, a counter that wraps round never ends its loop, and nothing is promised of that.
        let is_endless_on_overflow = amount.abs() == 1 && !tree::any_stmt(body, &mut Stmt::is_jump);
        if !is_fixed || !counts || amount == 0 || !Interval::only(amount).fits(place.scalar()) {
            return None;
        }
        if !is_endless_on_overflow
            && !next.unwrapped().fits(place.scalar())
            && !self.takes_on_trust()
        {
            return None;
        }
        Some(Counted {
            counter,
            declares_counter: first.declared().is_some(),
            start: start.clone(),
            end: end.clone(),
            step: Expr::number(place.scalar(), amount),
            range: if test.as_binary(up_to).is_some() { Range::Through } else { Range::Until },
            body: std::mem::take(body),
            last: Interval::of(place.scalar()),
            never_overflows: true,
        })
    }

    /// Lets loops declare a counter that is used nowhere else.
    pub(super) fn localise_counters(&mut self) {
        if !self.has(Feature::OwnCounters) && !self.has(Feature::CFor) {
            return;
        }
        self.edit_bodies(|this, id, body| {
            let (mut counters, mut used) =
                (FxHashSet::default(), this.program[id].params.iter().copied().collect());
            tree::each_stmt(body, &mut |stmt| match &stmt.kind {
                StmtKind::Counted(counted) if !counted.declares_counter => {
                    _ = counters.insert(counted.counter)
                }
                _ => {}
            });
            note_uses_outside_own_loops(body, &mut Vec::new(), &mut used);
            counters.retain(|counter| !used.contains(counter));
            tree::rewrite(body, &mut |mut stmt, out| {
                match &mut stmt.kind {
                    StmtKind::Declare(variable, _) if counters.contains(variable) => {
                        return this.note(Change::OwnCounter, stmt.span);
                    }
                    StmtKind::Counted(counted) if counters.contains(&counted.counter) => {
                        counted.declares_counter = true;
                        let (shared, own) = (
                            counted.counter,
                            this.program.add(this.program[counted.counter].clone()),
                        );
                        stmt.rename(&mut |variable| {
                            if variable == shared { own } else { variable }
                        });
                    }
                    _ => {}
                }
                out.push(stmt);
            });
        });
    }

    /// Declares counters at the top of their function, for a target whose loops cannot.
    pub(super) fn declare_counters(&mut self) {
        if self.has(Feature::OwnCounters) {
            return;
        }
        self.edit_bodies(|this, _, body| {
            let mut declarations = Block::new();
            this.lift_counters(body, &mut FxHashMap::default(), &mut declarations);
            let place = tree::after_declarations(body);
            body.splice(place..place, declarations);
        });
    }

    /// `idle` has the counters that are declared and that no loop around `block` is using.
    fn lift_counters(
        &mut self,
        block: &mut [Stmt],
        idle: &mut FxHashMap<String, Local>,
        declarations: &mut Block,
    ) {
        for stmt in block {
            let lifted = match &mut stmt.kind {
                StmtKind::Counted(counted)
                    if counted.declares_counter && !self.can_hide_counter(counted) =>
                {
                    counted.declares_counter = false;
                    Some((counted.counter, self.program[counted.counter].name.clone()))
                }
                _ => None,
            };
            let Some((own, name)) = lifted else {
                stmt.blocks_mut()
                    .into_iter()
                    .for_each(|inner| self.lift_counters(inner, idle, declarations));
                continue;
            };
            self.note(Change::DeclaredCounter, stmt.span);
            let shared = idle.remove(&name).unwrap_or_else(|| {
                declarations
                    .push(StmtKind::Declare(own, None).at(stmt.span).in_form(Form::Defaulted));
                own
            });
            stmt.rename(&mut |variable| if variable == own { shared } else { variable });
            stmt.blocks_mut()
                .into_iter()
                .for_each(|inner| self.lift_counters(inner, idle, declarations));
            idle.insert(name, shared);
        }
    }

    fn can_hide_counter(&self, counted: &Counted) -> bool {
        self.has(Feature::HiddenCounters)
            && self.program[counted.counter].is_invented
            && counted.start.as_int() >= Some(0)
            && !counted.body.iter().any(|stmt| stmt.mentions(counted.counter))
    }
}

/// Notes the variables that are used anywhere but in the body of a loop that counts in them.
fn note_uses_outside_own_loops(
    block: &[Stmt],
    counting: &mut Vec<Local>,
    used: &mut FxHashSet<Local>,
) {
    for stmt in block {
        for expr in stmt.exprs() {
            expr.each(&mut |part| {
                used.extend(part.as_variable().filter(|variable| !counting.contains(variable)))
            });
            used.extend(stmt.declared().filter(|_| !expr.calls_nothing()));
        }
        let depth = counting.len();
        if let StmtKind::Counted(counted) = &stmt.kind {
            used.extend(counting.contains(&counted.counter).then_some(counted.counter));
            counting.push(counted.counter);
        }
        stmt.blocks()
            .into_iter()
            .for_each(|inner| note_uses_outside_own_loops(inner, counting, used));
        counting.truncate(depth);
    }
}
