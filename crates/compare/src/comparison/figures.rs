//! What is counted in a program.

use std::collections::BTreeSet;

use polyc::Mir;
use polyc::diagnostics::Text;
use polyc::frontend::{ConversionKind, Token, TokenClass};
use polyc::mir::{self, Program};
use serde::{Serialize, Serializer};

use crate::Run;

/// One thing that is counted.
pub(super) struct Measure {
    /// Its name in JSON.
    key: &'static str,
    pub label: Text,
    /// The count, if the program got far enough to have one.
    count: fn(&Subject<'_>) -> Option<usize>,
}

struct Subject<'a> {
    run: &'a Run,
    /// The tokens, without the comments. MIR text has no lexer of this kind.
    tokens: Option<Vec<Token>>,
    written: Option<&'a Mir>,
    optimised: Option<Mir>,
}

const AFTER_OPTIMISATION: Text = Text::fixed("… after optimisation", "… após a otimização");

pub(super) static MEASURES: [Measure; 11] = [
    Measure {
        key: "lines",
        label: Text::fixed("Lines", "Linhas"),
        count: |subject| Some(subject.run.source.text().lines().count()),
    },
    Measure {
        key: "code_lines",
        label: Text::fixed("… with code", "… com código"),
        count: |subject| {
            let line = |token: &Token| subject.run.source.position(token.span.start).line;
            Some(subject.tokens.as_ref()?.iter().map(line).collect::<BTreeSet<_>>().len())
        },
    },
    Measure {
        key: "tokens",
        label: Text::fixed("Tokens", "Tokens"),
        count: |subject| Some(subject.tokens.as_ref()?.len()),
    },
    Measure {
        key: "implicit_conversions",
        label: Text::fixed("Implicit conversions", "Conversões implícitas"),
        count: |subject| Some(conversions(subject.written?, ConversionKind::Implicit)),
    },
    Measure {
        key: "explicit_conversions",
        label: Text::fixed("Explicit conversions", "Conversões explícitas"),
        count: |subject| Some(conversions(subject.written?, ConversionKind::Explicit)),
    },
    Measure {
        key: "checks",
        label: Text::fixed("Run-time checks", "Verificações dinâmicas"),
        count: |subject| Some(subject.written?.program().count_checks()),
    },
    Measure {
        key: "checks_optimised",
        label: AFTER_OPTIMISATION,
        count: |subject| Some(subject.optimised.as_ref()?.program().count_checks()),
    },
    Measure {
        key: "mir_operations",
        label: Text::fixed("MIR operations", "Operações da MIR"),
        count: |subject| Some(operations(subject.written?.program())),
    },
    Measure {
        key: "mir_operations_optimised",
        label: AFTER_OPTIMISATION,
        count: |subject| Some(operations(subject.optimised.as_ref()?.program())),
    },
    Measure {
        key: "steps",
        label: Text::fixed("Steps executed (MIR)", "Passos executados (MIR)"),
        count: |subject| subject.written.is_some().then_some(subject.run.steps as usize),
    },
    Measure {
        key: "code_bytes",
        label: Text::fixed("Machine code (bytes)", "Cód. de máquina (bytes)"),
        count: |subject| code_size(subject.optimised.as_ref()?),
    },
];

/// A program's count for each of the [`MEASURES`].
pub(crate) struct Figures(pub Vec<Option<usize>>);

impl Figures {
    pub(super) fn of(run: &Run) -> Self {
        let mut tokens = run.language.tokens(&run.source);
        let has_lexer = !tokens.is_empty() || run.source.text().trim().is_empty();
        tokens.retain(|token| token.class != TokenClass::Comment);
        let subject = Subject {
            run,
            tokens: has_lexer.then_some(tokens),
            written: run.mir.as_ref(),
            optimised: run.mir.clone().map(Mir::optimise),
        };
        Self(MEASURES.iter().map(|measure| (measure.count)(&subject)).collect())
    }
}

/// An object with each measure's key.
impl Serialize for Figures {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(MEASURES.iter().map(|measure| measure.key).zip(&self.0))
    }
}

#[cfg(feature = "cranelift")]
fn code_size(mir: &Mir) -> Option<usize> {
    mir.code_size().ok()
}

#[cfg(not(feature = "cranelift"))]
const fn code_size(_: &Mir) -> Option<usize> {
    None
}

fn conversions(mir: &Mir, kind: ConversionKind) -> usize {
    mir.conversions().iter().filter(|conversion| conversion.kind == kind).count()
}

/// The statements, and the nodes of their expressions that are neither constants nor variables.
fn operations(program: &Program) -> usize {
    let mut count = 0;
    for function in &program.functions {
        let is_operation =
            |expr: mir::Expr| !function[expr].is_constant() && function[expr].as_local().is_none();
        let count_statement = &mut |stmt: &mir::Stmt| {
            count += 1;
            stmt.each_expr(|&expr| {
                function.each_node(expr, &mut |node| {
                    if is_operation(node) {
                        count += 1;
                    }
                });
            });
        };
        mir::with_deep_stack(|| mir::walk(&function.body, count_statement));
    }
    count
}
