//! A helper that prints, as the target can have it.

use super::*;

/// For a target with no strings, which takes one value in each print.
pub(super) fn print_piece_by_piece(program: &Program, function: &mut Function) {
    function.name.insert_str(0, &program.word(&text!("print_", "imprime_")));
    rewrite(&mut function.body, |stmt, out| match stmt.kind {
        StmtKind::Print(mut pieces) => {
            Piece::simplify(&mut pieces);
            out.extend(pieces.into_iter().map(|piece| Stmt::print(piece, None)));
        }
        _ => out.push(stmt),
    });
}

/// Makes it return the text that it prints.
pub(super) fn return_text(program: &mut Program, function: &mut Function) {
    let text = program.invent(text!("text", "texto"), Scalar::Str);
    function.result = Some(Scalar::Str.into());
    // Where each way through prints once, it can return that.
    let is_one_choice = |stmt: &Stmt| stmt.blocks().iter().all(|branch| branch.len() <= 1);
    let prints_once = matches!(&function.body[..], [only] if is_one_choice(only));
    rewrite(&mut function.body, |stmt, out| match stmt.kind {
        StmtKind::Print(pieces) if prints_once => {
            out.push(StmtKind::Return(Some(Expr::join(pieces))).at(None));
        }
        StmtKind::Print(pieces)
            if pieces.iter().all(|piece| piece.as_text().is_some_and(|text| text.is_empty())) => {}
        StmtKind::Print(mut pieces) => {
            pieces.insert(0, Piece::plain(program.load(text)));
            out.push(Stmt::assign(text, Expr::join(pieces), None));
        }
        _ => out.push(stmt),
    });
    if !prints_once {
        function.body.insert(0, Stmt::declare(text, Expr::text(""), None));
        function.body.push(StmtKind::Return(Some(program.load(text))).at(None));
    }
}
