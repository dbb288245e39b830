//! Interprocedural constant propagation of array lengths: `Specialise` for arrays. Where every call
//! passes an array of the same constant length, the function gets a proven `require_length` at
//! its top, from which later passes learn the length. This runs after inlining, since an inlined
//! body sees the length anyway.

use polyc_mir::{Check, FuncId, Function, Local, Program, Scalar, Stmt, StmtKind, Value, walk};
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
    // The length of each array found so far, or `None` if it is unknown or differs between calls.
    let mut lengths: FxHashMap<Array, Option<i128>> = FxHashMap::default();
    let mut passed_to: FxHashMap<Array, Vec<Array>> = FxHashMap::default();
    for (id, function) in program.iter() {
        let changed = context.resizing.changed_locals(function);
        walk(&function.body, &mut |stmt| {
            if let Some(Value::Call(callee, arguments)) = stmt.value() {
                for (&argument, &param) in arguments.iter().zip(&program[*callee].params) {
                    if let Some(array) = function[argument].as_local()
                        && function[argument].ty.is_array()
                    {
                        passed_to.entry((id, array)).or_default().push((*callee, param));
                    }
                }
            }
            if let StmtKind::Let(array, value) = &stmt.kind
                && function[*array].ty.is_array()
            {
                lengths.insert((id, *array), function.constant_length(value));
            }
        });
        for local in (0..changed.len()).map(Local::new) {
            if function[local].ty.is_array() && changed[local.index()] {
                lengths.insert((id, local), None);
            }
        }
    }
    let mut worklist: Vec<_> = lengths.keys().copied().collect();
    while let Some(array) = worklist.pop() {
        let length = lengths[&array];
        let Some(params) = passed_to.get(&array) else { continue };
        for &param in params {
            let merged = match lengths.get(&param) {
                Some(&known) if known != length => None,
                _ => length,
            };
            let previous = lengths.insert(param, merged);
            if previous != Some(merged) {
                worklist.push(param);
            }
        }
    }

    for id in (0..program.functions.len()).map(FuncId::new) {
        let function = &mut program[id];
        for param in function.params.clone() {
            if let Some(&Some(length)) = lengths.get(&(id, param)) {
                context.fired(Pass::Specialise);
                let length = function.add_int(Scalar::I64, length);
                function[length].check = Check::Proven;
                function
                    .body
                    .insert(0, Stmt::new(StmtKind::RequireLength(param, length), function.span));
            }
        }
    }
}
