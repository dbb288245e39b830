//! The verifier finds each kind of fault, and the helpers' files have none.

use polyc_diagnostics::Locale;

use crate::helpers::in_portuguese;
use crate::ir::*;

/// The verifier's verdict on a small program, once `damage` has been done to its statements.
fn verdict(damage: impl FnOnce(&mut Program, &mut Block)) -> Result<(), String> {
    let mut program = Program::new(FuncId::new(0), Locale::English);
    let count = program.invent(text!("count", "contagem"), Scalar::I32);
    let print = Stmt::print(Piece::plain(program.load(count)), None);
    let mut body = vec![Stmt::declare(count, Expr::number(Scalar::I32, 1), None), print];
    damage(&mut program, &mut body);
    program.define(Function { body, ..Function::default() });
    verify(&program)
}

#[test]
fn the_verifier_names_each_fault() {
    assert_eq!(verdict(|_, _| {}), Ok(()));
    let fault = |damage: fn(&mut Program, &mut Block)| verdict(damage).unwrap_err();
    let misplaced = "declared twice, or out of scope: count.0";
    assert_eq!(fault(|_, body| body.reverse()), misplaced);
    assert_eq!(fault(|_, body| body.push(body[0].clone())), misplaced);
    assert_eq!(fault(|_, body| body[0] = StmtKind::Block(body[..1].into()).at(None)), misplaced);
    assert_eq!(
        fault(|program, body| body.push(StmtKind::Break(program.new_label()).at(None))),
        "outside its block: break ^done.1"
    );
    assert_eq!(
        fault(|_, body| *body[0].exprs_mut()[0] = Expr::truth(true)),
        "ill-typed statement: let count.0: i32 = true"
    );
    assert_eq!(
        fault(|_, body| *body[1].exprs_mut()[0] = Expr::number(Scalar::Char, 256)),
        "ill-typed expression: '\\0'"
    );
    assert_eq!(
        fault(|_, body| body[1].edit_exprs(|count| *count = count.take().unary(UnaryOp::Not))),
        "ill-typed expression: not(count.0)"
    );
}

#[test]
fn each_helpers_file_is_valid_mir_with_names_that_have_their_portuguese() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/helpers")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths.filter(|path| path.extension().unwrap() == "mir").collect();
    assert!(!files.is_empty());
    for path in files {
        let program = polyc_mir::parse(&std::fs::read_to_string(&path).unwrap()).unwrap();
        polyc_mir::verify(&program).unwrap_or_else(|error| panic!("{path:?}: {error}"));
        let mut raised = Program::new(FuncId::new(0), Locale::English);
        let helper = crate::raise::helper(&mut raised, &program);
        let declared = statements(&helper.body).filter_map(Stmt::declared);
        for name in declared.map(|own| &raised[own].name).chain([&helper.name]) {
            assert!(in_portuguese(name).is_some(), "{path:?}: {name}");
        }
    }
}
