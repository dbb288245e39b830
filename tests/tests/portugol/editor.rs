//! The formatter and an editor's questions, where blocks end with words.

use polyc::{Compiler, Locale, Source};
use polyc_ide::{CompletionKind, Document, edited};

use crate::{Portugol, samples};

fn laid_out(text: &str) -> String {
    harness::layout::checked(&Source::new("a.alg", text), &Portugol).unwrap().unwrap()
}

fn bubble_sort() -> (Document, impl Fn(&str) -> u32) {
    let source = samples().into_iter().find(|it| it.source.name() == "bolha.alg").unwrap().source;
    let text = source.text().to_owned();
    (Document::new(&Compiler::new(), source, &Portugol), move |part| {
        text.find(part).unwrap() as u32
    })
}

#[test]
fn indentation_comes_from_the_blocks() {
    for sample in samples() {
        let text = sample.source.text();
        // These two are indented by 2.
        if !["accents.alg", "upper-case.alg"].contains(&sample.source.name()) {
            let flat: Vec<_> = text.lines().map(str::trim_start).collect();
            assert_eq!(laid_out(&flat.join("\n")), text);
            assert_eq!(laid_out(&flat.join("\n\t\t")), text);
        }
    }
}

#[test]
fn each_word_that_ends_a_block_starts_a_line() {
    let text = "algoritmo \"t\"\nvar n:inteiro\ninicio se n< -1 entao n<--n senao fimse\n\
        repita ate(n>0)\nfimalgoritmo";
    let expected = "algoritmo \"t\"\nvar\n   n: inteiro\ninicio\n   \
        se n < -1 entao\n      n <- -n\n   \
        senao\n   fimse\n   repita\n   ate (n > 0)\nfimalgoritmo\n";
    assert_eq!(laid_out(text), expected);
}

#[test]
fn a_long_line_is_not_broken() {
    let sum = format!("escreval({})", ["1000"; 40].join(" + "));
    assert!(laid_out(crate::program(&sum).text()).contains(&sum));
}

#[test]
fn a_fold_leaves_its_closer_in_sight() {
    let source = crate::program("se b entao\n  n <- 1\nsenao\n  n <- 2\n  n <- 3\nfimse");
    let folds = Document::new(&Compiler::new(), source, &Portugol).folds();
    let lines: Vec<_> = folds.iter().map(|fold| (fold.first_line, fold.last_line)).collect();
    assert_eq!(lines, [(2, 7), (8, 14), (9, 10), (11, 13)]);
}

#[test]
fn completion_offers_the_names_in_scope_and_whole_blocks() {
    let (document, at) = bubble_sort();
    let names = |offset| {
        let all = document.completions(offset).into_iter();
        let names = all.filter(|offer| matches!(offer.kind, CompletionKind::Name(_)));
        names.map(|offer| offer.label).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names(at("Escreva(traco)")), "i tamanho traco linha Maior");
    assert_eq!(names(at("Repita")), "aux i j notas soma trocou linha Maior");

    let snippet = |label: &str| {
        let mut offers = document.completions(at("Repita")).into_iter();
        offers.find_map(|offer| match offer.kind {
            CompletionKind::Statement(snippet) if offer.label == label => Some(snippet.text()),
            _ => None,
        })
    };
    assert_eq!(snippet("se").unwrap(), "se n > 0 entao\n\t\nsenao\n\t\nfimse");
    assert_eq!(snippet("repita").unwrap(), "repita\n\t\nate n > 0");
    assert_eq!(snippet("funcao").unwrap(), "funcao f(n: inteiro): inteiro\ninicio\n\t\nfimfuncao");
}

#[test]
fn words_and_names_are_known_in_any_case() {
    let (document, at) = bubble_sort();
    let closer = document.hover(at("FimFunção")).unwrap().meaning.unwrap();
    assert_eq!(closer.get(Locale::English), "Ends the block that `funcao` starts.");
    let header = "Função Maior(a, b: Real): Real";
    assert_eq!(document.hover(at("maior(notas")).unwrap().code.unwrap(), header);
    assert_eq!(document.signature(at("notas[4], 0")).unwrap().code, header);

    let renamed = edited(document.source(), &document.rename(at("Notas[I]"), "v").unwrap());
    assert!(renamed.contains("soma + v[I]") && !renamed.contains("notas["));
    let refusal = |name| document.rename(at("aux"), name).unwrap_err();
    assert!(refusal("SOMA").get(Locale::English).contains("already declared"));
    assert!(refusal("Se").get(Locale::English).contains("reserved word"));
}
