//! Misspelt keywords, and what other languages have that this one does not.

use polyc_diagnostics::{Diagnostic, Replacement, Source, Span, Text, codes, text};
use polyc_mir::Scalar;

use super::{brief, did_you_mean, sample, sample_for, write};
use crate::dialect::listed;
use crate::{Habit, Lexicon, Role};

const fn habit(spellings: &'static str, english: &'static str, portuguese: &'static str) -> Habit {
    Habit { spellings, advice: Text::fixed(english, portuguese) }
}

/// What Portugol and Pascal write around a block.
pub(crate) const BLOCK_WORDS: &str =
    "entao then faca inicio begin fim end fimse fimenquanto fimpara endif";

/// The advice for a language that has neither these nor anything that does their job.
pub(crate) static ABSENT: &[Habit] = &[
    habit(
        BLOCK_WORDS,
        "a block goes between `{` and `}`, with no word around it",
        "um bloco fica entre `{` e `}`, sem nenhuma palavra em volta",
    ),
    habit(
        "break interrompa pare",
        "to leave a loop early, make its condition false, for instance with a variable",
        "para sair de um laço mais cedo, torne a condição dele falsa, por exemplo com uma variável",
    ),
    habit(
        "continue",
        "put the rest of the loop's body under a condition",
        "ponha o resto do corpo do laço sob uma condição",
    ),
    habit(
        "switch match escolha ?",
        "test each case with a conditional statement",
        "teste cada caso com um comando condicional",
    ),
    habit(
        "do repeat repita",
        "use a loop that tests its condition first",
        "use um laço com teste no início",
    ),
    habit("as", "there are no casts", "não há conversões explícitas"),
    habit("const final static", "declare an ordinary variable", "declare uma variável comum"),
    habit(
        "% mod resto",
        "the remainder of `a` by `b` is `a - a / b * b`",
        "o resto de `a` por `b` é `a - a / b * b`",
    ),
    habit(
        "** ^",
        "for a power, multiply the value by itself with `*`, in a loop if need be",
        "para uma potência, multiplique o valor por ele mesmo com `*`, em um laço se for preciso",
    ),
    habit(
        "<< >>",
        "multiply or divide by a power of two",
        "multiplique ou divida por uma potência de dois",
    ),
    habit(
        "xor",
        "for two truth values, `!=` does the same",
        "para dois valores lógicos, `!=` faz o mesmo",
    ),
    habit(
        "[ ]",
        "there are no arrays: use one variable for each value",
        "não há vetores: use uma variável para cada valor",
    ),
    habit(
        "fn function def func return void",
        "there are no functions: the program is its statements, from first to last",
        "não há funções: o programa é só a sequência dos comandos",
    ),
    habit(
        "var let auto",
        "a declaration starts with the variable's type",
        "uma declaração começa com o tipo da variável",
    ),
    habit(
        "import include using",
        "a program is one file, and there are no libraries",
        "um programa é um único arquivo, e não há bibliotecas",
    ),
    habit(
        "struct class",
        "there are no records: use one variable for each field",
        "não há registros: use uma variável para cada campo",
    ),
    habit(
        "null none nil",
        "every variable always has a value",
        "toda variável sempre tem um valor",
    ),
    habit(
        "input read get scanf cin leia",
        "the language has no input: give the values in the program",
        "a linguagem não tem entrada de dados: escreva os valores no programa",
    ),
    habit(
        "float double real f32 f64",
        "there are no numbers with a fraction",
        "não há números com parte fracionária",
    ),
    habit("string str", "there are no string variables", "não há variáveis do tipo string"),
];

/// What a language lacks if it has none of these spellings, nor any that does their job.
const FEATURES: &[(&str, &str, &str)] = &[
    ("[ ]", "no arrays", "sem vetores"),
    (".", "no length operator", "sem operador de tamanho"),
    ("% mod resto", "no remainder operator", "sem operador de resto"),
    ("** ^", "no power operator", "sem potenciação"),
    ("!= <> !==", "no inequality operator", "sem operador de diferença"),
    ("xor", "no exclusive or", "sem ou exclusivo"),
    ("as", "no casts", "sem conversão explícita"),
    ("float double real f32 f64", "no floats", "sem números reais"),
    ("bool boolean true false", "no Boolean type", "sem tipo lógico"),
    ("string str", "no string variables", "sem variáveis string"),
    ("var let auto", "no type inference", "sem inferência de tipos"),
    ("switch match escolha", "no multiple selection", "sem seleção múltipla"),
    ("default", "no default case", "sem caso padrão"),
    ("do repeat repita", "no post-test loop", "sem teste no final"),
    ("input read get scanf cin leia", "no input", "sem entrada de dados"),
];

fn foreign(span: Span, written: &str, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let written = brief(written);
    let message = text!("{title} has no `{written}`", "{title} não tem `{written}`");
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_gist(text!("no `{written}`", "sem `{written}`"))
        .with_label(text!("this is from another language", "isto é de outra linguagem"))
}

pub(crate) fn swap(span: Span, written: &str, local: &str, lexicon: &Lexicon) -> Diagnostic {
    let is_signed = |&(name, ty): &(&str, Scalar)| name == local && ty.is_signed();
    let gist = if listed("uint u32 unsigned", written) && lexicon.types.iter().any(is_signed) {
        text!("no unsigned integers", "só inteiros com sinal")
    } else {
        text!("needs `{local}`", "exige `{local}`")
    };
    foreign(span, written, lexicon)
        .with_gist(gist)
        .with_label(write(local))
        .with_replacement(span, local)
}

/// The words that `edits`, of which there are some, turn into braces.
pub(crate) fn block_words(edits: Vec<Replacement>, source: &Source) -> Diagnostic {
    let written = source.slice(edits[0].span);
    let message = text!(
        "a block goes between `{{` and `}}`, and not between words such as `{written}`",
        "um bloco fica entre `{{` e `}}`, e não entre palavras como `{written}`"
    );
    let label = |edit: &Replacement| match &*edit.text {
        "" => text!("delete it", "apague isto"),
        code => write(code),
    };
    let mut error = Diagnostic::error(codes::FOREIGN_HABIT, edits[0].span, message)
        .with_label(label(&edits[0]));
    for edit in edits.iter().skip(1).take(2) {
        error = error.with_related(edit.span, label(edit));
    }
    error.replacements = edits;
    error
}

pub(crate) fn mixed_logic() -> Text {
    text!(
        "with both `and` and `or` in one condition, show the grouping with parentheses",
        "com `and` e `or` na mesma condição, indique o agrupamento com parênteses"
    )
}

/// Keeps a word that replaces a symbol from running into its neighbours.
pub(crate) fn spaced(mut fault: Diagnostic, source: &Source) -> Diagnostic {
    let touches = |neighbour: Option<char>| neighbour.is_some_and(|c| !c.is_whitespace());
    for edit in
        fault.replacements.iter_mut().filter(|edit| edit.text.starts_with(char::is_alphabetic))
    {
        let before = source.text()[..edit.span.start as usize].chars().next_back();
        if touches(before.filter(|c| !matches!(c, '(' | '&' | '|'))) {
            edit.text.insert(0, ' ');
        }
        if touches(source.text()[edit.span.end as usize..].chars().next()) {
            edit.text.push(' ');
        }
    }
    fault
}

pub(crate) fn rewrite(span: Span, written: &str, local: &str, lexicon: &Lexicon) -> Diagnostic {
    foreign(span, written, lexicon)
        .with_label(text!("use `{local}`", "use `{local}`"))
        .with_hint(sample(local, lexicon))
}

pub(crate) fn absent(span: Span, written: &str, advice: &Text, lexicon: &Lexicon) -> Diagnostic {
    let error = foreign(span, written, lexicon).with_hint(advice.clone());
    match FEATURES.iter().find(|(spellings, ..)| listed(spellings, written)) {
        Some(&(_, english, portuguese)) => error.with_gist(Text::fixed(english, portuguese)),
        None => error,
    }
}

pub(crate) fn unknown_symbol(span: Span, symbol: &str, lexicon: &Lexicon) -> Diagnostic {
    let hint = match symbol {
        ":" => Some(text!("a block goes between `{{` and `}}`", "um bloco fica entre `{{` e `}}`")),
        "->" => sample_for(Role::Function, lexicon),
        ".." | "..=" => sample_for(Role::For, lexicon),
        _ => None,
    };
    foreign(span, symbol, lexicon).with_hint(hint)
}

/// `is_tight` says that a token follows it with no space.
pub(crate) fn semicolon(span: Span, is_tight: bool, lexicon: &Lexicon) -> Diagnostic {
    foreign(span, ";", lexicon)
        .with_label(text!(
            "delete it: a statement needs no end mark",
            "apague-o: os comandos não terminam com ponto e vírgula"
        ))
        .with_replacement(span, if is_tight { " " } else { "" })
}

/// What is known of an `i++` or an `x += 2`.
pub(crate) struct Update {
    pub(crate) name: String,
    pub(crate) amount: Option<String>,
    /// The statement, if the update is the whole of it.
    pub(crate) statement: Option<Span>,
}

pub(crate) fn update(
    span: Span,
    symbol: &str,
    update: Option<Update>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let error = foreign(span, symbol, lexicon);
    let operator = &symbol[..1];
    let is_step = !symbol.ends_with('=');
    let unknown =
        Update { name: lexicon.name("x"), amount: is_step.then(|| "1".into()), statement: None };
    let Update { name, amount, statement } = update.unwrap_or(unknown);
    let amount = amount.as_deref().unwrap_or("(…)");
    let assign = lexicon.word(Role::Assign).unwrap_or("=");
    let assignment = format!("{name} {assign} {name} {operator} {amount}");
    if !lexicon.has(operator) {
        let mut habits = lexicon.habits.iter().chain(ABSENT);
        let habit = habits.find(|habit| habit.spellings.starts_with(operator));
        return error.with_hint(habit.map(|habit| habit.advice.clone()));
    }
    match statement {
        Some(statement) => {
            error.with_label(write(&assignment)).with_replacement(statement, assignment)
        }
        None => error.with_hint(text!(
            "write the assignment out, as in `{assignment}`",
            "escreva a atribuição por extenso, como em `{assignment}`"
        )),
    }
}

pub(crate) fn misspelt(span: Span, written: &str, keyword: &str) -> Diagnostic {
    let message = text!("unknown word `{written}`", "palavra desconhecida `{written}`");
    let hint = written.eq_ignore_ascii_case(keyword).then(|| {
        text!(
            "upper and lower case are different letters",
            "maiúsculas e minúsculas são letras diferentes"
        )
    });
    Diagnostic::error(codes::MISSPELT_KEYWORD, span, message)
        .with_label(did_you_mean(keyword))
        .with_hint(hint)
        .with_replacement(span, keyword)
}

pub(crate) fn c_function(span: Span, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let label = text!("this is how C starts a function", "é assim que uma função começa em C");
    let (gist, message, hint) = match lexicon.word(Role::Function) {
        Some(word) => (
            text!("needs `{word}`", "exige `{word}`"),
            text!(
                "a function in {title} starts with `{word}`",
                "uma função em {title} começa com `{word}`"
            ),
            sample(word, lexicon),
        ),
        None => (
            text!("no functions", "sem funções"),
            text!("{title} has no functions", "{title} não tem funções"),
            Some(text!(
                "write the statements alone, with nothing around them",
                "escreva só os comandos, sem nada em volta"
            )),
        ),
    };
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_gist(gist)
        .with_label(label)
        .with_hint(hint)
}
