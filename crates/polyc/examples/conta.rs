//! Conta: a sixth language, written with polyc's public API alone.
//!
//! `docs/new-language.md` walks through it. Run it with `cargo run -p polyc --example conta`, and
//! with `lsp` after that to serve an editor.

use std::error::Error;
use std::io;
use std::process::ExitCode;

use polyc::diagnostics::{Code, text};
use polyc::frontend::check::{Arrays, Checker, Counter, Evaluate, Execute, Typing, Value};
use polyc::frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc::frontend::outline::Outline;
use polyc::frontend::parse::{Grammar, Operand, Rule, Semicolons};
use polyc::frontend::scan::{self, Initial, TokenRule};
use polyc::frontend::syntax::Infix::{Add, Divide, Multiply, Subtract};
use polyc::frontend::syntax::{Binary, Block, Literal, Name, Node, Place, Prefix, Unary};
use polyc::frontend::{Definition, Dialect, Role, Roles, outline};
use polyc::interpreter::Limits;
use polyc::mir::Scalar::I64;
use polyc::mir::{Fraction, Piece, Range, Type};
use polyc::{Compiler, Diagnostic, Mir, Rejected, Source, Span};

const POWERS: &str = "
    numero base;
    numero potencia <- 1;
    leia base;
    repita 4 {
        potencia <- potencia * base;
        escreva potencia;
    }
";

fn main() -> Result<ExitCode, Box<dyn Error>> {
    if std::env::args().any(|word| word == "lsp") {
        let server = polyc_lsp::Server::new(Compiler::new().with_language(&Conta));
        return Ok(server.serve(io::stdin(), io::stdout())?.into());
    }
    print!("{}", compile(POWERS)?.interpret(b"3", Limits::default()).output);
    Ok(ExitCode::SUCCESS)
}

fn compile(text: &str) -> Result<Mir, Rejected> {
    let source = Source::new("potencias.conta", text);
    let compiler = Compiler::new().with_language(&Conta);
    compiler.check(&source, compiler.language_of(source.name()).expect("it is registered"))
}

struct Conta;

impl Definition for Conta {
    type Program<'a> = &'a [Node<Stmt<'a>>];

    const DIALECT: &'static Dialect = &Dialect {
        name: "conta",
        title: "Conta",
        extension: "conta",
        types: &[("numero", I64)],
        keywords: "leia escreva repita",
        symbols: "+ - * / <- ( ) { } ;",
        comment: Some("#"),
        suffixes: &[],
        samples: &["numero n <- 0;", "leia n;", "escreva n;", "repita 3 { … }"],
        habits: &[],
    };

    const ROLES: &'static Roles = &Roles::new(&[
        (Role::Assign, "<-"),
        (Role::Read, "leia"),
        (Role::Print, "escreva"),
        (Role::For, "repita"),
    ]);

    const TYPING: &'static Typing = &Typing {
        infix: |_, ty| ty == I64,
        prefix: |_, ty| ty == I64,
        indices: &[],
        default_integers: &[I64],
        arrays: Arrays::Fixed,
    };

    fn lexer<'a>() -> impl TokenRule<'a> {
        choice((scan::word(Initial::Letter), scan::symbol(), scan::number(), scan::comment()))
    }

    fn parser<'a>(g: Grammar<'a>) -> impl Rule<'a, Self::Program<'a>> {
        g.program(recursive(|own| stmt(g, g.block(own))))
    }

    fn check<'a>(program: &Self::Program<'a>, checker: &mut Checker<'a>) {
        checker.define_script(program);
    }

    fn shown<'p>(program: &'p Self::Program<'_>) -> Option<&'p dyn Outline> {
        Some(program)
    }
}

#[derive(Clone, Copy, Debug)]
enum Stmt<'a> {
    Declare(Name<'a>, Option<&'a Node<Expr<'a>>>),
    Assign(Name<'a>, &'a Node<Expr<'a>>),
    Read(Name<'a>),
    Write(&'a Node<Expr<'a>>),
    Repeat(&'a Node<Expr<'a>>, Block<'a, Self>),
}

#[derive(Clone, Copy, Debug)]
enum Expr<'a> {
    Literal(Literal<'a>),
    Variable(Name<'a>),
    Unary(Unary<'a, Self>),
    Binary(Binary<'a, Self>),
    Group(&'a Node<Self>),
    Missing,
}

polyc::frontend::expression!(Expr);

outline! {
    enum Stmt {
        Declare(name, value), Assign(target, value), Read(target), Write(value),
        Repeat(times, body)
    }
    enum Expr {
        Literal(literal), Variable(name), Unary(unary), Binary(binary), Group(inner), Missing
    }
}

fn stmt<'a>(g: Grammar<'a>, block: impl Rule<'a, Block<'a, Stmt<'a>>>) -> impl Rule<'a, Stmt<'a>> {
    let expr = expr(g);
    let declarator = g.expect_name().then(g.token("<-").ignore_then(expr.clone()).or_not());
    let assignment = g.name().then_ignore(g.expect("<-")).then(expr.clone());
    let simple = choice((
        g.scalar().ignore_then(declarator).map(|(name, value)| Stmt::Declare(name, value)),
        assignment.map(|(name, value)| Stmt::Assign(name, value)),
        g.token("leia").ignore_then(g.expect_name()).map(Stmt::Read),
        g.token("escreva").ignore_then(expr.clone()).map(Stmt::Write),
    ));
    let repeat = g.token("repita").ignore_then(expr).then(block);
    choice((
        simple.then_ignore(g.semicolon(Semicolons::Required)),
        repeat.map(|(times, body)| Stmt::Repeat(times, body)),
    ))
}

fn expr<'a>(g: Grammar<'a>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        g.operand(g.name().map(Expr::Variable), expr).pratt((
            g.prefix(3, g.one_of(&[("-", Prefix::Negate)])),
            g.left(2, &[("*", Multiply), ("/", Divide)]),
            g.left(1, &[("+", Add), ("-", Subtract)]),
        ))
    })
}

const NUMBER: Option<Type> = Some(Type::Scalar(I64));

impl<'a> Execute<'a> for Stmt<'a> {
    fn execute(stmt: &Node<Self>, checker: &mut Checker<'a>) {
        match stmt.kind {
            Stmt::Declare(name, value) => {
                let value = value.and_then(|value| checker.typed(value));
                checker.declare(name, NUMBER, value);
            }
            Stmt::Assign(name, value) => checker.assign(&Place { name, index: None }, value),
            Stmt::Read(name) => {
                let target = checker.variable_target(name);
                checker.read(target, Fraction::Reject);
            }
            Stmt::Write(value) => {
                let Some(value) = checker.typed(value) else { return };
                let line_end = checker.mir().string("\n");
                checker.mir().print(vec![Piece::plain(value.expr), Piece::plain(line_end)]);
            }
            Stmt::Repeat(times, body) => {
                let start = checker.zero(I64.into(), times.span);
                let end = checker.typed(times);
                let step = checker.unit_step(I64, times.span);
                let bounds = [Some(start), end, Some(step)];
                checker.counted_loop(Counter::Hidden, Range::Until, bounds, &body);
            }
        }
    }
}

impl<'a> Evaluate<'a> for Expr<'a> {
    fn evaluate(expr: &Node<Self>, checker: &mut Checker<'a>, _: Option<Type>) -> Option<Value> {
        match &expr.kind {
            Expr::Literal(Literal::Float(_)) => checker.reject(fraction(expr.span)),
            &Expr::Literal(literal) => checker.literal(literal, expr.span, Some(I64), None),
            &Expr::Variable(name) => checker.variable(name),
            Expr::Unary(unary) => checker.unary(unary),
            Expr::Binary(binary) => checker.binary(binary),
            Expr::Group(inner) => checker.value(inner, None),
            Expr::Missing => None,
        }
    }
}

fn fraction(span: Span) -> Diagnostic {
    let message = text!("Conta has only whole numbers", "Conta só tem números inteiros");
    Diagnostic::error(Code::new("C001"), span, message)
        .with_label(text!("this has a fraction", "isto tem parte fracionária"))
}

#[test]
fn every_engine_takes_it() -> Result<(), Box<dyn Error>> {
    let mir = compile(POWERS)?.optimise();
    let options = polyc::BuildOptions::new();
    assert_eq!(mir.interpret(b"3", Limits::default()).output, "3\n9\n27\n81\n");
    assert!(mir.wasm(&options)?.bytes().starts_with(b"\0asm"));

    let folder = tempfile::tempdir()?;
    let program = folder.path().join("answer");
    compile("escreva 6 * 7;")?.object(&options)?.link()?.write_to(&program)?;
    assert_eq!(std::process::Command::new(program).output()?.stdout, b"42\n");
    Ok(())
}

#[test]
fn it_has_its_own_errors_and_the_shared_ones() {
    let rejected = compile("numero total <- 2.5;\nescreva totl;\nEscreva (1;").unwrap_err();
    let codes: Vec<_> = rejected.diagnostics().iter().map(|error| error.code.as_str()).collect();
    assert_eq!(codes, ["C001", "E201", "E106", "E103"]);
}

#[test]
fn its_own_sign_is_suggested_and_may_be_pasted() {
    let rejected = compile("numero n = 1;").unwrap_err();
    assert_eq!(rejected.diagnostics()[0].replacements[0].text, "<-");
    let pasted = compile("numero n <\u{2212} 1; n<--n; escreva n;").unwrap();
    assert_eq!(
        (pasted.warnings().len(), &*pasted.interpret(b"", Limits::default()).output),
        (1, "-1\n")
    );
}

#[test]
fn it_is_laid_out_with_no_more_code() {
    let source = Source::new("a.conta", "numero n<-1;repita 2{n<--n;escreva(n+1)*2;}");
    assert_eq!(
        polyc_ide::edited(&source, &polyc_ide::format(&source, &Conta).unwrap()),
        "numero n <- 1;\nrepita 2 {\n    n <- -n;\n    escreva (n + 1) * 2;\n}\n"
    );
}

#[test]
fn its_stages_are_shown_with_no_more_code() {
    use polyc::Locale::Portuguese;
    use polyc_stages::{Stage, SymbolTable, SyntaxTree, Tac};

    let mir = compile("numero n <- 2; repita n { n <- n * 3; }").unwrap();
    let tree = SyntaxTree::new(&Compiler::new(), mir.source(), &Conta).unwrap();
    let expected = "\
1:1     programa
1:8     ├─ declaração n : numero
1:13    │  └─ 2 : numero
1:16    └─ repita
1:23       ├─ n : numero
1:25       └─ corpo: bloco
1:29          └─ <-
1:27             ├─ n : numero
1:34             └─ * : numero
1:32                ├─ n : numero
1:36                └─ 3 : numero
";
    assert_eq!(tree.text(Portuguese), expected);
    let symbols = SymbolTable::new(&Compiler::new(), mir.source(), &Conta).symbols;
    assert_eq!(symbols[0].ty.as_deref(), Some("numero"));
    assert!(Tac::new(&mir).text(Portuguese).contains("n = n * 3"));
}

#[test]
fn it_is_translated_with_no_more_code() {
    let mir = compile("numero n; leia n; # Twice.\nrepita 2 { escreva n; }").unwrap();
    assert_eq!(
        mir.translate(&polyc::languages::CgvLang).unwrap().source.text(),
        "int n\nget(n) # Twice.\ndo_it_again_until(round, 0, 2, 1)\n{\n  put(n)\n  put('\\n')\n}\n"
    );
}

#[test]
fn it_is_served_with_no_more_code() -> io::Result<()> {
    let file = r#""textDocument":{"uri":"a.conta","text":"numero total;\nleia totl;"}"#;
    let message = |start: &str, method: &str, line: u32| {
        let cursor = format!(r#""position":{{"line":{line},"character":0}}"#);
        let body = format!(r#"{{{start}"method":"{method}","params":{{{file},{cursor}}}}}"#);
        format!("Content-Length: {}\r\n\r\n{body}", body.len())
    };
    let input = message(r#""id":1,"#, "initialize", 0)
        + &message("", "textDocument/didOpen", 0)
        + &message(r#""id":2,"#, "textDocument/hover", 1)
        + &message(r#""id":3,"#, "textDocument/completion", 1);
    let server = polyc_lsp::Server::new(Compiler::new().with_language(&Conta));
    let mut output = vec![];
    server.serve(io::Cursor::new(input), &mut output)?;
    for said in ["E201", r"leia n;\n\nReads a value", r#""numero total""#, r"repita 3 {\n\t\n}"] {
        assert!(String::from_utf8_lossy(&output).contains(said), "{said}");
    }
    Ok(())
}
