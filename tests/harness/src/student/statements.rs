//! Random statements.

use polyc::mir::Scalar::{self, Bool, Char, F32, F64, Str};

use super::spelling::Tongue::{Cgv, Gorm, Nome, Pog, Val};
use super::{SHORTEST_ARRAY, Student, Variable};

impl Student {
    /// At least `fewest` statements, in a scope that starts with these variables.
    pub(super) fn statements(&mut self, scope: Vec<Variable>, depth: usize, fewest: usize) {
        self.scopes.push(scope);
        (0..fewest + self.random.below(3)).for_each(|_| self.statement(depth));
        self.scopes.pop();
    }

    pub(super) fn statement(&mut self, depth: usize) {
        let (ty, end) = (self.any_type(), self.tongue.end());
        let simple = match self.random.below(if depth == 0 { 11 } else { 16 }) {
            0..=2 => Some(self.declaration(ty)),
            3 | 4 => self.place(ty).map(|place| format!("{place} = {}", self.expr(ty, 2))),
            5 if self.reads => self.place(ty).map(|place| match self.tongue {
                Cgv => format!("get({place})"),
                Val => format!("input({place})"),
                Nome => format!("{place} = read()"),
                _ => format!("read({place})"),
            }),
            6 => self.call(None, 1),
            7 if self.tongue.has_functions() && self.scopes.len() > 1 => Some(format!(
                "return {}",
                self.result.map(|ty| self.expr(ty, 1)).unwrap_or_default()
            )),
            8 if self.tongue != Nome => {
                return self.line(if matches!(self.tongue, Cgv | Val) {
                    "# a note"
                } else {
                    "// a note"
                });
            }
            11 | 12 => return self.branches(depth - 1),
            13 => return self.guarded_loop(depth - 1),
            14 | 15 => return self.counted_loop(depth - 1),
            _ => None,
        };
        let line = simple.unwrap_or_else(|| self.print(ty));
        self.line(line + end);
    }

    fn declaration(&mut self, ty: Scalar) -> String {
        let variable = Variable {
            name: self.fresh_name(),
            ty,
            is_array: self.has_arrays && self.random.one_in(2),
            is_counter: false,
        };
        let (binding, length) =
            (self.tongue.binding(&variable), SHORTEST_ARRAY + self.random.below(3));
        let other = self
            .variable(|other| other.is_array && other.ty == ty)
            .filter(|_| self.random.one_in(2));
        let text = match self.tongue {
            Gorm | Pog if variable.is_array && self.random.one_in(2) => {
                binding.replace("[]", &format!("[{length}]"))
            }
            Gorm if variable.is_array => {
                format!("{} = {}", binding.replace("[]", &format!("[{length}]")), self.expr(ty, 1))
            }
            _ if variable.is_array => {
                let list = || {
                    format!(
                        "[{}]",
                        (0..length).map(|_| self.expr(ty, 1)).collect::<Vec<_>>().join(", ")
                    )
                };
                format!("{binding} = {}", other.map_or_else(list, |other| other.name))
            }
            _ if self.random.one_in(4) => binding,
            _ => format!("{binding} = {}", self.expr(ty, 2)),
        };
        self.declare(variable);
        if self.tongue == Val { format!("var {text}") } else { text }
    }

    fn print(&mut self, ty: Scalar) -> String {
        let value = match self.tongue {
            Pog | Nome if self.random.one_in(3) => self.literal(Str),
            Cgv if self.random.one_in(3) => self.literal(Char),
            _ => self.expr(ty, 2),
        };
        let directives: &[_] = match (self.tongue, ty) {
            (Cgv, _) => return format!("put({value})"),
            (Pog, _) => return format!("print({value})"),
            (Nome, _) => return format!("printf({value})"),
            (Val, Bool) => &["%b"],
            (Val, Char) => &["%c"],
            (Val, Str) => &["%s"],
            (Val, F32) => &["%f", "%.1f", "%.3f"],
            (Val, _) => &["%d", "%d", "%3d"],
            (_, Char) => &["%c", "%c", "%3c"],
            (_, Str) => &["%s", "%s", "%s", "%-5s"],
            (_, F32 | F64) => &["%f", "%.2f", "%7.1f", "%.0f"],
            _ => &["%d", "%d", "%d", "%4d", "%-3d", "%04d"],
        };
        let [before, after] =
            [(); 2].map(|()| *self.random.pick(&["", "", " ", "é ", "\\n", "\\n"]));
        let (more, second) = if self.random.one_in(3) {
            ("%d", format!(", {}", self.expr(self.types[0], 1)))
        } else {
            ("", String::new())
        };
        let (word, directive) =
            (if self.tongue == Val { "print" } else { "printf" }, self.random.pick(directives));
        format!("{word}(\"{before}{directive}{after}{more}\", {value}{second})")
    }

    fn block(&mut self, header: String, depth: usize) {
        self.line(header + " {");
        self.statements(Vec::new(), depth, 1);
        self.line("}");
    }

    fn branches(&mut self, depth: usize) {
        let subject = self
            .variable(|variable| variable.ty != Bool)
            .filter(|_| self.tongue == Nome && self.random.one_in(3));
        if let Some(Variable { name, ty, .. }) = subject {
            self.line(format!("switch ({name}) {{"));
            for _ in 0..=self.random.below(3) {
                let label = if self.random.one_in(3) {
                    format!("({name} != {})", self.literal(ty))
                } else {
                    self.literal(ty)
                };
                self.line(format!("case {label}:"));
                self.statements(Vec::new(), depth, 1);
            }
            return self.line("}");
        }
        let [when, otherwise, _] = self.tongue.keywords();
        for arm in 0..=self.random.below(if self.tongue == Cgv { 1 } else { 3 }) {
            let header = format!(
                "{} {when} ({})",
                if arm == 0 { "" } else { otherwise },
                self.expr(Bool, 2)
            );
            self.block(header, depth);
        }
        if self.random.one_in(2) {
            self.block(otherwise.into(), depth);
        }
    }

    /// Declares a counter, which starts at 0.
    fn counter(&mut self) -> String {
        let counter = Variable {
            name: self.fresh_name(),
            ty: self.types[0],
            is_array: false,
            is_counter: true,
        };
        self.line(format!(
            "{}{} = 0{}",
            if self.tongue == Val { "var " } else { "" },
            self.tongue.binding(&counter),
            self.tongue.end()
        ));
        self.declare(counter.clone());
        counter.name
    }

    fn guarded_loop(&mut self, depth: usize) {
        let (counter, tests_last) = (self.counter(), self.tongue == Pog && self.random.one_in(2));
        let mut test = format!("{counter} < {}", self.random.below(4));
        if self.random.one_in(2) {
            test = format!("({test}) {} {}", self.tongue.logic()[0], self.expr(Bool, 2));
        }
        let header = format!("{} ({test})", self.tongue.keywords()[2]);
        self.line(format!(
            "{} {{ {counter} = {counter} + 1{}",
            if tests_last { "do" } else { &header },
            self.tongue.end()
        ));
        self.statements(Vec::new(), depth, 1);
        self.line(if tests_last { format!("}} {header};") } else { "}".into() });
    }

    fn counted_loop(&mut self, depth: usize) {
        let is_outer =
            self.tongue == Val || matches!(self.tongue, Cgv | Nome) && self.random.one_in(3);
        let name = if is_outer {
            self.counter()
        } else {
            format!("{}k{}", self.fresh_name(), self.scopes.len())
        };
        let int = self.types[0];
        // A division makes any number small, and leaves the analyses less to go by than a literal would.
        let [start, end] = [0, 3].map(|least| match self.random.below(4) {
            0 if self.tongue.has_functions() => format!("({} % 5)", self.expr(int, 1)),
            _ => (least + self.random.below(3)).to_string(),
        });
        let step = *self.random.pick(&["1", "1", "1", "2", "-1", "-2"]);
        let (start, end) = if step.starts_with('-') && !matches!(self.tongue, Pog | Val) {
            (end, start)
        } else {
            (start, end)
        };
        let header = match self.tongue {
            Gorm => format!("for (i32 {name} : {start}, {end}, {step})"),
            Cgv => format!("do_it_again_until({name}, {start}, {end}, {step})"),
            Val => format!("for {name} = {start}, {}, {end}", step.trim_start_matches('-')),
            Pog => format!("for {name} in {start}{}{end}", self.random.pick(&["..", "..="])),
            Nome => {
                let test = self.random.pick(if step.starts_with('-') {
                    &[">", ">="]
                } else {
                    &["<", "<="]
                });
                let next =
                    step.strip_prefix('-').map_or(format!("+ {step}"), |size| format!("- {size}"));
                format!(
                    "for ({}{name} = {start}; {name} {test} {end}; {name} = {name} {next})",
                    if is_outer { "" } else { "int " }
                )
            }
        };
        self.scopes.push(vec![Variable { name, ty: int, is_array: false, is_counter: true }]);
        self.block(header, depth);
        self.scopes.pop();
    }
}
