//! Three-address code as text and as JSON.

use std::collections::{BTreeMap, BTreeSet};

use polyc::Locale;
use polyc::diagnostics::wording::quoted;
use polyc::mir::{Fraction, Scalar, UnaryOp, format_suffix};
use serde::Serialize;

use super::{Function, Instruction, Operand, Operation, Tac, meaning};
use crate::stage::{Line, Stage, to_json};

#[derive(Serialize)]
struct JsonTac<'a> {
    functions: Vec<JsonFunction<'a>>,
    entry: Option<usize>,
}

#[derive(Serialize)]
struct JsonFunction<'a> {
    name: &'a str,
    line: Option<u32>,
    parameters: usize,
    variables: Vec<JsonVariable<'a>>,
    instructions: Vec<JsonInstruction<'a>>,
}

#[derive(Serialize)]
struct JsonVariable<'a> {
    name: &'a str,
    r#type: &'a str,
}

#[derive(Serialize)]
struct JsonInstruction<'a> {
    label: Option<String>,
    text: String,
    line: Option<u32>,
    result: Option<&'a str>,
    operands: Vec<String>,
    target: Option<usize>,
}

impl Stage for Tac {
    fn lines(&self, locale: Locale) -> Vec<Line> {
        let mut lines = Vec::new();
        for function in &self.functions {
            if !lines.is_empty() {
                lines.push(Line::default());
            }
            lines.push(Line::new(function.heading() + ":", function.line));
            let labels = function.labels();
            let width = format!("L{}: ", labels.len()).len();
            for (index, instruction) in function.instructions.iter().enumerate() {
                let label = labels.get(&index).map(|label| format!("{label}:")).unwrap_or_default();
                let target = instruction.target.map_or("", |target| &labels[&target]);
                let mut line = self.line(function, instruction, target, locale);
                line.text = format!("{label:<width$}{}", line.text);
                lines.push(line);
            }
        }
        lines
    }

    fn json(&self, _: Locale) -> String {
        let functions = self.functions.iter().map(|function| self.json_function(function));
        to_json(&JsonTac { functions: functions.collect(), entry: self.entry })
    }
}

impl Tac {
    /// An instruction with its meaning. `target` is what to call the place that it jumps to.
    pub(crate) fn line(
        &self,
        function: &Function,
        instruction: &Instruction,
        target: &str,
        locale: Locale,
    ) -> Line {
        let parts = self.parts(function, instruction, target);
        let meaning = meaning::of(instruction, &parts).get(locale).to_owned();
        Line { meaning: Some(meaning), ..Line::new(text(instruction, &parts), instruction.line) }
    }

    fn parts<'a>(
        &'a self,
        function: &'a Function,
        instruction: &Instruction,
        target: &'a str,
    ) -> Parts<'a> {
        let result = instruction.result.map(|index| &function.variables[index]);
        let operand = |position: usize| instruction.operands.get(position);
        Parts {
            result: result.map_or("", |variable| &variable.name),
            ty: result.map_or("", |variable| &variable.type_name),
            operands: [0, 1, 2]
                .map(|at| operand(at).map_or_else(String::new, |it| function.spell(it))),
            target: match instruction.operation {
                Operation::Call(callee) => &self.functions[callee].name,
                _ => target,
            },
        }
    }

    fn json_function<'a>(&'a self, function: &'a Function) -> JsonFunction<'a> {
        let labels = function.labels();
        let variables = function.variables.iter();
        let variables = variables.map(|it| JsonVariable { name: &it.name, r#type: &it.type_name });
        let mut instructions = Vec::new();
        for (index, instruction) in function.instructions.iter().enumerate() {
            let target = instruction.target.map_or("", |target| &labels[&target]);
            instructions.push(JsonInstruction {
                label: labels.get(&index).cloned(),
                text: text(instruction, &self.parts(function, instruction, target)),
                line: instruction.line,
                result: instruction.result.map(|index| function.variables[index].name.as_str()),
                operands: instruction.operands.iter().map(|it| function.spell(it)).collect(),
                target: instruction.target,
            });
        }
        JsonFunction {
            name: &function.name,
            line: function.line,
            parameters: function.parameters,
            variables: variables.collect(),
            instructions,
        }
    }
}

/// The words that an instruction's text and its meaning are made of. Any that it lacks is empty.
pub(super) struct Parts<'a> {
    pub result: &'a str,
    /// The result's type.
    pub ty: &'a str,
    pub operands: [String; 3],
    /// Where it jumps to, or the function that it calls.
    pub target: &'a str,
}

fn text(instruction: &Instruction, parts: &Parts<'_>) -> String {
    let Parts { result, ty, operands: [a, b, c], target } = parts;
    let mut text = match instruction.operation {
        Operation::Copy => a.clone(),
        Operation::Unary(UnaryOp::Not) => format!("not {a}"),
        Operation::Unary(_) => format!("minus {a}"),
        Operation::Binary(op) => format!("{a} {} {b}", op.symbol()),
        Operation::Convert => format!("({ty}) {a}"),
        Operation::Load => format!("{a}[{b}]"),
        Operation::Store => format!("{a}[{b}] = {c}"),
        Operation::Grow => format!("grow {a}[{b}] = {c}"),
        Operation::Goto => format!("goto {target}"),
        Operation::If(None) => format!("if {a} goto {target}"),
        Operation::If(Some(op)) => format!("if {a} {} {b} goto {target}", op.symbol()),
        Operation::IfNot(None) => format!("if not {a} goto {target}"),
        Operation::IfNot(Some(op)) => format!("if not {a} {} {b} goto {target}", op.symbol()),
        Operation::IfOverflows => format!("if overflows {a} + {b} goto {target}"),
        Operation::Param => format!("param {a}"),
        Operation::Call(_) => format!("call {target}, {a}"),
        Operation::Return if a.is_empty() => "return".to_owned(),
        Operation::Return => format!("return {a}"),
        Operation::Require(op) => format!("require {a} {} {b}", op.symbol()),
        Operation::Print(format) => format!("print {a}{}", format_suffix(format)),
        Operation::Read(Fraction::Drop) => format!("read truncated {ty}"),
        Operation::Read(_) => format!("read {ty}"),
        Operation::Text(format) => format!("text {a}{}", format_suffix(format)),
        Operation::Concatenate => format!("{a} ++ {b}"),
        Operation::Length => format!("length {a}"),
        Operation::NewArray => format!("array {a}, {b}"),
        Operation::Clone => format!("clone {a}"),
        Operation::Replace => format!("replace {a}, {b}"),
        Operation::CopyInto => format!("copy {a}, {b}"),
        Operation::Overlap => format!("overlap {a}, {b}"),
    };
    if instruction.checks_overflow {
        text = format!("checked {text}");
    }
    if instruction.result.is_some() { format!("{result} = {text}") } else { text }
}

impl Function {
    /// Its name and its parameters.
    pub(crate) fn heading(&self) -> String {
        let parameters = self.variables[..self.parameters].iter();
        let names: Vec<_> = parameters.map(|parameter| parameter.name.as_str()).collect();
        format!("{}({})", self.name, names.join(", "))
    }

    /// The label of each instruction that is jumped to.
    fn labels(&self) -> BTreeMap<usize, String> {
        let targets: BTreeSet<_> = self.instructions.iter().filter_map(|it| it.target).collect();
        targets
            .into_iter()
            .zip(1..)
            .map(|(target, number)| (target, format!("L{number}")))
            .collect()
    }

    fn spell(&self, operand: &Operand) -> String {
        match *operand {
            Operand::Variable(index) => self.variables[index].name.clone(),
            Operand::Integer(truth, Scalar::Bool) => (truth != 0).to_string(),
            Operand::Integer(code, Scalar::Char) => {
                quoted(&char::from(code as u8).to_string(), '\'')
            }
            Operand::Integer(value, _) => value.to_string(),
            Operand::Float(value, Scalar::F32) => format!("{:?}", value as f32),
            Operand::Float(value, _) => format!("{value:?}"),
            Operand::String(Some(ref text)) => quoted(text, '"'),
            Operand::String(None) => "null".to_owned(),
        }
    }
}
