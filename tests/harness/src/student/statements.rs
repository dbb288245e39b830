//! Random statements.

use polyc::mir::Scalar::{self, Bool, Char, F32, F64, Str};

use super::spelling::Lang::{Cgv, Gorm, Nome, Pog, Val};
use super::{Student, Variable};

impl Student {
    /// At least `fewest` statements, in a scope that starts with these variables.
    pub(super) fn statements(&mut self, scope: Vec<Variable>, depth: usize, fewest: usize) {
        self.scopes.push(scope);
        for _ in 0..fewest + self.random.below(3) {
            self.statement(depth);
        }
        self.scopes.pop();
    }

    pub(super) fn statement(&mut self, depth: usize) {
        let ty = self.any_type();
        let assigns_arrays = self.has_arrays && (self.lang == Val || self.has_one_length);
        let simple = match self.random.below(if depth == 0 { 11 } else { 16 }) {
            0..=2 => Some(self.declaration(ty)),
            3 if assigns_arrays && self.random.one_in(3) => {
                let array = self.variable(|array| array.is_array && array.ty == ty);
                array.map(|array| format!("{} = {}", array.name, self.array(ty, 1)))
            }
            3 | 4 => self.place(ty, 2).map(|place| format!("{place} = {}", self.expr(ty, 2))),
            5 if self.reads => self.place(ty, 2).map(|place| match self.lang {
                Cgv => format!("get({place})"),
                Val => format!("input({place})"),
                Nome => format!("{place} = read()"),
                _ => format!("read({place})"),
            }),
            6 => self.call(None, 1),
            7 if self.lang.has_functions() && self.scopes.len() > 1 => {
                Some(self.return_statement(1))
            }
            8 if self.has_comments => return self.commented_statement(depth),
            11 | 12 => return self.branches(depth - 1),
            13 => return self.guarded_loop(depth - 1),
            14 | 15 => return self.counted_loop(depth - 1),
            _ => None,
        };
        let line = simple.unwrap_or_else(|| self.print(ty));
        self.line(line + self.lang.end());
    }

    fn declaration(&mut self, ty: Scalar) -> String {
        let variable = Variable {
            name: self.fresh_name(),
            ty,
            is_array: self.has_arrays && self.random.one_in(2),
            is_counter: false,
        };
        let binding = self.lang.binding(&variable);
        let length = self.array_length();
        let text = match self.lang {
            Gorm | Pog if variable.is_array && self.random.one_in(2) => {
                binding.replace("[]", &format!("[{length}]"))
            }
            Gorm if variable.is_array => {
                format!("{} = {}", binding.replace("[]", &format!("[{length}]")), self.expr(ty, 1))
            }
            _ if variable.is_array => format!("{binding} = {}", self.array(ty, 2)),
            _ if self.random.one_in(4) => binding,
            _ => format!("{binding} = {}", self.expr(ty, 2)),
        };
        self.declare(variable);
        if self.lang == Val { format!("var {text}") } else { text }
    }

    fn print(&mut self, ty: Scalar) -> String {
        let value = match self.lang {
            Pog if ty == Char && self.has_arrays && self.random.one_in(2) => self.array(Char, 2),
            Pog | Nome if self.random.one_in(3) => self.literal(Str),
            Cgv if self.random.one_in(3) => self.literal(Char),
            _ => self.expr(ty, 2),
        };
        if self.lang == Val && self.random.one_in(5) {
            return format!("print({} + {value})", self.expr(Str, 1));
        }
        let directives: &[_] = match (self.lang, ty) {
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
        let texts = ["", "", " ", "é ", "\\n", "\\n"];
        let before = self.random.pick(&texts);
        let after = self.random.pick(&texts);
        let (more, second) = if self.random.one_in(3) {
            ("%d", format!(", {}", self.expr(self.types[0], 1)))
        } else {
            ("", String::new())
        };
        let word = if self.lang == Val { "print" } else { "printf" };
        let directive = self.random.pick(directives);
        format!("{word}(\"{before}{directive}{after}{more}\", {value}{second})")
    }

    fn block(&mut self, header: String, depth: usize) {
        self.line(header + " {");
        self.statements(Vec::new(), depth, 1);
        self.line("}");
    }

    fn branches(&mut self, depth: usize) {
        if let Some(subject) = self.variable(|variable| variable.ty != Bool)
            && self.lang == Nome
            && self.random.one_in(3)
        {
            return self.switch(subject, depth);
        }
        let [when, otherwise, _] = self.lang.keywords();
        for arm in 0..=self.random.below(if self.lang == Cgv { 1 } else { 3 }) {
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

    fn switch(&mut self, Variable { name, ty, .. }: Variable, depth: usize) {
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
        self.line("}");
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
            if self.lang == Val { "var " } else { "" },
            self.lang.binding(&counter),
            self.lang.end()
        ));
        self.declare(counter.clone());
        counter.name
    }

    fn guarded_loop(&mut self, depth: usize) {
        let counter = self.counter();
        let tests_last = self.lang == Pog && self.random.one_in(2);
        let [and, ..] = self.lang.logic();
        let [.., repeat] = self.lang.keywords();
        let mut test = format!("{counter} < {}", self.random.below(4));
        if self.random.one_in(2) {
            test = format!("({test}) {and} {}", self.expr(Bool, 2));
        }
        let header = format!("{repeat} ({test})");
        self.line(format!(
            "{} {{ {counter} = {counter} + 1{}",
            if tests_last { "do" } else { &header },
            self.lang.end()
        ));
        self.statements(Vec::new(), depth, 1);
        self.line(if tests_last { format!("}} {header};") } else { "}".into() });
    }

    fn counted_loop(&mut self, depth: usize) {
        let is_outer = self.lang == Val || matches!(self.lang, Cgv | Nome) && self.random.one_in(3);
        let name = if is_outer {
            self.counter()
        } else {
            format!("{}k{}", self.fresh_name(), self.scopes.len())
        };
        let int = self.types[0];
        // A remainder keeps a bound small, and tells the analyses less than a literal would.
        let [start, end] = [0, 3].map(|least| match self.random.below(4) {
            0 if self.lang.has_functions() => format!("({} % 5)", self.expr(int, 1)),
            _ => (least + self.random.below(3)).to_string(),
        });
        let step = *self.random.pick(&["1", "1", "1", "2", "-1", "-2"]);
        let (start, end) = if step.starts_with('-') && !matches!(self.lang, Pog | Val) {
            (end, start)
        } else {
            (start, end)
        };
        let header = match self.lang {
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
