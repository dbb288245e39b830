//! The things that give passes work, and the census of those that a program has.

use Construct::*;

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Construct {
    // What a pass may leave behind.
    /// Statements inside an expression, or an expression that is no call as a statement.
    NestedStatements,
    /// Text that stands among pieces as a value.
    TextValues,
    /// What is left of deleted statements.
    Gaps,

    // These count in every target.
    /// Any function but the entry.
    Functions,
    /// A function that returns a value.
    Results,
    Arrays,
    Floats,
    /// Any conversion, and a length in another type than the target's.
    Casts,
    /// A print of several pieces.
    SeveralPieces,
    /// Any print, where the target may be able to make one of it and the next.
    ShortPrints,
    /// A block that stands as a statement.
    Scopes,
    CLoops,
    CountedLoops,
    /// A counted loop that does not declare its counter.
    OuterCounters,
    /// A counted loop whose counter is a character.
    CharacterLoops,
    Breaks,

    // These count only where the target lacks them.
    /// Numbers that the source uses in place of truth values.
    NumericConditions,
    /// The entry's result, and its returns if it cannot be a function.
    Statuses,
    /// Arrays of characters, which may stand for text.
    Words,
    PrintedArrays,
    ArrayResults,
    /// Arrays, floats and input, for which nothing else can stand.
    Irreplaceable,
    Strings,
    /// The number types.
    OtherWidths,
    /// A character variable, which may hold a number.
    Codes,
    Lengths,
    /// An array's literal, copy or filling.
    ArrayValues,
    Nulls,
    /// A print of several pieces.
    LongPrints,
    /// Any print, since the source's may end in the middle of a line.
    FreePrints,
    /// A print that does not end its line.
    OpenLines,
    Formats,
    /// Skipping a word, and reading a truth value.
    Reads,
    Conversions,
    Operators,
    Calls,
    PrintedText,
    Loops,
    LongChains,
    Blocks,
    LateDeclarations,
}

/// A set of constructs. One walk finds them all, and saves a walk by each pass that has no work.
#[derive(Clone, Copy, Default)]
pub(super) struct Census(u64);

impl Census {
    pub(super) fn new(program: &Program, target: &dyn Writer) -> Self {
        let mut finder = Finder { program, target, found: Self::default() };
        let has_truths = target.has_type(Scalar::Bool);
        finder.note(NumericConditions, program.has_numeric_conditions && has_truths);
        for &id in &program.order {
            finder.function(id);
        }
        finder.found
    }

    pub(super) const fn has(self, construct: Construct) -> bool {
        self.0 & 1 << construct as u32 != 0
    }
}

struct Finder<'a> {
    program: &'a Program,
    target: &'a dyn Writer,
    found: Census,
}

impl Finder<'_> {
    fn note(&mut self, construct: Construct, is_found: bool) {
        self.found.0 |= u64::from(is_found) << construct as u32;
    }

    fn note_unless(&mut self, construct: Construct, feature: Feature) {
        self.note(construct, !self.target.has(feature));
    }

    fn function(&mut self, id: FuncId) {
        let (program, is_entry) = (self.program, id == self.program.entry);
        let Function { params, result, body, .. } = &program[id];
        if !is_entry {
            self.note(Functions, true);
            self.note_unless(Calls, Feature::Functions);
        } else if result.is_some() {
            self.note_unless(Statuses, Feature::ExitStatus);
        }
        self.note(Results, result.is_some());
        for ty in params.iter().map(|&param| program[param].ty).chain(*result) {
            self.ty(ty);
        }
        self.block(body, is_entry);
    }

    fn block(&mut self, block: &[Stmt], is_in_entry: bool) {
        let mut is_late = false;
        for stmt in block {
            match stmt.kind {
                StmtKind::Nothing => self.note(Gaps, true),
                StmtKind::Declare(..) if is_late => {
                    self.note_unless(LateDeclarations, Feature::LateDeclarations);
                }
                StmtKind::Declare(..) => {}
                _ => is_late = true,
            }
            if is_in_entry && stmt.is_return() {
                self.note_unless(Statuses, Feature::Functions);
            }
            self.stmt(stmt);
            for expr in stmt.exprs() {
                self.expr(expr);
            }
            for inner in stmt.blocks() {
                self.block(inner, is_in_entry);
            }
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let target = self.target;
        if let Some(variable) = stmt.target() {
            let ty = self.program[variable].ty;
            self.ty(ty);
            self.note(Codes, ty == Scalar::Char && codes::needs_table(target));
        }
        if stmt.given_value().is_some_and(|own| own.ty.is_array() && own.as_variable().is_some()) {
            self.note_unless(ArrayValues, Feature::ArrayValues);
        }
        match &stmt.kind {
            StmtKind::Evaluate(value) => self.note(NestedStatements, value.as_call().is_none()),
            StmtKind::Read(place) => {
                let ty = self.program[place.variable()].ty.scalar();
                self.note(Reads, ty == Scalar::Bool && !target.has_type(ty));
                self.note(Irreplaceable, !target.reads(ty));
                self.note_unless(Irreplaceable, Feature::Input);
            }
            StmtKind::SkipWord => {
                self.note_unless(Reads, Feature::SkipWord);
                self.note_unless(Irreplaceable, Feature::Input);
            }
            StmtKind::Print(pieces) => self.print(pieces),
            StmtKind::If(arms, _) => {
                self.note(LongChains, arms.len() > chains::MAX_NESTED && target.nests_else_if());
            }
            StmtKind::DoWhile(..) => self.note_unless(Loops, Feature::DoWhile),
            StmtKind::For(_) => {
                self.note(CLoops, true);
                self.note_unless(Loops, Feature::CFor);
            }
            StmtKind::Counted(counted) => {
                self.note(CountedLoops, true);
                self.note(OuterCounters, !counted.declares_counter);
                self.note(CharacterLoops, counted.start.ty == Scalar::Char);
                self.note_unless(Loops, Feature::CountedLoops);
                if counted.range == Range::Through {
                    self.note_unless(Loops, Feature::InclusiveRanges);
                }
            }
            StmtKind::Block(_) => {
                self.note(Scopes, true);
                self.note_unless(Blocks, Feature::Blocks);
            }
            StmtKind::Labelled(..) | StmtKind::Break(_) => self.note(Breaks, true),
            _ => {}
        }
    }

    fn print(&mut self, pieces: &[Piece]) {
        self.pieces(pieces, false);
        let has = |feature| self.target.has(feature);
        self.note(ShortPrints, has(Feature::PrintsSeveral) || has(Feature::PrintsText));
        self.note_unless(FreePrints, Feature::PartialLines);
        if !pieces.last().is_some_and(Piece::ends_line) {
            self.note_unless(OpenLines, Feature::PartialLines);
        }
        if pieces.len() > 1 {
            self.note(SeveralPieces, true);
            self.note_unless(LongPrints, Feature::PrintsSeveral);
        }
        for piece in pieces {
            match piece.value() {
                None => self.note_unless(PrintedText, Feature::PrintsText),
                Some(value) if value.ty.is_array() => {
                    self.note_unless(PrintedArrays, Feature::CharacterArrays);
                }
                Some(_) => {}
            }
        }
    }

    fn pieces(&mut self, pieces: &[Piece], is_joined: bool) {
        for piece in pieces {
            self.note(Formats, !self.target.writes(piece, is_joined));
            if let Piece::Value(value, Format::PLAIN) = piece {
                self.note(TextValues, matches!(value.kind, ExprKind::Text(_)));
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let (target, ty) = (self.target, expr.scalar());
        self.ty(expr.ty);
        self.note(Operators, target.lacks_operator_of(expr));
        match &expr.kind {
            ExprKind::After(..) | ExprKind::Select { .. } => self.note(NestedStatements, true),
            ExprKind::Overlap(..) => self.note(Irreplaceable, true),
            ExprKind::Null => self.note_unless(Nulls, Feature::Null),
            ExprKind::Join(pieces) => self.pieces(pieces, true),
            ExprKind::Call(..) if expr.ty.is_array() => {
                self.note_unless(ArrayResults, Feature::ArrayValues);
            }
            ExprKind::Length(_) => {
                self.note(Casts, ty != target.length_type());
                self.note_unless(Lengths, Feature::Lengths);
            }
            ExprKind::List(_) | ExprKind::Characters(_) => {
                self.note_unless(ArrayValues, Feature::ArrayValues);
            }
            ExprKind::Filled { element, .. } => {
                let can_fill = target.fills_with(element);
                self.note(ArrayValues, !can_fill || target.has(Feature::GrowingArrays));
            }
            ExprKind::Convert(operand) => {
                self.note(Casts, true);
                self.note(Conversions, target.conversion(operand.scalar(), ty).is_none());
            }
            _ => {}
        }
        for operand in expr.operands() {
            self.expr(operand);
        }
    }

    fn ty(&mut self, ty: Type) {
        let scalar = ty.scalar();
        if !self.target.has_type(scalar) {
            self.note(Strings, scalar == Scalar::Str);
            self.note(OtherWidths, scalar.is_numeric());
        }
        if scalar.is_float() {
            self.note(Floats, true);
            self.note(Irreplaceable, !self.target.types().iter().any(|ty| ty.is_float()));
        }
        if ty.is_array() {
            self.note(Arrays, true);
            self.note_unless(Irreplaceable, Feature::Arrays);
        }
        if ty == words::CHARACTERS {
            self.note_unless(Words, Feature::CharacterArrays);
        }
    }
}

impl dyn Writer + '_ {
    /// Whether it can print a piece as it stands, or else join it.
    pub(super) fn writes(&self, piece: &Piece, is_joined: bool) -> bool {
        let Piece::Value(value, format) = piece else { return true };
        let is_text = value.ty == Scalar::Str || value.ty.is_array() || value.as_text().is_some();
        is_text && *format == Format::PLAIN || self.has_format(value.scalar(), *format, is_joined)
    }

    /// Whether an array can be declared with this value in each element.
    pub(super) fn fills_with(&self, element: &Expr) -> bool {
        let is_empty = matches!(&element.kind, ExprKind::Text(text) if text.is_empty());
        element.is_zero() || is_empty && !self.has(Feature::Null) || self.has(Feature::FilledArrays)
    }

    pub(super) fn has_format(&self, ty: Scalar, format: Format, is_joined: bool) -> bool {
        self.has_type(ty)
            && if is_joined { self.joins(ty, format) } else { self.prints(ty, format) }
    }

    /// The opposite of a truth value, with no operator that the target lacks.
    pub(super) fn negation(&self, test: Expr) -> Expr {
        let opposite = test.negated();
        if self.lacks_operator_of(&opposite) {
            return opposite.negated().unary(UnaryOp::Not);
        }
        opposite
    }

    pub(super) fn lacks_operator_of(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Binary(operator, left, _) => self.infix(*operator, left.scalar()).is_none(),
            ExprKind::Unary(operator, _) => self.prefix(*operator, expr.scalar()).is_none(),
            _ => false,
        }
    }
}
