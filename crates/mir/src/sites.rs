use polyc_diagnostics::Span;

use crate::{Program, Stmt, StmtKind, Value, walk, with_deep_stack};

/// The part of a source that a compiled program carries, to show where a run-time error happened.
///
/// Lines on which nothing can fail are left empty, so an executable does not give away its source.
#[derive(Debug)]
pub struct Sites {
    excerpt: String,
    /// For each kept line, where it starts in the source and in the excerpt.
    starts: Vec<(u32, u32)>,
    /// Where something can fail, in source order.
    spans: Vec<Span>,
}

impl Sites {
    /// The sites of `program`, whose spans point into `source`.
    pub fn new(program: &Program, source: &str) -> Self {
        let mut spans = with_deep_stack(|| failing_spans(program));
        spans.sort_unstable_by_key(|span| (span.start, span.end));
        let mut sites = Self { excerpt: String::new(), starts: Vec::new(), spans: Vec::new() };
        let mut rest = spans.as_slice();
        let mut start = 0;
        for line in source.split('\n') {
            if rest.is_empty() {
                break;
            }
            let next = start + line.len() as u32 + 1;
            let on_line = rest.iter().take_while(|span| span.start < next).count();
            if on_line > 0 {
                sites.starts.push((start, sites.excerpt.len() as u32));
                sites.excerpt.push_str(line);
            }
            sites.excerpt.push('\n');
            rest = &rest[on_line..];
            start = next;
        }
        Self { spans, ..sites }
    }

    /// The kept lines, each at its own line number.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }

    /// Where `span` starts in the excerpt. Compiled code passes this to the runtime.
    pub fn site(&self, span: Span) -> u32 {
        let lines = self.starts.partition_point(|&(start, _)| start <= span.start);
        self.starts[..lines].last().map_or(0, |&(start, kept)| kept + (span.start - start))
    }

    /// The span that has this [`site`](Self::site). Of several, it is the shortest.
    #[doc(hidden)]
    pub fn span(&self, site: u32) -> Span {
        self.spans.iter().copied().find(|&span| self.site(span) >= site).unwrap_or_default()
    }
}

fn failing_spans(program: &Program) -> Vec<Span> {
    let mut spans = Vec::new();
    for function in &program.functions {
        walk(&function.body, &mut |stmt| {
            // A stack overflow may be reported at the function as a whole.
            if matches!(stmt.value(), Some(Value::Call(..))) {
                spans.push(function.span);
            }
            if can_fail_itself(stmt) {
                spans.push(stmt.site);
            }
            // Returning an array may copy it.
            if matches!(stmt.kind, StmtKind::Return(_))
                && function.result.is_some_and(|ty| ty.is_array())
            {
                spans.push(stmt.span);
            }
        });
        let checked = (0..function.exprs.len())
            .map(crate::Expr::new)
            .filter(|&expr| function.is_checked(expr));
        spans.extend(checked.map(|expr| function[expr].span));
    }
    spans
}

pub(crate) fn can_fail_itself(stmt: &Stmt) -> bool {
    use StmtKind::{CopyInto, For, RequireLength, Store};
    matches!(stmt.kind, Store { .. } | CopyInto { .. } | RequireLength(..) | For(_))
        || stmt.value().is_some_and(|value| !matches!(value, Value::Expr(_)))
}
