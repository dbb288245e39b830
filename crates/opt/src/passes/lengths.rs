//! Tells a function the length of an array parameter, where every call passes one constant length.
//! This is `Specialise` for arrays. It comes after inlining, which needs no such help.

use polyc_mir::{FuncId, Function, Local, Program, Scalar, Stmt, StmtKind, Value, walk};
use rustc_hash::FxHashMap;

use crate::{Context, Pass};

/// One array of one function.
type Array = (FuncId, Local);

pub(crate) fn run(program: &mut Program, context: &mut Context<'_>) {
    let takes_array =
        |function: &Function| function.params.iter().any(|&param| function[param].ty.is_array());
    if program.entry.is_none() || !program.functions.iter().any(takes_array) {
        return;
    }
    // The length of each array that is reached so far, or `None` once it has two or an unknown one.
    let mut lengths: FxHashMap<Array, Option<i128>> = FxHashMap::default();
    let mut passed_to: FxHashMap<Array, Vec<Array>> = FxHashMap::default();
    for (id, function) in program.iter() {
        let changed = context.resizing.changed_locals(function);
        walk(&function.body, &mut |stmt| {
            if let Some(Value::Call(callee, arguments)) = stmt.value() {
                for (&argument, &param) in arguments.iter().zip(&program[*callee].params) {
                    let array =
                        function[argument].as_local().filter(|_| function[argument].ty.is_array());
                    array.inspect(|&array| {
                        passed_to.entry((id, array)).or_default().push((*callee, param))
                    });
                }
            }
            if let StmtKind::Let(array, value) = &stmt.kind
                && function[*array].ty.is_array()
            {
                lengths.insert((id, *array), function.constant_length(value));
            }
        });
        let arrays =
            (0..changed.len()).map(Local::new).filter(|&local| function[local].ty.is_array());
        lengths
            .extend(arrays.filter(|array| changed[array.index()]).map(|array| ((id, array), None)));
    }
    let mut waiting: Vec<_> = lengths.keys().copied().collect();
    while let Some(array) = waiting.pop() {
        let length = lengths[&array];
        for &param in passed_to.get(&array).into_iter().flatten() {
            let known = lengths.get(&param).copied();
            let met = length.filter(|_| known.is_none_or(|known| known == length));
            if lengths.insert(param, met) != Some(met) {
                waiting.push(param);
            }
        }
    }

    for id in (0..program.functions.len()).map(FuncId::new) {
        let function = &mut program[id];
        for param in function.params.clone() {
            if let Some(&Some(length)) = lengths.get(&(id, param)) {
                context.fired(Pass::Specialise);
                let length = function.add_int(Scalar::I64, length);
                function
                    .body
                    .insert(0, Stmt::new(StmtKind::RequireLength(param, length), function.span));
            }
        }
    }
}
