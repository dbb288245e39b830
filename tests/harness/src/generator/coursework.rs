//! Code as students write it, and near misses of that: flags, repeated elements, early returns,
//! digits, clocks, neighbours and appends.

use polyc::mir::Scalar;

use super::expressions::int;
use super::{Generator, Variable};

/// A variable that is set in some places and tested in another.
struct Flag {
    name: String,
    ty: Scalar,
    /// A condition on the flag alone.
    test: String,
}

impl Generator {
    pub(super) fn coursework(&mut self, array: &Variable) {
        match self.random.below(13) {
            0..3 => self.flagged_loop(),
            3..5 => self.flagged_branch(),
            5..7 => self.repeated_element(array),
            7 => self.clock(),
            8 => self.digits(),
            9 => self.neighbours(),
            10 => self.divisibility(),
            11 => self.modular_sum(),
            _ => self.appends(array),
        }
    }

    fn flag(&mut self) -> Flag {
        let ty = if self.random.one_in(3) { self.any_integer() } else { Scalar::Bool };
        let start = self.flag_value(ty);
        // Other statements assign it now and then, as they do a counter.
        let name = self.counter(ty, &start);
        let test = match ty {
            Scalar::Bool if self.random.one_in(2) => name.clone(),
            Scalar::Bool => format!("not({name})"),
            _ => format!("({name} {} {})", self.random.pick(&["==", "!=", "<"]), int(ty, 1)),
        };
        Flag { name, ty, test }
    }

    fn flag_value(&mut self, ty: Scalar) -> String {
        match ty {
            _ if self.random.one_in(4) => self.expr(ty, 1),
            Scalar::Bool => self.literal(ty),
            _ => int(ty, self.random.below(2) as i128),
        }
    }

    /// Sets the flag on some paths, under at most `depth` branches.
    fn set_flag(&mut self, flag: &Flag, depth: usize) {
        if self.random.one_in(3) {
            self.statements(1);
        }
        if depth == 0 || self.random.one_in(5) {
            let value = self.flag_value(flag.ty);
            return self.line(&format!("{} = {value}", flag.name));
        }
        let condition = if self.random.one_in(4) { flag.test.clone() } else { self.condition(1) };
        self.if_else(&condition, |this| this.set_flag(flag, depth - 1));
    }

    fn flagged_loop(&mut self) {
        let flag = self.flag();
        let count = self.counter(Scalar::I32, "0");
        let mut tests = vec![format!("({count} < 6)"), flag.test.clone()];
        if self.random.one_in(3) {
            tests.push(self.condition(1));
        }
        let first = self.random.below(tests.len());
        tests.rotate_left(first);
        let condition = tests.into_iter().reduce(|all, test| format!("({all} && {test})"));
        let condition = condition.unwrap_or_default();
        let body = |this: &mut Self| {
            let ty = this.any_integer();
            let value = this.expr(ty, 1);
            let local = this.declare(ty.into(), &value);
            for _ in 0..=this.random.below(2) {
                let depth = 1 + this.random.below(2);
                this.set_flag(&flag, depth);
            }
            if this.random.one_in(2) {
                this.show(&local);
            }
            this.line(&format!("{count} = {count} + 1"));
        };
        if self.random.one_in(3) {
            // The form of a loop with a call in its condition.
            self.labelled(|this| {
                let label = this.labels[this.labels.len() - 1].clone();
                this.nested("while true", |this| {
                    let goes_on = this.declare(Scalar::Bool.into(), &condition).name;
                    this.nested(&format!("if not({goes_on})"), |this| {
                        this.line(&format!("break {label}"));
                    });
                    body(this);
                });
            });
        } else {
            self.nested(&format!("while {condition}"), body);
        }
        self.show(&Variable { name: count, ty: Scalar::I32.into(), is_counter: true });
        self.show(&Variable { name: flag.name, ty: flag.ty.into(), is_counter: true });
    }

    /// What an inlined function that returns a truth value leaves behind.
    fn flagged_branch(&mut self) {
        let flag = self.flag();
        if self.random.one_in(2) {
            self.set_flag(&flag, 2);
        } else {
            self.labelled(|this| {
                let label = this.labels[this.labels.len() - 1].clone();
                for _ in 0..=this.random.below(2) {
                    let condition = this.condition(1);
                    this.nested(&format!("if {condition}"), |this| {
                        this.set_flag(&flag, 0);
                        this.line(&format!("break {label}"));
                    });
                }
                this.set_flag(&flag, 1);
            });
        }
        self.if_else(&flag.test, |this| this.statements(1));
    }

    /// One element, used again after statements that may change it or its index.
    fn repeated_element(&mut self, array: &Variable) {
        let element = array.ty.scalar();
        let other = self.array(element).unwrap_or(array.clone());
        let start = self.index(array, 1);
        let position = self.declare(Scalar::I64.into(), &format!("i64({start})")).name;
        let place = format!("{}[{position}]", array.name);
        let earlier = self.expr(element, 2);
        let comparison = if element == Scalar::Bool { "!=" } else { "<" };
        self.if_else(&format!("{earlier} {comparison} {place}"), |this| {
            for _ in 0..3 {
                let value = this.expr(element, 1);
                match this.random.below(6) {
                    0 => this.line(&format!("{position} = {position} / 2_i64")),
                    1 => this.line(&format!("{}[{position}] = {value}", other.name)),
                    2 => this.line(&format!("{place} = {value}")),
                    3 => this.statements(1),
                    _ => {}
                }
                let copy = this.declare(element.into(), &place);
                this.show(&copy);
            }
        });
    }

    fn clock(&mut self) {
        let ty = self.any_integer();
        let [low, high] = [0; 2].map(|start| self.counter(ty, &int(ty, start)));
        let [zero, one, base] = [0, 1, 3].map(|value| int(ty, value));
        let counter = self.name('%');
        self.nested(&format!("for let {counter}: i32 = 0 until 20 step 1"), |this| {
            this.line(&format!("{low} = {low} + {one}"));
            this.nested(&format!("if {low} == {base}"), |this| {
                this.line(&format!("{low} = {zero}"));
                this.line(&format!("{high} = {high} + {one}"));
                this.nested(&format!("if {high} == {base}"), |this| this.assignment(1));
            });
        });
        self.show(&Variable { name: high, ty: ty.into(), is_counter: true });
    }

    /// Products by the constants that become shifts, and by their neighbours.
    fn digits(&mut self) {
        let ty = self.any_integer();
        let start = self.expr(ty, 1);
        let number = self.declare(ty.into(), &start);
        let near = *self.random.pick(&[8, 32, 72, 1 << 16, 5 << 27]);
        let factor = int(ty, near + self.random.below(7) as i128 - 2);
        let counter = self.name('%');
        self.nested(&format!("for let {counter}: i32 = 0 until 14 step 1"), |this| {
            this.line(&format!("{0} = ({0} * {factor}) + {ty}({counter})", number.name));
        });
        self.show(&number);
    }

    /// A loop from just below a value to just above it, which may be at the edge of its type.
    fn neighbours(&mut self) {
        let ty = self.any_integer();
        let centre = self.expr(ty, 1);
        let centre = self.declare(ty.into(), &centre).name;
        let range = *self.random.pick(&["until", "through", "below"]);
        let [below, above] = [3, 3].map(|most| int(ty, self.random.below(most) as i128));
        let bounds = format!("{centre} - {below} {range} {centre} + {above} step {}", int(ty, 1));
        let total = self.declare(ty.into(), &int(ty, 0));
        self.count(ty, &bounds, |this, counter| {
            this.line(&format!("{0} = ({0} * {1}) + {2}", total.name, int(ty, 3), counter.name));
            this.assignment(1);
        });
        self.show(&total);
    }

    fn divisibility(&mut self) {
        let ty = self.any_integer();
        let dividend = self.expr(ty, 1);
        let divisor = int(ty, *self.random.pick(&[3, 6, 7, 10, 100, -3]));
        let dividend = format!("({dividend} * {})", int(ty, *self.random.pick(&[1, 3, 10])));
        let comparison = *self.random.pick(&["==", "!="]);
        let test = format!("({dividend} % {divisor}) {comparison} {}", int(ty, 0));
        let result = self.declare(Scalar::Bool.into(), &test);
        self.show(&result);
    }

    /// `(a + b) % m`, with terms that are near `m`, or are anything.
    fn modular_sum(&mut self) {
        let ty = self.any_integer();
        let modulus = *self.random.pick(&[7, 1009, 2_000_000_011, -1009]);
        let [first, second] = [0, 1].map(|times| {
            let near = times * modulus + self.random.below(3) as i128 - 1;
            let value = match self.random.below(3) {
                0 => self.expr(ty, 1),
                1 => self.opaque_constant(ty, modulus - near),
                _ => self.opaque_constant(ty, near),
            };
            self.declare(ty.into(), &value).name
        });
        let modulus = if self.takes_risk() { 0 } else { modulus };
        let modulus = self.opaque_constant(ty, modulus);
        let result = self.declare(ty.into(), &format!("({first} + {second}) % {modulus}"));
        self.show(&result);
    }

    /// A loop that stores up to an array's end and then past it.
    fn appends(&mut self, array: &Variable) {
        let count = self.random.below(90) as i128;
        let end = self.opaque_constant(Scalar::I32, count);
        let step = *self.random.pick(&[1, 1, 3]);
        let value = self.expr(array.ty.scalar(), 1);
        let counter = self.name('%');
        self.nested(&format!("for let {counter}: i32 = 0 until {end} step {step}"), |this| {
            this.line(&format!("grow {}[{counter}] = {value}", array.name));
        });
    }

    /// More ways out at the top of a function, some of which have effects.
    pub(super) fn early_returns(&mut self) {
        for _ in 0..self.random.below(3) {
            if self.random.one_in(3) {
                self.statements(1);
            }
            let condition = self.condition(1);
            self.nested(&format!("if {condition}"), |this| {
                if this.random.one_in(2) {
                    this.statements(1);
                }
                this.write_return();
            });
        }
    }
}
