//! Loops, among them those of the shapes that the optimiser looks for, and near misses of those.

use polyc::mir::Scalar;

use super::expressions::{COMPARISONS, int};
use super::{Generator, Variable};

/// A loop over arrays, while its body is being written.
struct Sweep {
    counter: Variable,
    /// Arrays of one element type, which the counter stays two short of the ends of.
    arrays: [String; 3],
    element: Scalar,
    /// The values that the body has declared.
    values: Vec<String>,
    /// A local that the body steps beside the counter.
    follower: Option<String>,
}

impl Generator {
    /// Any kind of counted loop, now and then at the very edge of its type.
    pub(super) fn counted_loop(&mut self) {
        let ty = self.any_integer();
        let (least, most) = ty.range().into_inner();
        let (base, span) =
            (*self.random.pick(&[0, 0, 0, least, most - 9]), self.random.below(10) as i128);
        let step = if self.dares() { 0 } else { *self.random.pick(&[1, 1, 1, 2, 5, -1, -3]) };
        let (start, end) = if step < 0 && !self.random.one_in(4) {
            (base + span, base)
        } else {
            (base + 9 - span, base + 9)
        };
        let [start, end, step] = [start, end, step].map(|bound| self.disguised(ty, bound));
        let range = *self.random.pick(&["until", "through", "below"]);
        self.count(ty, &format!("{start} {range} {end} step {step}"), |this, _| this.statements(3));
    }

    pub(super) fn while_loop(&mut self) {
        let (fuel, condition) = (self.counter(Scalar::I32, "0"), self.condition(1));
        self.labelled(|this| {
            this.nested(&format!("while ({fuel} < 7) && {condition}"), |this| {
                this.line(&format!("{fuel} = {fuel} + 1"));
                this.statements(3);
            });
        });
    }

    /// A loop with no arrays, which counts the rounds that pass a test.
    pub(super) fn count_matches(&mut self) {
        let ty = self.any_integer();
        let start = *self.random.pick(&[0, 3, *ty.range().end() - 40]);
        let [start, end] = [start, start + 10 + self.random.below(31) as i128]
            .map(|bound| self.disguised(ty, bound));
        let (total, limit) = (self.declare(ty.into(), &int(ty, 0)).name, self.expr(ty, 1));
        let (limit, comparison) =
            (self.declare(ty.into(), &limit).name, *self.random.pick(&COMPARISONS));
        self.count(
            ty,
            &format!("{start} through {end} step {}", int(ty, 1)),
            |this, Variable { name, .. }| {
                let value = format!("({name} {} {name})", this.random.pick(&["*", "+"]));
                let added = if this.random.one_in(2) { name } else { int(ty, 1) };
                this.nested(&format!("if {value} {comparison} {limit}"), |this| {
                    this.line(&format!("{total} = {total} + {added}"))
                });
            },
        );
    }

    pub(super) fn array_loop(&mut self, array: &Variable) {
        let (element, ty) = (array.ty.scalar(), self.any_integer());
        let arrays = [(); 3].map(|()| self.array(element).unwrap_or(array.clone()).name);
        let shorter = |a: &str, b: &str| format!("select({a} < {b}, {a}, {b})");
        let [a, b, c] = arrays.each_ref().map(|array| format!("length({array})"));
        let length = self.declare(Scalar::I64.into(), &shorter(&a, &b)).name;
        let length = if self.random.one_in(3) {
            self.declare(Scalar::I64.into(), &shorter(&length, &c)).name
        } else {
            shorter(&length, &c)
        };
        let margin = if self.dares() || self.dares() { self.random.below(3) as i128 } else { 3 };
        let (low, high) = (self.disguised(ty, 2), format!("{ty}({length} - {margin}_i64)"));
        let descends = self.random.one_in(5);
        let stride = *self.random.pick(&[1, 1, 1, 1, 2, 3]);
        let follower = self.random.one_in(4).then(|| {
            let ty = self.any_integer();
            (self.counter(ty, &int(ty, 1)), int(ty, 1))
        });
        let shown = follower.as_ref().and_then(|_| self.variables.last().cloned());
        let body = |this: &mut Self, counter: Variable| {
            let name = follower.as_ref().map(|(name, _)| name.clone());
            let mut sweep = Sweep { counter, arrays, element, values: Vec::new(), follower: name };
            let count = 1 + this.random.below(3);
            let step_at = this.random.below(count);
            for position in 0..count {
                this.sweep_statement(&mut sweep);
                if let Some((name, one)) = follower.as_ref().filter(|_| position == step_at) {
                    this.line(&format!("{name} = {name} + {one}"));
                }
            }
        };
        let (start, end) = if descends { (high, low) } else { (low, high) };
        if self.random.one_in(4) || descends && !ty.is_signed() {
            let (counter, end, step) = (
                self.counter(ty, &start),
                self.declare(ty.into(), &end).name,
                self.disguised(ty, stride),
            );
            let (test, sign) = if descends {
                (*self.random.pick(&[">", ">="]), '-')
            } else {
                (*self.random.pick(&["<", "<="]), '+')
            };
            self.labelled(|this| {
                this.nested(&format!("while {counter} {test} {end}"), |this| {
                    body(this, Variable { name: counter.clone(), ty: ty.into(), counts: true });
                    this.line(&format!("{counter} = {counter} {sign} {step}"));
                    if this.random.one_in(4) {
                        this.assignment(1);
                    }
                });
            });
            return shown.iter().for_each(|follower| self.show(follower));
        }
        let (range, step) = (
            *self.random.pick(&["until", "through"]),
            self.disguised(ty, if descends { -stride } else { stride }),
        );
        self.count(ty, &format!("{start} {range} {end} step {step}"), body);
        shown.iter().for_each(|follower| self.show(follower));
    }

    fn sweep_statement(&mut self, sweep: &mut Sweep) {
        let (element, place, value) =
            (sweep.element, self.place(sweep), self.element_expr(sweep, 2));
        let total = self
            .variable(|variable| variable.ty == element && !variable.counts)
            .map(|variable| variable.name);
        match (self.random.below(14), total) {
            (0, _) => sweep.values.push(self.declare(element.into(), &value).name),
            (1 | 2, Some(total)) if element.is_numeric() => {
                self.line(&format!("{total} = {total} + {value}"))
            }
            (3, Some(best)) if element.is_numeric() => {
                let comparison = self.random.pick(&["<", "<=", ">", ">="]);
                self.nested(&format!("if {place} {comparison} {best}"), |this| {
                    this.line(&format!("{best} = {place}"));
                    if this.random.one_in(3) {
                        this.assignment(0);
                    }
                });
            }
            (4 | 5, _) => {
                let comparison = if element == Scalar::Bool { "!=" } else { "<" };
                let mut test = format!("{value} {comparison} {place}");
                if self.random.one_in(3) {
                    let (logic, other) = (*self.random.pick(&["&&", "||"]), self.place(sweep));
                    test = format!("({test}) {logic} ({other} != {})", self.literal(element));
                }
                self.if_else(&test, |this| {
                    let value = this.element_expr(sweep, 1);
                    this.line(&format!("{place} = {value}"));
                });
            }
            (6, _) => self.line(&format!("grow {place} = {value}")),
            (7, _) => self.early_exit(),
            (8, _) => self.statements(1),
            _ => self.line(&format!("{place} = {value}")),
        }
    }

    fn element_expr(&mut self, sweep: &Sweep, depth: usize) -> String {
        let element = sweep.element;
        match self.random.below(10) {
            0 => self.expr(element, 0),
            1 if !sweep.values.is_empty() => self.random.pick(&sweep.values).clone(),
            8 if element.is_integer() => format!("{element}({})", sweep.counter.name),
            2 if depth > 0 && element.is_numeric() => {
                format!("neg({})", self.element_expr(sweep, depth - 1))
            }
            3..8 if depth > 0 && element.is_numeric() => {
                let operator = *self.random.pick(if element.is_float() {
                    &["+", "-", "*", "/"]
                } else {
                    &["+", "-", "*", "+"]
                });
                format!(
                    "({} {operator} {})",
                    self.element_expr(sweep, depth - 1),
                    self.element_expr(sweep, depth - 1)
                )
            }
            _ => self.place(sweep),
        }
    }

    fn place(&mut self, sweep: &Sweep) -> String {
        let (array, counter, ty) =
            (self.random.pick(&sweep.arrays), &sweep.counter.name, sweep.counter.ty.scalar());
        let (near, other) = (1 + self.random.below(2) as i128, self.any_integer());
        let index = match self.random.below(16) {
            0 | 1 => format!("{counter} + {}", self.disguised(ty, near)),
            2 | 3 => format!("{counter} - {}", self.disguised(ty, near)),
            4 | 5 => self.disguised(other, near),
            6 => format!("({ty}(length({array})) - {}) - {counter}", int(ty, 1)),
            7 => format!("{other}({counter})"),
            8 => format!("(({counter} * {}) - {counter}) - {counter}", self.disguised(ty, 3)),
            // These wrap twice, and come back to the counter.
            9 if self.random.one_in(3) => format!("({counter} + {0}) - {0}", self.literal(ty)),
            10 if self.dares() => format!("{counter} * {}", self.expr(ty, 0)),
            11..14 if let Some(follower) = &sweep.follower => follower.clone(),
            _ => counter.clone(),
        };
        format!("{array}[{index}]")
    }

    /// A constant, now and then in a form that the optimiser cannot see through.
    pub(super) fn disguised(&mut self, ty: Scalar, value: i128) -> String {
        let hidden =
            self.variable(|variable| variable.ty == Scalar::I32).filter(|_| self.random.one_in(3));
        hidden.map_or_else(
            || int(ty, value),
            |x| format!("({} + {ty}({1} - {1}))", int(ty, value), x.name),
        )
    }

    pub(super) fn counter(&mut self, ty: Scalar, start: &str) -> String {
        let name = self.declare(ty.into(), start).name;
        self.variables.last_mut().into_iter().for_each(|variable| variable.counts = true);
        name
    }

    /// A counted loop with these bounds, whose counter is its own or outlives it.
    fn count(&mut self, ty: Scalar, bounds: &str, body: impl FnOnce(&mut Self, Variable)) {
        let outlives = self.random.one_in(3);
        let name = if outlives { self.counter(ty, &int(ty, 0)) } else { self.name('%') };
        let head = if outlives {
            format!("for {name} = {bounds}")
        } else {
            format!("for let {name}: {ty} = {bounds}")
        };
        let counter = Variable { name, ty: ty.into(), counts: true };
        self.labelled(|this| {
            this.nested(&head, |this| {
                this.variables.push(counter.clone());
                body(this, counter.clone());
            });
        });
        if outlives {
            self.show(&counter);
        }
    }
}
