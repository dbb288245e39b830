//! Runs three-address code. It shares only arithmetic, reading and writing with the engines.

use std::cell::RefCell;
use std::rc::Rc;

use polyc::mir::{BinaryOp, Format, Fraction, Scalar, Type, UnaryOp, arithmetic};
use polyc_runtime::Reader;
use polyc_stages::Tac;
use polyc_stages::tac::{Function, Instruction, Operand, Operation};

/// What no test program needs, short of a stack overflow or running out of memory.
const MAX_DEPTH: usize = 200_000;
const MAX_ELEMENTS: i128 = 1 << 25;

#[derive(Clone, Debug)]
enum Value {
    Unset,
    Word(u64),
    Text(Option<Rc<[u8]>>),
    Array(Rc<RefCell<Vec<Value>>>),
}

struct Frame<'a> {
    function: &'a Function,
    next: usize,
    variables: Vec<Value>,
}

struct Machine<'a> {
    tac: &'a Tac,
    frames: Vec<Frame<'a>>,
    arguments: Vec<Value>,
    input: Reader<&'a [u8]>,
    output: Vec<u8>,
    /// What the entry returned.
    status: u8,
}

/// What a program prints, and its exit status. There is no status after a run-time error.
pub(crate) fn run(tac: &Tac, input: &[u8]) -> (String, Option<u8>) {
    let mut machine = Machine {
        tac,
        frames: Vec::new(),
        arguments: Vec::new(),
        input: Reader::new(input),
        output: Vec::new(),
        status: 0,
    };
    let mut is_sound = machine.call(tac.entry.unwrap(), 0).is_some();
    while is_sound && !machine.frames.is_empty() {
        is_sound = machine.step().is_some();
    }
    (String::from_utf8(machine.output).unwrap(), is_sound.then_some(machine.status))
}

impl Machine<'_> {
    /// Gives nothing at a run-time error.
    fn step(&mut self) -> Option<()> {
        let frame = self.frames.last_mut().unwrap();
        let function = frame.function;
        let instruction = &function.instructions[frame.next];
        frame.next += 1;
        let value = |at: usize| frame.value(&instruction.operands[at]);
        let ty = |at: usize| function.type_of(&instruction.operands[at]);
        let integer = |at: usize| ty(at).scalar().wrap(value(at).word().into());
        let result_type = || function.variables[instruction.result.unwrap()].ty.scalar();
        let holds = |test: Option<BinaryOp>| match test {
            Some(op) => compare(op, ty(0).scalar(), &value(0), &value(1)),
            None => value(0).word() != 0,
        };

        let mut jumps = false;
        let mut result = None;
        match instruction.operation {
            Operation::Goto => jumps = true,
            Operation::If(test) => jumps = holds(test),
            Operation::IfNot(test) => jumps = !holds(test),
            Operation::IfOverflows => {
                jumps = !ty(0).scalar().range().contains(&(integer(0) + integer(1)));
            }
            Operation::Require(op) => {
                arithmetic::holds(op, Some(integer(0).cmp(&integer(1)))).then_some(())?;
            }
            Operation::Param => self.arguments.push(value(0)),
            Operation::Call(callee) => {
                let count = integer(0) as usize;
                return self.call(callee, count);
            }
            Operation::Return => {
                let returned = (!instruction.operands.is_empty()).then(|| value(0));
                self.leave(returned);
                return Some(());
            }
            Operation::Copy => result = Some(value(0)),
            Operation::Binary(op) if op.is_comparison() => {
                result = Some(Value::Word(holds(Some(op)).into()));
            }
            Operation::Unary(_) | Operation::Binary(_) | Operation::Convert => {
                let words = [0, instruction.operands.len() - 1].map(|at| value(at).word());
                result =
                    Some(Value::Word(compute(instruction, ty(0).scalar(), result_type(), words)?));
            }
            Operation::Print(format) => self.output.extend(written(&value(0), ty(0), format)),
            Operation::Text(format) => result = Some(text(written(&value(0), ty(0), format))),
            Operation::Concatenate => {
                let parts = [0, 1].map(|at| written(&value(at), Scalar::Str.into(), Format::PLAIN));
                result = Some(text(parts.concat()));
            }
            Operation::Read(_) if result_type() == Scalar::Str => {
                let mut word = Vec::new();
                let decode =
                    |bytes: &[u8]| polyc_runtime::decode(bytes, |it| word.extend(it.bytes()));
                self.input.word(decode).ok()?;
                result = Some(text(word));
            }
            Operation::Read(fraction) => {
                let word = self.input.scalar(result_type().kind(), fraction == Fraction::Drop);
                result = Some(Value::Word(word.ok()?));
            }
            Operation::NewArray => {
                (0..MAX_ELEMENTS).contains(&integer(0)).then_some(())?;
                result = Some(array(vec![value(1); integer(0) as usize]));
            }
            Operation::Clone => result = Some(array(value(0).elements().borrow().clone())),
            Operation::Length => result = Some(Value::Word(value(0).length() as u64)),
            Operation::Overlap => {
                let is_same = Rc::ptr_eq(&value(0).elements(), &value(1).elements());
                result = Some(Value::Word((is_same && value(0).length() > 0).into()));
            }
            Operation::Load => {
                let index = usize::try_from(integer(1)).ok()?;
                result = Some(value(0).elements().borrow().get(index)?.clone());
            }
            Operation::Store | Operation::Grow => {
                (0..MAX_ELEMENTS).contains(&integer(1)).then_some(())?;
                let index = integer(1) as usize;
                if instruction.operation == Operation::Grow && index >= value(0).length() {
                    let gap = if ty(2) == Scalar::Str { Value::Text(None) } else { Value::Word(0) };
                    value(0).elements().borrow_mut().resize(index + 1, gap);
                }
                *value(0).elements().borrow_mut().get_mut(index)? = value(2);
            }
            Operation::Replace | Operation::CopyInto => {
                let may_resize = instruction.operation == Operation::Replace;
                (may_resize || value(0).length() == value(1).length()).then_some(())?;
                let elements = value(1).elements().borrow().clone();
                value(0).elements().replace(elements);
            }
            other => panic!("{other:?} is not known"),
        }
        if jumps {
            frame.next = instruction.target.unwrap();
        }
        if let Some(result) = result {
            frame.variables[instruction.result.unwrap()] = result;
        }
        Some(())
    }

    fn call(&mut self, callee: usize, count: usize) -> Option<()> {
        let function = &self.tac.functions[callee];
        assert_eq!([count, self.arguments.len()], [function.parameters; 2]);
        let mut variables = std::mem::take(&mut self.arguments);
        variables.resize(function.variables.len(), Value::Unset);
        self.frames.push(Frame { function, next: 0, variables });
        (self.frames.len() < MAX_DEPTH).then_some(())
    }

    fn leave(&mut self, returned: Option<Value>) {
        self.frames.pop();
        match self.frames.last_mut() {
            Some(caller) => {
                if let Some(result) = caller.function.instructions[caller.next - 1].result {
                    caller.variables[result] = returned.unwrap();
                }
            }
            None => self.status = returned.map_or(0, |status| status.word() as u8),
        }
    }
}

impl Frame<'_> {
    fn value(&self, operand: &Operand) -> Value {
        match operand {
            Operand::Variable(index) => match &self.variables[*index] {
                Value::Unset => panic!("{} is read unset", self.function.variables[*index].name),
                value => value.clone(),
            },
            Operand::Integer(value, _) => Value::Word(*value as u64),
            Operand::Float(value, ty) => Value::Word(arithmetic::from_double(ty.kind(), *value)),
            Operand::String(text) => Value::Text(text.as_ref().map(|text| text.as_bytes().into())),
            other => panic!("{other:?} is not known"),
        }
    }
}

impl Value {
    fn word(&self) -> u64 {
        let Self::Word(word) = self else { panic!("{self:?} is not a number") };
        *word
    }

    fn elements(&self) -> Rc<RefCell<Vec<Self>>> {
        let Self::Array(elements) = self else { panic!("{self:?} is not an array") };
        elements.clone()
    }

    fn length(&self) -> usize {
        self.elements().borrow().len()
    }
}

fn text(bytes: Vec<u8>) -> Value {
    Value::Text(Some(bytes.into()))
}

fn array(elements: Vec<Value>) -> Value {
    Value::Array(Rc::new(RefCell::new(elements)))
}

fn compute(instruction: &Instruction, from: Scalar, to: Scalar, [a, b]: [u64; 2]) -> Option<u64> {
    let checked = instruction.checks_overflow;
    match instruction.operation {
        Operation::Unary(UnaryOp::Not) => Some(a ^ 1),
        Operation::Unary(_) => arithmetic::negate(to.kind(), checked, a).ok(),
        Operation::Binary(op) if to.is_float() => Some(arithmetic::float(op, to.kind(), a, b)),
        Operation::Binary(op) => arithmetic::integer(op, to.kind(), checked, a, b).ok(),
        _ => Some(arithmetic::convert(from.kind(), to.kind(), a)),
    }
}

fn compare(op: BinaryOp, ty: Scalar, left: &Value, right: &Value) -> bool {
    let order = match (left, right) {
        (Value::Text(left), Value::Text(right)) => Some(left.cmp(right)),
        _ => arithmetic::order(ty.kind(), left.word(), right.word()),
    };
    arithmetic::holds(op, order)
}

fn written(value: &Value, ty: Type, format: Format) -> Vec<u8> {
    let mut out = Vec::new();
    let codes: Vec<u8>;
    let value = match value {
        Value::Text(text) => polyc_runtime::Value::Str(text.as_deref()),
        Value::Array(elements) => {
            codes = elements.borrow().iter().map(|code| code.word() as u8).collect();
            polyc_runtime::Value::Chars(&codes)
        }
        _ => polyc_runtime::Value::from_word(value.word(), ty.scalar().kind()),
    };
    polyc_runtime::write(&mut out, value, format);
    out
}
