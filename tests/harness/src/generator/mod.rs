//! Seeded, well-typed programs that end, for comparing the engines with each other.
//!
//! They are MIR text, so that they reach every type and operation, and a failure can be run with
//! `polyc run`. They print what they compute, and about one in six ends in a run-time error.

mod coursework;
mod expressions;
mod loops;
mod statements;
mod walks;

use polyc::Mir;
use polyc::interpreter::{End, Limits};
use polyc::mir::{Scalar, Type};

use crate::engines::Job;
use crate::random::Random;

/// The program of `seed`, with its input, and its MIR.
pub fn program(seed: u64) -> (Job, Mir) {
    let mut random = Random(seed);
    let limits = Limits::default()
        .with_steps(60_000)
        .with_memory(1 << 20)
        .with_depth(500)
        .with_output(1 << 16);
    loop {
        let job = Generator::new(Random(random.word())).job(seed);
        let mir = job.check().unwrap_or_else(|rejected| {
            panic!("seed {seed}: {rejected}\n{}", rejected.source().text())
        });
        // Nothing above ensures that a program ends, so one that hits a limit is dropped.
        if !matches!(mir.interpret(&job.input, limits).end, End::Stopped(..)) {
            return (job, mir);
        }
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// Whether it counts a loop or a recursion, and so is mostly small and left alone.
    is_counter: bool,
}

#[derive(Clone)]
struct Signature {
    name: String,
    params: Vec<Type>,
    result: Option<Type>,
    /// Whether its first parameter says how deep it may recurse.
    recurses: bool,
    /// Whether it neither prints nor reads, as the passes for recursion require.
    is_quiet: bool,
}

impl Signature {
    /// A function with no parameters, which may print and read.
    fn plain(name: &str, result: Option<Type>) -> Self {
        Self { name: name.to_owned(), params: Vec::new(), result, recurses: false, is_quiet: false }
    }
}

struct Generator {
    random: Random,
    text: String,
    indent: usize,
    /// The element types of this program's arrays. Having few makes them meet often.
    elements: [Scalar; 2],
    /// The length of most arrays.
    length: usize,
    /// One risky choice in this many is taken.
    risk_odds: usize,
    functions: Vec<Signature>,
    current: Signature,
    variables: Vec<Variable>,
    labels: Vec<String>,
    names: usize,
    input: String,
}

impl Generator {
    fn new(mut random: Random) -> Self {
        Self {
            elements: [
                *random.pick(Scalar::ALL),
                *random.pick(&[Scalar::I32, Scalar::U32, Scalar::F64, Scalar::F32, Scalar::I64]),
            ],
            length: *random.pick(&[3, 8, 21, 40, 75]),
            risk_odds: *random.pick(&[30, 200, 2000, 2000]),
            random,
            text: "polyc-mir 1\n".to_owned(),
            indent: 0,
            functions: Vec::new(),
            current: Signature::plain("", None),
            variables: Vec::new(),
            labels: Vec::new(),
            names: 0,
            input: String::new(),
        }
    }

    fn job(mut self, seed: u64) -> Job {
        for _ in 0..self.random.below(4) {
            let signature = self.any_signature();
            self.function("fn", signature);
        }
        let result = self.random.one_in(2).then_some(Scalar::I32.into());
        self.function("entry fn", Signature::plain("@main", result));
        let input = self.input.repeat(3).into_bytes();
        Job {
            input,
            checks_overflow: self.random.one_in(10),
            ..Job::new(&format!("seed-{seed}.mir"), self.text)
        }
    }

    fn any_signature(&mut self) -> Signature {
        let recurses = self.random.one_in(3);
        let is_quiet = self.random.one_in(2);
        let is_numeric = is_quiet && self.random.one_in(2);
        let ty = |this: &mut Self| {
            if is_numeric { this.any_integer().into() } else { this.any_type() }
        };
        let mut params = Vec::new();
        if recurses {
            params.push(Scalar::I32.into());
        }
        for _ in 0..self.random.below(5) {
            params.push(ty(self));
        }
        let name = self.name('@');
        let result = (!self.random.one_in(4)).then(|| ty(self));
        Signature { name, params, result, recurses, is_quiet }
    }

    fn function(&mut self, keyword: &str, signature: Signature) {
        self.variables.clear();
        let mut params = Vec::new();
        for (position, &ty) in signature.params.iter().enumerate() {
            let name = self.name('%');
            params.push(format!("{name}: {ty}"));
            self.variables.push(Variable {
                name,
                ty,
                is_counter: signature.recurses && position == 0,
            });
        }
        let params = params.join(", ");
        let result = signature.result.map(|ty| format!(" -> {ty}")).unwrap_or_default();
        self.current = signature.clone();
        self.nested(&format!("\n{keyword} {}({params}){result}", signature.name), |this| {
            let is_entry = keyword != "fn";
            if signature.recurses {
                this.nested(&format!("if {} <= 0", this.variables[0].name), Self::write_return);
            }
            if is_entry {
                this.opening_declarations();
            } else if this.random.one_in(2) {
                this.early_returns();
            }
            let count = if is_entry { 12 } else { *this.random.pick(&[1, 2, 6]) };
            this.statements(count);
            if signature.recurses {
                this.recursive_calls();
            }
            if is_entry {
                for callee in this.functions.clone() {
                    this.call(&callee);
                }
                for variable in this.variables.clone() {
                    this.show(&variable);
                }
            }
            this.write_return();
        });
        self.functions.push(signature);
    }

    fn any_type(&mut self) -> Type {
        match self.random.below(5) {
            0 | 1 => Type::Array(*self.random.pick(&self.elements)),
            _ => self.any_scalar().into(),
        }
    }

    fn any_scalar(&mut self) -> Scalar {
        if self.random.one_in(2) {
            *self.random.pick(&self.elements)
        } else {
            *self.random.pick(Scalar::ALL)
        }
    }

    fn any_integer(&mut self) -> Scalar {
        *self.random.pick(&[
            Scalar::I32,
            Scalar::I32,
            Scalar::I32,
            Scalar::U32,
            Scalar::I64,
            Scalar::U64,
            Scalar::Char,
        ])
    }

    /// Whether to make a choice that may well end the program with an error.
    fn takes_risk(&mut self) -> bool {
        self.random.one_in(self.risk_odds)
    }

    /// One of the variables in scope that pass `test`.
    fn variable(&mut self, test: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let fitting: Vec<_> = self.variables.iter().filter(|variable| test(variable)).collect();
        (!fitting.is_empty()).then(|| (*self.random.pick(&fitting)).clone())
    }

    /// A new name: `%` starts a local's, `@` a function's, and `^` a label's.
    fn name(&mut self, sigil: char) -> String {
        self.names += 1;
        // A local whose name is a number is a temporary, which is released sooner.
        let letter = if sigil == '%' && self.random.one_in(4) { "" } else { "v" };
        format!("{sigil}{letter}{}", self.names)
    }

    fn declare(&mut self, ty: Type, value: &str) -> Variable {
        let variable = Variable { name: self.name('%'), ty, is_counter: false };
        self.line(&format!("let {}: {ty} = {value}", variable.name));
        self.variables.push(variable.clone());
        variable
    }

    fn line(&mut self, line: &str) {
        self.text.extend(["    ".repeat(self.indent).as_str(), line, "\n"]);
    }

    fn nested(&mut self, head: &str, body: impl FnOnce(&mut Self)) {
        let visible = self.variables.len();
        self.line(&format!("{head} {{"));
        self.indent += 1;
        body(self);
        self.indent -= 1;
        self.variables.truncate(visible);
        self.line("}");
    }

    /// `if condition { … } else { … }`, with one way to write both arms.
    fn if_else(&mut self, condition: &str, mut arm: impl FnMut(&mut Self)) {
        self.nested(&format!("if {condition}"), &mut arm);
        if self.random.one_in(2) {
            self.otherwise(arm);
        }
    }

    /// Gives the `if` just written an `else`.
    fn otherwise(&mut self, arm: impl FnOnce(&mut Self)) {
        self.text.truncate(self.text.len() - "    ".repeat(self.indent).len() - "}\n".len());
        self.nested("} else", arm);
    }
}
