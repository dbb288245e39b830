use polyc::Pass;
use polyc::diagnostics::Text;

/// What a pass does and why, in one sentence.
pub const fn purpose(pass: Pass) -> Text {
    match pass {
        Pass::Simplify => Text::fixed(
            "What is known at compile time need not be computed at run time, so constants and copies are folded into their uses.",
            "O que se sabe na compilação não precisa ser calculado na execução, por isso constantes e cópias são propagadas para onde são usadas.",
        ),
        Pass::Specialise => Text::fixed(
            "Every call passes the same value, or an array of the same length, so the function can count on it.",
            "Todas as chamadas passam o mesmo valor, ou um vetor do mesmo tamanho, por isso a função é especializada para esse caso.",
        ),
        Pass::Inline => Text::fixed(
            "A call is replaced by the body that it calls, which saves the call and lets other passes see through it.",
            "A chamada dá lugar ao corpo da função, o que poupa a chamada e expõe esse código às outras otimizações.",
        ),
        Pass::Reuse => Text::fixed(
            "A function with no effects gives the same result for the same arguments, so it is called only once.",
            "Uma função sem efeitos colaterais dá o mesmo resultado para os mesmos argumentos, por isso é chamada uma só vez.",
        ),
        Pass::Version => Text::fixed(
            "One test before a loop can vouch for all its indices, so the loop gets a copy with no bounds checks, and the original runs if the test fails.",
            "Um teste antes do laço garante todos os índices, por isso o laço ganha uma cópia sem verificação de limites, e o original só é executado se o teste falhar.",
        ),
        Pass::Hoist => Text::fixed(
            "An element whose index does not change in a loop is kept in a variable, to save a memory access in each iteration.",
            "Um elemento cujo índice não muda no laço fica em uma variável, para poupar um acesso à memória a cada iteração.",
        ),
        Pass::Carry => Text::fixed(
            "One iteration stores what the next one loads, so the value is handed on in a variable.",
            "Uma iteração grava o que a seguinte lê, por isso o valor é repassado em uma variável.",
        ),
        Pass::Select => Text::fixed(
            "A processor guesses badly at a branch on data, so both values are computed and one is chosen with no jump.",
            "O processador prevê mal um desvio que depende dos dados, por isso os dois valores são calculados e um é escolhido sem desviar.",
        ),
        Pass::Ranges => Text::fixed(
            "The ranges of the values show that some checks and tests have only one outcome, so those go, and a safe operation is marked `proven`.",
            "Os intervalos dos valores mostram que certas verificações e testes só têm um resultado, por isso eles são eliminados, e a operação segura fica marcada com `proven`.",
        ),
        Pass::DeadCode => Text::fixed(
            "A value that nothing reads and a function that nothing calls cannot affect the run, so they are removed.",
            "Um valor que nunca é usado e uma função que nunca é chamada não afetam a execução, por isso são removidos.",
        ),
        Pass::Vectorise => Text::fixed(
            "The order of a loop's iterations does not matter, so several can run at once in vector registers.",
            "A ordem das iterações do laço não importa, por isso várias podem ser executadas de uma vez, em registradores vetoriais.",
        ),
        Pass::Unroll => Text::fixed(
            "A small loop spends much of its time on its test and jump, so its body is repeated between them.",
            "Um laço pequeno gasta boa parte do tempo no teste e no desvio, por isso é desenrolado: o corpo se repete várias vezes a cada teste.",
        ),
        Pass::Flatten => Text::fixed(
            "A loop that only counts becomes a `for`, and one with a few known iterations is written out in full, with no test left.",
            "Um laço que só conta vira um `for`, e um de poucas iterações conhecidas é desenrolado por completo, sem teste algum.",
        ),
        Pass::Thread => Text::fixed(
            "Where a flag is set, the outcome of its next test is known, so control jumps straight there.",
            "Quando uma variável lógica recebe um valor, já se sabe o resultado do próximo teste dela, por isso o desvio vai direto para lá.",
        ),
        Pass::Loads => Text::fixed(
            "An element that was just loaded or stored cannot have changed, so it is not loaded again.",
            "Um elemento que acabou de ser lido ou gravado não pode ter mudado, por isso não é lido de novo.",
        ),
        _ => Text::fixed(
            "It makes the program faster, and does not change what it does.",
            "Deixa o programa mais rápido, sem mudar o que ele faz.",
        ),
    }
}
