//! Loops, among them those of the shapes that the optimiser looks for, and near misses of those.

use polyc::mir::Scalar;

use super::expressions::{COMPARISONS, int};
use super::{Generator, Variable};

/// A loop over arrays, while its body is being written.
struct Sweep {
    counter: Variable,
    /// Arrays of one element type. The counter usually stays two elements away from their ends.
    arrays: [String; 3],
    element: Scalar,
    /// The values that the body has declared.
    values: Vec<String>,
    /// A second induction variable, which the body increments.
    second_counter: Option<Variable>,
}

impl Generator {
    /// Any kind of counted loop, now and then at the very edge of its type.
    pub(super) fn counted_loop(&mut self) {
        let ty = self.any_integer();
        let (least, most) = ty.range().into_inner();
        let base = *self.random.pick(&[0, 0, 0, least, most - 9]);
        let span = self.random.below(10) as i128;
        let step = if self.takes_risk() { 0 } else { *self.random.pick(&[1, 1, 1, 2, 5, -1, -3]) };
        let (start, end) = if step < 0 && !self.random.one_in(4) {
            (base + span, base)
        } else {
            (base + 9 - span, base + 9)
        };
        let [start, end, step] = [start, end, step].map(|bound| self.opaque_constant(ty, bound));
        let range = *self.random.pick(&["until", "through", "below"]);
        self.count(ty, &format!("{start} {range} {end} step {step}"), |this, _| this.statements(3));
    }

    pub(super) fn while_loop(&mut self) {
        let fuel = self.counter(Scalar::I32, "0");
        let condition = self.condition(1);
        self.labelled(|this| {
            this.nested(&format!("while ({fuel} < 7) && {condition}"), |this| {
                this.line(&format!("{fuel} = {fuel} + 1"));
                this.statements(3);
            });
        });
    }

    /// A loop with no arrays, which counts the iterations that pass a test.
    pub(super) fn count_matches(&mut self) {
        let ty = self.any_integer();
        let start = *self.random.pick(&[0, 3, *ty.range().end() - 40]);
        let end = start + 10 + self.random.below(31) as i128;
        let start = self.opaque_constant(ty, start);
        let end = self.opaque_constant(ty, end);
        let total = self.declare(ty.into(), &int(ty, 0)).name;
        let limit = self.expr(ty, 1);
        let limit = self.declare(ty.into(), &limit).name;
        let comparison = *self.random.pick(&COMPARISONS);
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
        let element = array.ty.scalar();
        let ty = self.any_integer();
        let arrays = std::array::from_fn(|_| self.array(element).unwrap_or(array.clone()).name);
        let length = self.shortest_length(&arrays);
        let margin =
            if self.takes_risk() || self.takes_risk() { self.random.below(3) as i128 } else { 3 };
        let low = self.opaque_constant(ty, 2);
        let high = format!("{ty}({length} - {margin}_i64)");
        let descends = self.random.one_in(5);
        let stride = *self.random.pick(&[1, 1, 1, 1, 2, 3]);
        let second_counter = if self.random.one_in(4) {
            let ty = self.any_integer();
            Some(Variable { name: self.counter(ty, &int(ty, 1)), ty: ty.into(), is_counter: true })
        } else {
            None
        };
        let body = |this: &mut Self, counter: Variable| {
            let second_counter = second_counter.clone();
            this.sweep_body(Sweep { counter, arrays, element, values: Vec::new(), second_counter });
        };
        let (start, end) = if descends { (high, low) } else { (low, high) };
        if self.random.one_in(4) || descends && !ty.is_signed() {
            let counter = self.counter(ty, &start);
            let end = self.declare(ty.into(), &end).name;
            let step = self.opaque_constant(ty, stride);
            let (test, sign) = if descends {
                (*self.random.pick(&[">", ">="]), '-')
            } else {
                (*self.random.pick(&["<", "<="]), '+')
            };
            self.labelled(|this| {
                this.nested(&format!("while {counter} {test} {end}"), |this| {
                    body(this, Variable { name: counter.clone(), ty: ty.into(), is_counter: true });
                    this.line(&format!("{counter} = {counter} {sign} {step}"));
                    if this.random.one_in(4) {
                        this.assignment(1);
                    }
                });
            });
        } else {
            let range = *self.random.pick(&["until", "through"]);
            let step = self.opaque_constant(ty, if descends { -stride } else { stride });
            self.count(ty, &format!("{start} {range} {end} step {step}"), body);
        }
        if let Some(second_counter) = &second_counter {
            self.show(second_counter);
        }
    }

    /// An expression for the least of three arrays' lengths.
    fn shortest_length(&mut self, arrays: &[String; 3]) -> String {
        let shorter = |a: &str, b: &str| format!("select({a} < {b}, {a}, {b})");
        let [a, b, c] = arrays.each_ref().map(|array| format!("length({array})"));
        let of_two = self.declare(Scalar::I64.into(), &shorter(&a, &b)).name;
        let of_three = shorter(&of_two, &c);
        if self.random.one_in(3) {
            self.declare(Scalar::I64.into(), &of_three).name
        } else {
            of_three
        }
    }

    fn sweep_body(&mut self, mut sweep: Sweep) {
        let count = 1 + self.random.below(3);
        let increment_at = self.random.below(count);
        for position in 0..count {
            self.sweep_statement(&mut sweep);
            if position == increment_at
                && let Some(Variable { name, ty, .. }) = &sweep.second_counter
            {
                self.line(&format!("{name} = {name} + {}", int(ty.scalar(), 1)));
            }
        }
    }

    fn sweep_statement(&mut self, sweep: &mut Sweep) {
        let element = sweep.element;
        let place = self.place(sweep);
        let value = self.element_expr(sweep, 2);
        let total = self
            .variable(|variable| variable.ty == element && !variable.is_counter)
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
                    let logic = *self.random.pick(&["&&", "||"]);
                    let other = self.place(sweep);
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
        let array = self.random.pick(&sweep.arrays);
        let counter = &sweep.counter.name;
        let ty = sweep.counter.ty.scalar();
        let near = 1 + self.random.below(2) as i128;
        let other = self.any_integer();
        let index = match self.random.below(16) {
            0 | 1 => format!("{counter} + {}", self.opaque_constant(ty, near)),
            2 | 3 => format!("{counter} - {}", self.opaque_constant(ty, near)),
            4 | 5 => self.opaque_constant(other, near),
            6 => format!("({ty}(length({array})) - {}) - {counter}", int(ty, 1)),
            7 => format!("{other}({counter})"),
            8 => format!("(({counter} * {}) - {counter}) - {counter}", self.opaque_constant(ty, 3)),
            // These wrap twice, and come back to the counter.
            9 if self.random.one_in(3) => format!("({counter} + {0}) - {0}", self.literal(ty)),
            10 if self.takes_risk() => format!("{counter} * {}", self.expr(ty, 0)),
            11..14 if let Some(second_counter) = &sweep.second_counter => {
                second_counter.name.clone()
            }
            _ => counter.clone(),
        };
        format!("{array}[{index}]")
    }

    /// A constant, now and then in a form that the optimiser cannot see through.
    pub(super) fn opaque_constant(&mut self, ty: Scalar, value: i128) -> String {
        let constant = int(ty, value);
        if let Some(Variable { name, .. }) = self.variable(|variable| variable.ty == Scalar::I32)
            && self.random.one_in(3)
        {
            return format!("({constant} + {ty}({name} - {name}))");
        }
        constant
    }

    pub(super) fn counter(&mut self, ty: Scalar, start: &str) -> String {
        let name = self.declare(ty.into(), start).name;
        self.variables.last_mut().expect("it was just declared").is_counter = true;
        name
    }

    /// A counted loop with these bounds, whose counter is its own or outlives it.
    pub(super) fn count(
        &mut self,
        ty: Scalar,
        bounds: &str,
        body: impl FnOnce(&mut Self, Variable),
    ) {
        let outlives = self.random.one_in(3);
        let name = if outlives { self.counter(ty, &int(ty, 0)) } else { self.name('%') };
        let head = if outlives {
            format!("for {name} = {bounds}")
        } else {
            format!("for let {name}: {ty} = {bounds}")
        };
        let counter = Variable { name, ty: ty.into(), is_counter: true };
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
