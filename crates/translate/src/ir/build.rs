//! Making variables, statements and expressions.

use super::*;

impl Program {
    pub(crate) fn new(entry: FuncId, locale: Locale) -> Self {
        let (functions, order, variables, closing) = Default::default();
        let (is_entry_called, has_numeric_conditions) = (false, false);
        Self {
            functions,
            order,
            entry,
            is_entry_called,
            variables,
            closing,
            has_numeric_conditions,
            locale,
        }
    }

    /// An invented name, in the program's locale.
    pub(crate) fn word(&self, name: &Text) -> String {
        name.get(self.locale).to_owned()
    }

    /// A variable that the source has no name for.
    pub(crate) fn invent(&mut self, name: Text, ty: impl Into<Type>) -> Local {
        self.invent_as(self.word(&name), ty)
    }

    /// As [`invent`](Self::invent), with a name that is the same in every locale.
    pub(crate) fn invent_as(&mut self, name: String, ty: impl Into<Type>) -> Local {
        self.add(Variable { name, ty: ty.into(), is_inferred: false, is_invented: true })
    }

    pub(crate) fn add(&mut self, variable: Variable) -> Local {
        self.variables.push(variable);
        Local::new(self.variables.len() - 1)
    }

    /// Adds a function, which is to be written after the others.
    pub(crate) fn define(&mut self, function: Function) -> FuncId {
        let id = FuncId::new(self.functions.len());
        self.functions.push(function);
        self.order.push(id);
        id
    }

    pub(crate) fn new_label(&mut self) -> Label {
        Label { flag: self.invent(text!("done", "terminou"), Scalar::Bool), set_to: None }
    }

    pub(crate) fn load(&self, variable: Local) -> Expr {
        Expr::new(ExprKind::Variable(variable), self[variable].ty)
    }

    pub(crate) fn call(&self, callee: FuncId, arguments: Vec<Expr>) -> Expr {
        let ty = self[callee].result.unwrap_or(Scalar::Bool.into());
        Expr::new(ExprKind::Call(callee, arguments), ty)
    }

    /// Declares a variable in `out` with this value, and leaves the variable in the value's place.
    pub(crate) fn spill(&mut self, name: Text, value: &mut Expr, out: &mut Block) {
        let origin = value.origin;
        let held = self.invent(name, value.ty);
        out.push(Stmt::declare(held, value.take(), origin));
        *value = self.load(held).at(origin);
    }

    /// As [`spill`](Self::spill), with the declaration left inside the expression.
    pub(crate) fn hold(&mut self, name: Text, value: &mut Expr) {
        let mut declaration = Block::new();
        self.spill(name, value, &mut declaration);
        *value = value.take().after(declaration);
    }

    /// Declares a variable in `out`, reads into it, and gives its value.
    pub(crate) fn read(&self, variable: Local, origin: Origin, out: &mut Block) -> Expr {
        out.push(StmtKind::Declare(variable, None).at(origin));
        out.push(StmtKind::Read(Place::Variable(variable)).at(origin));
        self.load(variable).at(origin)
    }

    /// A loop that runs the statement that `body` makes of each index below `length`.
    pub(crate) fn index_loop(&mut self, length: Expr, body: impl FnOnce(Expr) -> Stmt) -> Stmt {
        let counter = self.invent(text!("i", "i"), length.ty);
        let body = body(self.load(counter));
        let origin = body.origin;
        let counted = Counted {
            counter,
            declares_counter: true,
            start: Expr::number(length.scalar(), 0),
            step: Expr::number(length.scalar(), 1),
            end: length,
            range: Range::Until,
            body: vec![body],
            never_overflows: false,
        };
        StmtKind::Counted(Box::new(counted)).at(origin)
    }
}

impl StmtKind {
    pub(crate) fn at(self, origin: Origin) -> Stmt {
        let comments = Comments::default();
        Stmt { id: Id::new(), kind: self, origin, style: Style::Plain, comments }
    }
}

impl Stmt {
    pub(crate) fn declare(variable: Local, value: Expr, origin: Origin) -> Self {
        StmtKind::Declare(variable, Some(value)).at(origin)
    }

    pub(crate) fn assign(variable: Local, value: Expr, origin: Origin) -> Self {
        StmtKind::Assign(Place::Variable(variable), value).at(origin)
    }

    /// Stores an element, and lets the array grow if `grows`.
    pub(crate) fn store(array: Local, index: Expr, value: Expr, grows: bool, at: Origin) -> Self {
        StmtKind::Assign(Place::Element { array, index: index.into(), grows }, value).at(at)
    }

    pub(crate) fn print(piece: Piece, origin: Origin) -> Self {
        StmtKind::Print(vec![piece]).at(origin)
    }

    pub(crate) fn only_if(test: Expr, body: Block, origin: Origin) -> Self {
        Self::if_else(test, body, Block::new(), origin)
    }

    pub(crate) fn if_else(test: Expr, body: Block, otherwise: Block, origin: Origin) -> Self {
        let mut chain = StmtKind::If(vec![Arm { test, body, origin }], otherwise).at(origin);
        chain.join_else_if();
        chain
    }

    pub(crate) fn in_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Makes an `else` that holds only an `if` part of the chain.
    pub(crate) fn join_else_if(&mut self) {
        if let StmtKind::If(arms, otherwise) = &mut self.kind
            && let [Self { kind: StmtKind::If(later, last), comments, .. }] = &mut otherwise[..]
            && comments.is_blank()
        {
            arms.append(later);
            *otherwise = std::mem::take(last);
        }
    }

    /// Makes a declaration a store in a variable that is declared elsewhere.
    pub(crate) fn undeclare(&mut self) {
        if let StmtKind::Declare(variable, value) = &mut self.kind {
            let place = Place::Variable(*variable);
            self.kind =
                value.take().map_or(StmtKind::Nothing, |value| StmtKind::Assign(place, value));
        }
    }
}

impl Piece {
    pub(crate) fn new(value: Expr, format: Format) -> Self {
        match value.kind {
            ExprKind::Text(text) if format == Format::PLAIN => Self::Text(text),
            _ => Self::Value(value, format),
        }
    }

    pub(crate) fn plain(value: Expr) -> Self {
        Self::new(value, Format::PLAIN)
    }

    /// Adds this to `pieces`. A join is opened, neighbouring constants become one, and empty text
    /// is dropped.
    pub(crate) fn add_to(self, pieces: &mut Vec<Self>) {
        match (self.as_text(), self) {
            (_, Self::Value(Expr { kind: ExprKind::Join(inner), .. }, Format::PLAIN)) => {
                for piece in inner {
                    piece.add_to(pieces);
                }
            }
            (_, Self::Value(Expr { kind: ExprKind::Null, .. }, Format::PLAIN)) => {
                Self::Text("null".into()).add_to(pieces);
            }
            (Some(text), _) if text.is_empty() => {}
            (Some(text), piece) => match pieces.last_mut() {
                Some(Self::Text(before)) => before.push_str(&text),
                Some(last) if let Some(own) = last.as_text() => *last = Self::Text(own + &text),
                _ => pieces.push(piece),
            },
            (None, piece) => pieces.push(piece),
        }
    }

    /// The same text, with each piece added as [`add_to`](Self::add_to) does.
    pub(crate) fn simplify(pieces: &mut Vec<Self>) {
        for piece in emptied(pieces) {
            piece.add_to(pieces);
        }
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, ty: impl Into<Type>) -> Self {
        Self { id: Id::new(), kind, ty: ty.into(), origin: None }
    }

    /// A whole number, as a value of any type but a string.
    pub(crate) fn number(ty: Scalar, value: i128) -> Self {
        let kind = if ty.is_float() { ExprKind::Float(value as f64) } else { ExprKind::Int(value) };
        Self::new(kind, ty)
    }

    pub(crate) fn truth(value: bool) -> Self {
        Self::number(Scalar::Bool, value.into())
    }

    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::new(ExprKind::Text(text.into()), Scalar::Str)
    }

    /// Zero, `false`, character 0, the null string or an empty array.
    pub(crate) fn zero(ty: Type) -> Self {
        match ty {
            Type::Scalar(Scalar::Str) => Self::new(ExprKind::Null, ty),
            Type::Scalar(scalar) => Self::number(scalar, 0),
            _ => Self::list(Vec::new(), ty.scalar()),
        }
    }

    /// The string that printing `pieces` would write.
    pub(crate) fn join(mut pieces: Vec<Piece>) -> Self {
        Piece::simplify(&mut pieces);
        match &pieces[..] {
            [] => Self::text(""),
            [only] if let Some(text) = only.as_text() => Self::text(text),
            _ => Self::new(ExprKind::Join(pieces), Scalar::Str),
        }
    }

    pub(crate) fn characters(text: &str) -> Vec<Self> {
        text.chars().map(|code| Self::number(Scalar::Char, u32::from(code).into())).collect()
    }

    pub(crate) fn list(elements: Vec<Self>, ty: Scalar) -> Self {
        Self::new(ExprKind::List(elements), Type::Array(ty))
    }

    pub(crate) fn filled(length: Self, element: Self) -> Self {
        let ty = Type::Array(element.scalar());
        Self::new(ExprKind::Filled { length: length.into(), element: element.into() }, ty)
    }

    /// This value, once some statements have run.
    pub(crate) fn after(self, statements: Block) -> Self {
        if statements.is_empty() {
            return self;
        }
        let (ty, origin) = (self.ty, self.origin);
        Self::new(ExprKind::After(statements.into(), self.into()), ty).at(origin)
    }

    pub(crate) fn unary(self, operator: UnaryOp) -> Self {
        let ty = self.ty;
        Self::new(ExprKind::Unary(operator, self.into()), ty)
    }

    pub(crate) fn binary(self, operator: BinaryOp, right: Self) -> Self {
        let ty = if operator.is_arithmetic() { self.ty } else { Scalar::Bool.into() };
        Self::new(ExprKind::Binary(operator, self.into(), right.into()), ty)
    }

    /// As [`binary`](Self::binary), with a whole number on the right.
    pub(crate) fn with(self, operator: BinaryOp, right: i128) -> Self {
        let right = Self::number(self.scalar(), right);
        self.binary(operator, right)
    }

    /// This integer and a small constant, added up as far as they can be.
    pub(crate) fn plus(self, amount: i128) -> Self {
        let ty = self.scalar();
        match (self.as_int(), self.as_offset()) {
            (Some(value), _) => Self::number(ty, ty.wrap(value + amount)),
            (_, Some((base, offset @ -99..=99))) => base.clone().plus(offset + amount),
            _ if amount == 0 => self,
            _ if amount < 0 => self.with(BinaryOp::Sub, -amount),
            _ => self.with(BinaryOp::Add, amount),
        }
    }

    /// The opposite of this truth value, with no `!` where another comparison will do.
    pub(crate) fn negated(self) -> Self {
        match self.kind {
            ExprKind::Int(truth) => Self::truth(truth == 0),
            ExprKind::Unary(UnaryOp::Not, operand) => *operand,
            // NaN is neither less than a number, nor greater, nor equal.
            ExprKind::Binary(operator, left, right)
                if matches!(operator, BinaryOp::Eq | BinaryOp::Ne)
                    || operator.is_comparison() && !left.scalar().is_float() =>
            {
                left.binary(operator.negated(), *right).at(self.origin)
            }
            _ => self.unary(UnaryOp::Not),
        }
    }

    pub(crate) fn converted(self, to: Scalar) -> Self {
        let origin = self.origin;
        if self.ty == to { self } else { Self::new(ExprKind::Convert(self.into()), to).at(origin) }
    }

    pub(crate) fn element(self, index: Self) -> Self {
        let ty = self.scalar();
        Self::new(ExprKind::Index { array: self.into(), index: index.into() }, ty)
    }

    pub(crate) fn length(self, ty: Scalar) -> Self {
        Self::new(ExprKind::Length(self.into()), ty)
    }

    pub(crate) fn select(self, then: Self, otherwise: Self) -> Self {
        let (ty, origin) = (then.ty, self.origin);
        let [test, then, otherwise] = [self, then, otherwise].map(Box::new);
        Self::new(ExprKind::Select { test, then, otherwise }, ty).at(origin)
    }

    pub(crate) fn at(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// Moves the expression out, for something else to be put in its place.
    pub(crate) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::truth(false))
    }

    /// Becomes `new`, and keeps its place in the source.
    pub(crate) fn replace(&mut self, new: Self) {
        *self = new.at(self.origin);
    }
}
