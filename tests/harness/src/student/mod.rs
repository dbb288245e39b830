//! Random programs in the five languages, of the kinds that students write. Each one ends.

mod comments;
mod expressions;
mod spelling;
mod statements;

use polyc::mir::Scalar::{self, Bool, Char, F32, F64, I32, I64, Str, U32, U64};
use polyc::mir::Type;
use spelling::Lang::{self, Cgv, Gorm, Nome, Pog, Val};

use crate::engines::Job;
use crate::random::Random;

/// Few, so that they shadow one another. Some are reserved in another language.
const NAMES: &[&str] = &[
    "a", "b", "n", "i", "line", "total", "done", "x2", "str_", "put_", "case_", "real2", "array_",
    "value",
];
const RESERVED_ELSEWHERE: &[(&str, Lang)] =
    &[("let", Pog), ("get", Cgv), ("var", Val), ("as", Gorm)];

/// The program for a seed, with an input for it. The seed also chooses the language.
pub fn program(seed: u64) -> Job {
    let mut random = Random(seed);
    let lang = [Gorm, Cgv, Val, Pog, Nome][(seed % 5) as usize];
    // Most programs keep to a few types, as one more is one more reason for a warning or a refusal.
    let mut types = vec![if lang == Cgv { I64 } else { I32 }];
    let others: &[_] = match lang {
        Gorm => &[Bool, Bool, Char, Str, Str, F32, F64, I64, U32, U64],
        Cgv => &[Char, F64],
        Val => &[Bool, Bool, Char, Str, Str, F32],
        Pog => &[Bool, Bool, Char, U32, F32, F64],
        Nome => &[Bool, Bool, Char],
    };
    for &other in others {
        if random.one_in(4) {
            types.push(other);
        }
    }
    let reads = lang != Pog && !random.one_in(3);
    let has_arrays = lang.has_functions() && random.one_in(2);
    let has_one_length = lang == Pog && random.one_in(2);
    let has_edges = random.one_in(3);
    let has_comments = lang != Nome && random.one_in(2);
    let mut student = Student {
        random,
        lang,
        types,
        reads,
        has_arrays,
        has_one_length,
        has_edges,
        has_comments,
        scopes: Vec::new(),
        functions: Vec::new(),
        current: Signature::default(),
        text: String::new(),
    };
    student.program();
    // `0` and `1` are well-typed input for any type.
    let digits: &[_] = if student.types.contains(&Bool) {
        &["0 ", "1 "]
    } else if has_edges && !student.types.iter().any(|ty| matches!(ty, U32 | U64 | Char)) {
        &["0 ", "3 ", "-1 ", "-7 ", "255 ", "70000 ", "16777217 ", "2147483647 ", "-2147483648 "]
    } else {
        &["0 ", "1 ", "2 ", "5 ", "7 ", "9 "]
    };
    let input: String = (0..400).map(|_| *student.random.pick(digits)).collect();
    Job {
        input: input.into(),
        ..Job::new(&format!("student-{seed}.{}", lang.extension()), student.text)
    }
}

struct Student {
    random: Random,
    lang: Lang,
    /// The types that this program uses. The first is the language's usual integer.
    types: Vec<Scalar>,
    reads: bool,
    has_arrays: bool,
    /// Whether all its arrays have the same length. Only then can PogLang assign one to another.
    has_one_length: bool,
    /// Whether some of its literals and input are at the ends of their types.
    has_edges: bool,
    has_comments: bool,
    scopes: Vec<Vec<Variable>>,
    functions: Vec<Signature>,
    /// The function being written.
    current: Signature,
    text: String,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Scalar,
    /// An array has at least [`MIN_ARRAY_LENGTH`] elements.
    is_array: bool,
    /// A loop's end depends on it, so nothing else may store in it.
    is_counter: bool,
}

const MIN_ARRAY_LENGTH: usize = 3;

/// The first parameter of a function that may recurse. Each recursive call lowers it.
const DEPTH: &str = "depth";

#[derive(Clone, Default)]
struct Signature {
    name: String,
    params: Vec<Variable>,
    result: Option<Type>,
}

impl Signature {
    fn is_recursive(&self) -> bool {
        self.params.first().is_some_and(|first| first.name == DEPTH)
    }
}

impl Student {
    fn program(&mut self) {
        if !self.lang.has_functions() {
            return self.statements(Vec::new(), 3, 4);
        }
        let recurses = self.random.one_in(4);
        let signatures: Vec<_> =
            (0..self.random.below(4)).map(|number| self.signature(number, recurses)).collect();
        // Where a function can call those below it, the recursive ones call one another.
        let can_call_all = |signature: &&Signature| signature.is_recursive() && self.lang != Val;
        let mutual: Vec<_> = signatures.iter().filter(can_call_all).cloned().collect();
        for (number, signature) in signatures.iter().enumerate() {
            self.functions = signatures[..number + usize::from(signature.is_recursive())].to_vec();
            if signature.is_recursive() {
                self.functions.extend_from_slice(&mutual);
            } else {
                self.functions.retain(|callee| !callee.is_recursive());
            }
            self.function(signature);
        }
        self.functions = signatures;
        let result = (self.lang == Gorm || self.random.one_in(4)).then_some(I32.into());
        let name = if self.lang == Val { "init" } else { "main" }.into();
        self.function(&Signature { name, params: Vec::new(), result });
    }

    fn signature(&mut self, number: usize, may_recurse: bool) -> Signature {
        self.scopes.push(Vec::new());
        if may_recurse && !self.random.one_in(3) {
            self.declare(Variable {
                name: DEPTH.into(),
                ty: I32,
                is_array: false,
                is_counter: true,
            });
        }
        for _ in 0..self.random.below(4) {
            let ty = self.any_type();
            let is_array = self.has_arrays && self.random.one_in(2);
            let name = self.fresh_name();
            self.declare(Variable { name, ty, is_array, is_counter: false });
        }
        let params = self.scopes.pop().unwrap_or_default();
        let ty = self.any_type();
        let returns_array = self.has_arrays && self.lang != Gorm && self.random.one_in(3);
        let result = if returns_array { Type::Array(ty) } else { ty.into() };
        Signature {
            name: format!("f{number}"),
            params,
            result: (!self.random.one_in(4)).then_some(result),
        }
    }

    fn function(&mut self, signature: &Signature) {
        self.current = signature.clone();
        self.line(self.lang.header(signature) + " {");
        let is_entry = !signature.name.starts_with('f');
        self.scopes.push(signature.params.clone());
        if signature.is_recursive() {
            let last = self.return_statement(0);
            self.line(format!("if ({DEPTH} < 1) {{ {last}; }}"));
        }
        let (fewest, depth) = if is_entry { (4, 3) } else { (1, 2) };
        for _ in 0..fewest + self.random.below(3) {
            self.statement(depth);
        }
        if signature.result.is_some() {
            let is_zero = is_entry && !self.random.one_in(6);
            let last = if is_zero { "return 0".into() } else { self.return_statement(2) };
            self.line(last + ";");
        }
        self.scopes.pop();
        self.line("}");
    }

    fn return_statement(&mut self, depth: usize) -> String {
        let value = match self.current.result {
            Some(Type::Array(ty)) => self.array(ty, depth),
            Some(ty) => self.expr(ty.scalar(), depth),
            None => String::new(),
        };
        format!("return {value}")
    }

    fn line(&mut self, line: impl AsRef<str>) {
        let line = self.with_comments(line.as_ref());
        self.text.extend([&line, "\n"]);
    }

    fn array_length(&mut self) -> usize {
        MIN_ARRAY_LENGTH + if self.has_one_length { 0 } else { self.random.below(3) }
    }

    fn any_type(&mut self) -> Scalar {
        if self.random.one_in(3) { self.types[0] } else { *self.random.pick(&self.types) }
    }

    /// A name that the innermost scope does not have, and that hides no counter.
    fn fresh_name(&mut self) -> String {
        let &(word, owner) = self.random.pick(RESERVED_ELSEWHERE);
        let stem = if owner != self.lang && self.random.one_in(12) {
            word
        } else {
            self.random.pick(NAMES)
        };
        let mut name = format!("{}{stem}", if self.lang == Nome { "#" } else { "" });
        let counters = self.scopes.iter().flatten().filter(|variable| variable.is_counter);
        let innermost = self.scopes.last().expect("a scope is open");
        let taken: Vec<_> = innermost.iter().chain(counters).collect();
        while taken.iter().any(|variable| variable.name == name) {
            name.push('x');
        }
        name
    }

    fn declare(&mut self, variable: Variable) {
        self.scopes.last_mut().expect("a scope is open").push(variable);
    }

    /// One of the visible variables that `suits`.
    fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let all: Vec<_> = self.scopes.iter().flatten().collect();
        let is_visible =
            |place: usize| all[place + 1..].iter().all(|later| later.name != all[place].name);
        let found: Vec<_> = (0..all.len())
            .filter(|&place| is_visible(place) && suits(all[place]))
            .map(|place| all[place].clone())
            .collect();
        (!found.is_empty()).then(|| self.random.pick(&found).clone())
    }
}
