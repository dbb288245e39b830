//! Random statements, other than loops.

use polyc::mir::{Scalar, Type};

use super::expressions::int;
use super::{Generator, Signature, Variable};

/// Blocks nest no deeper than this.
const MAX_NESTING: usize = 4;

impl Generator {
    /// Values that the optimiser cannot know, and arrays with something in them.
    pub(super) fn opening_declarations(&mut self) {
        for ty in [Scalar::I32, self.elements[0], self.elements[1], self.any_scalar()] {
            self.read(ty);
        }
        for element in [self.elements[0], self.elements[1], self.elements[1], self.elements[1]] {
            let array = self.new_array(element);
            self.fill(&array);
        }
    }

    /// A loop that stores varied values in `array`.
    fn fill(&mut self, Variable { name, ty, .. }: &Variable) {
        let element = ty.scalar();
        let counter = self.name('%');
        let head = format!("for let {counter}: i64 = 0_i64 until length({name}) step 1_i64");
        self.nested(&head, |this| {
            let factor = int(Scalar::I64, this.random.below(40) as i128);
            let varied = format!("(({counter} * {factor}) % 23_i64)");
            let value = match element {
                Scalar::Str => this.declare(element.into(), &format!("text({varied})")).name,
                Scalar::Bool => format!("{varied} < 9_i64"),
                _ => format!("{element}({varied} - 5_i64)"),
            };
            this.line(&format!("{name}[{counter}] = {value}"));
        });
    }

    pub(super) fn statements(&mut self, most: usize) {
        let count = 1 + most / 2 + self.random.below(most.div_ceil(2));
        for _ in 0..count {
            self.statement();
        }
    }

    fn statement(&mut self) {
        let ty = self.any_scalar();
        let array = self.variable(|variable| variable.ty.is_array());
        // The choices from 16 on open a block.
        let choices = if self.indent < MAX_NESTING { 40 } else { 16 };
        match (self.random.below(choices), array) {
            (0..3, _) => {
                let value = self.value(ty);
                self.declare(ty.into(), &value);
            }
            (3..7, _) => self.assignment(3),
            (7..9, Some(array)) => self.store(&array),
            (9, Some(array)) => self.whole_array(&array),
            (10, _) => {
                let element = *self.random.pick(&self.elements);
                self.new_array(element);
            }
            (11 | 12, _) if !self.functions.is_empty() => {
                let callee = self.random.pick(&self.functions).clone();
                self.call(&callee);
            }
            (13, _) if self.indent == 1 && self.current.name == "@main" || self.takes_risk() => {
                self.read(ty)
            }
            (14, _) => {
                let value = self.value(ty);
                self.line(&format!("discard {value}"));
            }
            (15, _) if self.random.one_in(2) => self.divisions(),
            (16 | 17, _) => {
                let condition = self.condition(2);
                self.if_else(&condition, |this| this.statements(3));
            }
            (18 | 19, _) => {
                let condition = self.condition(1);
                self.if_else(&condition, |this| {
                    for _ in 0..=this.random.below(2) {
                        this.assignment(1);
                    }
                });
            }
            (20, _) => self.labelled(|this| this.statements(4)),
            (21, _) => self.early_exit(),
            (22 | 23, _) => self.counted_loop(),
            (24, _) => self.while_loop(),
            (30, _) => self.count_matches(),
            (34.., Some(array)) => self.coursework(&array),
            (31.., Some(array)) => self.walk(&array),
            (25.., Some(array)) => self.array_loop(&array),
            _ if self.current.is_quiet => self.assignment(2),
            _ => {
                let pieces = self.pieces();
                self.line(&format!("print({pieces})"));
            }
        }
    }

    fn value(&mut self, ty: Scalar) -> String {
        if ty == Scalar::Str && self.random.one_in(2) {
            format!("text({})", self.pieces())
        } else {
            self.expr(ty, 3)
        }
    }

    pub(super) fn assignment(&mut self, depth: usize) {
        let touches_counter = self.random.one_in(25);
        let is_assignable = |variable: &Variable| {
            !variable.ty.is_array() && (touches_counter || !variable.is_counter)
        };
        let Some(Variable { name, ty, .. }) = self.variable(is_assignable) else { return };
        let value = match (ty.scalar(), self.random.below(3)) {
            (Scalar::Str, 0) => format!("text({name}, {})", self.pieces()),
            (Scalar::Str, 1) => {
                let ty = *self.random.pick(&[Scalar::Str, Scalar::Char, Scalar::I32]);
                let added = self.expr(ty, 1);
                match self.random.below(3) {
                    0 => format!("text({name}, {added})"),
                    1 => format!("text({added}, {name})"),
                    _ => format!("text({}, {added}, {name})", self.pieces()),
                }
            }
            (Scalar::Str, _) => self.value(Scalar::Str),
            (ty, 0) if ty.is_numeric() => format!("{name} + {}", self.expr(ty, depth)),
            (ty, _) => self.expr(ty, depth),
        };
        self.line(&format!("{name} = {value}"));
    }

    /// Quotients and remainders of the same operands, not all of them on every path.
    fn divisions(&mut self) {
        let ty = self.any_integer();
        let dividend = self.expr(ty, 1);
        let divisor = self.divisor(ty, 1);
        let dividend = self.declare(ty.into(), &dividend).name;
        let divisor = self.declare(ty.into(), &divisor).name;
        for _ in 0..3 {
            let division = format!("({dividend} {} {divisor})", self.random.pick(&["/", "%"]));
            let test = format!("({division} > {})", int(ty, 1));
            let guard = self.condition(0);
            match self.random.below(5) {
                0 => self.if_else(&format!("{guard} && {test}"), |this| this.assignment(1)),
                1 => self.nested(&format!("if {guard}"), |this| {
                    this.line(&format!("{dividend} = {division}"))
                }),
                _ => {
                    self.declare(ty.into(), &division);
                }
            }
        }
    }

    fn store(&mut self, array: &Variable) {
        let (mode, index) = match self.random.below(5) {
            0 => {
                let past_end = int(Scalar::I64, self.random.below(3) as i128);
                ("grow ", format!("length({}) + {past_end}", array.name))
            }
            1 => ("grow ", self.index(array, 2)),
            _ => ("", self.index(array, 2)),
        };
        let value = self.expr(array.ty.scalar(), 3);
        self.line(&format!("{mode}{}[{index}] = {value}", array.name));
    }

    fn whole_array(&mut self, array: &Variable) {
        let name = &array.name;
        let other = self.array(array.ty.scalar()).unwrap_or(array.clone()).name;
        let guard = if self.takes_risk() {
            "true".to_owned()
        } else {
            format!("length({name}) == length({other})")
        };
        match self.random.below(3) {
            0 => self.nested(&format!("if {guard}"), |this| {
                this.line(&format!("copy_into({name}, {other})"))
            }),
            1 => self.nested(&format!("if {guard}"), |this| {
                this.line(&format!("require_length({name}, u32(length({other})))"))
            }),
            _ => {
                let value = self.array_value(array.ty.scalar());
                self.line(&format!("{name} = {value}"));
            }
        }
    }

    fn new_array(&mut self, element: Scalar) -> Variable {
        let value = self.array_value(element);
        self.declare(Type::Array(element), &value)
    }

    fn array_value(&mut self, element: Scalar) -> String {
        let ty = self.any_integer();
        match (self.random.below(8), self.array(element)) {
            (0, Some(other)) => format!("copy({})", other.name),
            (1, _) => {
                let count = 3 + self.random.below(4);
                let elements: Vec<_> = (0..count).map(|_| self.expr(element, 1)).collect();
                format!("list {element}({})", elements.join(", "))
            }
            (2, Some(other)) => {
                format!("filled({ty}(length({})), {})", other.name, self.expr(element, 1))
            }
            _ if self.takes_risk() => {
                format!("filled({}, {})", self.expr(ty, 1), self.literal(element))
            }
            _ => format!("filled({}, {})", int(ty, self.length as i128), self.expr(element, 1)),
        }
    }

    fn read(&mut self, ty: Scalar) {
        let (least, most) = ty.range().into_inner();
        let truncates = ty.is_integer() && self.random.one_in(3);
        let word = match ty {
            _ if self.takes_risk() => {
                (*self.random.pick(&["12abc", "1e999", "-1", "€", "99999999999999999999"]))
                    .to_owned()
            }
            Scalar::Bool => (*self.random.pick(&["true", "false", "0", "1"])).to_owned(),
            Scalar::Char => (*self.random.pick(&["a", "ç", "7"])).to_owned(),
            Scalar::Str => "maçã".to_owned(),
            _ if ty.is_float() || truncates => {
                (*self.random.pick(&["1.5", "2,25", "3e1", "7"])).to_owned()
            }
            _ => self.random.pick(&[0, 1, 2, 3, 5, 17, least, most]).to_string(),
        };
        self.input.extend([word.as_str(), "\n"]);
        self.declare(ty.into(), &format!("read {}{ty}", if truncates { "truncated " } else { "" }));
    }

    /// One or two calls of the current function. Some repeat their arguments, or are tail calls.
    pub(super) fn recursive_calls(&mut self) {
        let own = self.current.clone();
        let passes_on = self.random.one_in(2);
        for _ in 0..=self.random.below(2) {
            if !passes_on {
                self.call(&own);
                continue;
            }
            let mut arguments: Vec<_> =
                self.variables[..own.params.len()].iter().map(|param| param.name.clone()).collect();
            arguments[0] += *self.random.pick(&[" - 1", " - 2"]);
            let call = format!("call {}({})", own.name, arguments.join(", "));
            let result = match own.result {
                Some(ty) => self.declare(ty, &call).name,
                None => {
                    self.line(&call);
                    String::new()
                }
            };
            if self.random.one_in(3) {
                self.line(&format!("return {result}"));
                return;
            }
        }
    }

    pub(super) fn call(&mut self, callee: &Signature) {
        let mut arguments: Vec<_> = callee.params.iter().map(|&ty| self.argument(ty)).collect();
        if callee.name == self.current.name {
            arguments[0] = format!("{} - {}", self.variables[0].name, 1 + self.random.below(2));
        } else if callee.recurses {
            arguments[0] = self.random.below(6).to_string();
        }
        let call = format!("call {}({})", callee.name, arguments.join(", "));
        let target =
            self.variable(|variable| Some(variable.ty) == callee.result && !variable.is_counter);
        match (callee.result, target, self.random.below(5)) {
            (None, ..) | (.., 0) => self.line(&call),
            (_, Some(target), 1) => self.line(&format!("{} = {call}", target.name)),
            (Some(ty), ..) => {
                self.declare(ty, &call);
            }
        }
    }

    fn argument(&mut self, ty: Type) -> String {
        match ty {
            Type::Array(element) => {
                self.array(element).unwrap_or_else(|| self.new_array(element)).name
            }
            _ => self.expr(ty.scalar(), 2),
        }
    }

    pub(super) fn labelled(&mut self, body: impl FnOnce(&mut Self)) {
        let label = self.name('^');
        self.labels.push(label.clone());
        self.nested(&format!("block {label}"), body);
        self.labels.pop();
    }

    pub(super) fn early_exit(&mut self) {
        if self.labels.is_empty() && self.current.name == "@main" && !self.takes_risk() {
            return;
        }
        let condition = self.condition(1);
        self.nested(&format!("if {condition}"), |this| {
            this.assignment(1);
            if this.labels.is_empty() || this.current.name != "@main" && this.random.one_in(3) {
                return this.write_return();
            }
            let label = this.random.pick(&this.labels).clone();
            this.line(&format!("break {label}"));
        });
        if self.random.one_in(2) {
            self.otherwise(Self::large_array);
            self.nested("block", Self::large_array);
        }
    }

    /// An array that nothing uses, and that shows in the peak of memory if it lives too long.
    fn large_array(&mut self) {
        let name = self.name('%');
        self.line(&format!("let {name}: [char] = filled(4000, 'x')"));
    }

    pub(super) fn write_return(&mut self) {
        let result = self.current.result.map(|ty| self.argument(ty)).unwrap_or_default();
        // Nothing follows a `return`, so that a call before one stays the last thing done.
        let last_line = self.text.lines().next_back().unwrap_or_default();
        if !last_line.trim_start().starts_with("return") {
            self.line(&format!("return {result}"));
        }
    }

    /// Prints a variable, so that an engine that gets it wrong is noticed.
    pub(super) fn show(&mut self, Variable { name, ty, .. }: &Variable) {
        if self.current.is_quiet {
            return;
        }
        if !ty.is_array() {
            return self.line(&format!("print({name}, '\\n')"));
        }
        let counter = self.name('%');
        let head = format!("for let {counter}: i64 = 0_i64 until length({name}) step 1_i64");
        self.nested(&head, |this| this.line(&format!("print({name}[{counter}], ',')")));
    }
}
