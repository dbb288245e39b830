//! What an editor says of N.O.M.E.

use polyc_frontend::{Handbook, Term};

pub(crate) static HANDBOOK: Handbook = Handbook::new(TERMS);

const TERMS: &[Term] = &[
    Term::statement("int", "int #‹total› = ‹0›;"),
    Term::statement("if", "if (‹#n > 0›) { … }"),
    Term::statement("if else", "if (‹#n > 0›) { … } else { … }"),
    Term::statement("switch", "switch (‹#n›) { case ‹1›: … break; }").meaning(
        "Runs the first case that matches the variable, and no other. There is no `default`.",
        "Executa só o primeiro caso que corresponde à variável. Não existe `default`.",
    ),
    Term::statement("case", "case ‹1›: … break;").meaning(
        "One choice of a `switch`: a value to compare with, or a condition.",
        "Uma opção de um `switch`: um valor a comparar ou uma condição.",
    ),
    Term::statement("while", "while (‹#n > 0›) { … }"),
    Term::statement("for", "for (int #‹i› = ‹0›; #‹i› < ‹#n›; #‹i› = #‹i› + 1) { … }").meaning(
        "Runs its first part once, and then its block and its last part while the condition is true.",
        "Executa a inicialização uma vez e repete o bloco e o incremento enquanto a condição for verdadeira.",
    ),
    Term::statement("read", "‹#n› = read();").meaning(
        "Reads a value of the variable's type. It is the whole right side of `=`.",
        "Lê um valor do tipo da variável. Deve ficar sozinho à direita do `=`.",
    ),
    Term::statement("printf", "printf(‹#n›);").meaning(
        "Prints one value or one string, and adds no line end. `printf(\"#n\")` prints the variable too.",
        "Imprime um valor ou uma string, sem pular linha. `printf(\"#n\")` também imprime a variável.",
    ),
    Term::word("char", "char #c = 'a';"),
    Term::word("bool", "bool #ok = false;"),
    Term::word("true", "bool #ok = true;"),
    Term::word("false", "bool #ok = false;"),
    Term::word("break", "case 1: … break;").meaning(
        "Ends a case. It may be left out, as no case runs on into the next. It cannot leave a loop.",
        "Encerra um caso. Pode ser omitido, pois um caso nunca continua no seguinte. Não serve para sair de um laço.",
    ),
    Term::word("not", "if (not #ok) { … }")
        .meaning("True if its operand is false.", "Verdadeiro se o operando for falso."),
    Term::word("and", "if (#a > 0 and #b > 0) { … }").meaning(
        "True if both sides are. It binds no tighter than `or` and `xor`.",
        "Verdadeiro se os dois operandos forem verdadeiros. Tem a mesma precedência de `or` e `xor`.",
    ),
    Term::word("or", "if (#a > 0 or #b > 0) { … }").meaning(
        "True if either side is. It binds as tightly as `and` and `xor`.",
        "Verdadeiro se pelo menos um operando for verdadeiro. Tem a mesma precedência de `and` e `xor`.",
    ),
    Term::word("xor", "if (#a > 0 xor #b > 0) { … }").meaning(
        "True if one side is and the other is not.",
        "Ou exclusivo: verdadeiro se só um dos operandos for verdadeiro.",
    ),
];
