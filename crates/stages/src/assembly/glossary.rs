//! The sentences that explain instructions.

/// Some mnemonics or names, with their English and their Portuguese.
pub(super) type Table = [(&'static str, &'static str, &'static str)];

/// `$1`, `$2` and `$3` stand for the operands.
pub(super) static INSTRUCTIONS: &Table = &[
    ("mov movd movq movss movsd", "Copies $2 to $1.", "Copia $2 para $1."),
    (
        "movaps movapd movups movupd movdqa movdqu",
        "Copies all 16 bytes of $2 to $1.",
        "Copia os 16 bytes de $2 para $1.",
    ),
    (
        "movzx",
        "Copies $2 to the wider $1, and fills the rest with zeros.",
        "Copia $2 para $1, que tem mais bits, e completa com zeros.",
    ),
    (
        "movsx movsxd",
        "Copies $2 to the wider $1, and keeps its sign.",
        "Copia $2 para $1, que tem mais bits, e preserva o sinal.",
    ),
    (
        "lea",
        "Computes the sum $2 into $1, without reading memory.",
        "Calcula a soma $2 e guarda em $1, sem ler a memória.",
    ),
    ("push", "Puts $1 on the stack.", "Empilha $1."),
    ("pop", "Takes the top of the stack into $1.", "Desempilha um valor para $1."),
    ("add", "Adds $2 to $1.", "Soma $2 a $1."),
    ("adc", "Adds $2 and the last carry to $1.", "Soma a $1 o valor de $2 e o último vai-um."),
    ("sub", "Subtracts $2 from $1.", "Subtrai $2 de $1."),
    (
        "sbb",
        "Subtracts $2 and the last borrow from $1.",
        "Subtrai de $1 o valor de $2 e o último empréstimo.",
    ),
    ("neg", "Changes the sign of $1.", "Troca o sinal de $1."),
    (
        "mul",
        "Multiplies rax, or its lower part, by $1. The product's high half goes to rdx.",
        "Multiplica rax, ou a parte baixa dele, por $1. A metade alta do produto vai para rdx.",
    ),
    (
        "div",
        "Divides rax, or its lower part, by $1, with no sign. The quotient goes to rax and the remainder to rdx.",
        "Divide rax, ou a parte baixa dele, por $1, sem sinal. O quociente vai para rax, e o resto, para rdx.",
    ),
    (
        "idiv",
        "Divides rax, or its lower part, by $1. The quotient goes to rax and the remainder to rdx.",
        "Divide rax, ou a parte baixa dele, por $1. O quociente vai para rax, e o resto, para rdx.",
    ),
    (
        "cbw cwd cdq cqo",
        "Extends the dividend's sign, as a division needs.",
        "Estende o sinal do dividendo, como a divisão exige.",
    ),
    (
        "and pand andps andpd",
        "Keeps in $1 only the bits that are also set in $2.",
        "Mantém em $1 só os bits que também estão ligados em $2.",
    ),
    (
        "pandn andnps andnpd",
        "Sets $1 to the bits of $2 that are not set in $1.",
        "Guarda em $1 os bits de $2 que não estão ligados em $1.",
    ),
    (
        "or por orps orpd",
        "Sets in $1 the bits that are set in $2.",
        "Liga em $1 os bits que estão ligados em $2.",
    ),
    (
        "xor pxor xorps xorpd",
        "Flips in $1 the bits that are set in $2.",
        "Inverte em $1 os bits que estão ligados em $2.",
    ),
    ("not", "Flips every bit of $1.", "Inverte todos os bits de $1."),
    (
        "shl",
        "Shifts $1 left by $2, which multiplies it by a power of 2.",
        "Desloca $1 para a esquerda em $2 bits, o que o multiplica por uma potência de 2.",
    ),
    (
        "shr",
        "Shifts $1 right by $2, which divides a number with no sign by a power of 2.",
        "Desloca $1 para a direita em $2 bits, o que divide um número sem sinal por uma potência de 2.",
    ),
    (
        "sar",
        "Shifts $1 right by $2, and keeps its sign.",
        "Desloca $1 para a direita em $2 bits e preserva o sinal.",
    ),
    ("rol", "Rotates the bits of $1 left by $2.", "Rotaciona $1 para a esquerda em $2 bits."),
    ("ror", "Rotates the bits of $1 right by $2.", "Rotaciona $1 para a direita em $2 bits."),
    (
        "cmp",
        "Compares $1 with $2, for a jump or a choice that follows.",
        "Compara $1 com $2, para uma instrução condicional logo adiante.",
    ),
    (
        "test",
        "Finds whether $1 and $2 have a set bit in common, for a jump or a choice that follows.",
        "Verifica se $1 e $2 têm algum bit ligado em comum, para uma instrução condicional logo adiante.",
    ),
    (
        "ucomiss ucomisd",
        "Compares the floats $1 and $2, for a jump or a choice that follows.",
        "Compara os reais $1 e $2, para uma instrução condicional logo adiante.",
    ),
    ("jmp", "Jumps to $1.", "Desvia para $1."),
    ("call", "Calls $1.", "Chama $1."),
    ("ret", "Returns to the caller.", "Retorna à função chamadora."),
    (
        "nop xchg",
        "Does nothing. It is padding, so that a loop starts where the processor fetches it fastest.",
        "Não faz nada. Só alinha o início do laço na memória, o que acelera a busca das instruções.",
    ),
    (
        "ud2 int3",
        "Is never reached: the call before it does not return.",
        "Nunca é alcançada: a chamada anterior não retorna.",
    ),
    ("addss addsd", "Adds the float $2 to $1.", "Soma o real $2 a $1."),
    ("subss subsd", "Subtracts the float $2 from $1.", "Subtrai o real $2 de $1."),
    ("mulss mulsd", "Multiplies the float $1 by $2.", "Multiplica o real $1 por $2."),
    ("divss divsd", "Divides the float $1 by $2.", "Divide o real $1 por $2."),
    ("sqrtss sqrtsd", "Sets $1 to the square root of $2.", "Guarda em $1 a raiz quadrada de $2."),
    (
        "minss minsd",
        "Sets $1 to the smaller of the floats $1 and $2.",
        "Guarda em $1 o menor dos reais $1 e $2.",
    ),
    (
        "maxss maxsd",
        "Sets $1 to the larger of the floats $1 and $2.",
        "Guarda em $1 o maior dos reais $1 e $2.",
    ),
    (
        "cvtsi2ss cvtsi2sd",
        "Converts the integer $2 to a float, in $1.",
        "Converte o inteiro $2 em real e guarda em $1.",
    ),
    (
        "cvttss2si cvttsd2si",
        "Converts the float $2 to an integer, in $1, dropping its fraction.",
        "Converte o real $2 em inteiro, sem a parte fracionária, e guarda em $1.",
    ),
    (
        "cvtss2sd",
        "Converts the float $2 to double precision, in $1.",
        "Converte o real $2 para precisão dupla e guarda em $1.",
    ),
    (
        "cvtsd2ss",
        "Rounds the float $2 to single precision, in $1.",
        "Arredonda o real $2 para precisão simples e guarda em $1.",
    ),
    (
        "cvtdq2ps cvtdq2pd",
        "Converts several integers of $2 to floats at once, in $1.",
        "Converte de uma vez vários inteiros de $2 em reais e guarda em $1.",
    ),
    (
        "paddb paddd paddq addps addpd",
        "Adds several numbers at once: each of $2 to its fellow in $1.",
        "Soma vários números de uma vez: cada um de $2 ao seu par em $1.",
    ),
    (
        "psubb psubd psubq subps subpd",
        "Subtracts several numbers at once: each of $2 from its fellow in $1.",
        "Subtrai vários números de uma vez: cada um de $2 do seu par em $1.",
    ),
    (
        "pmuludq pmulld pmullw mulps mulpd",
        "Multiplies several numbers at once: those of $1 by their fellows in $2.",
        "Multiplica vários números de uma vez: os de $1 pelos seus pares em $2.",
    ),
    (
        "divps divpd",
        "Divides several floats at once: each of $1 by its fellow in $2.",
        "Divide vários reais de uma vez: cada um de $1 pelo seu par em $2.",
    ),
    (
        "pminub minps minpd",
        "Keeps in $1 the smaller of each pair of numbers from $1 and $2.",
        "Mantém em $1 o menor de cada par de números de $1 e $2.",
    ),
    (
        "pmaxub maxps maxpd",
        "Keeps in $1 the larger of each pair of numbers from $1 and $2.",
        "Mantém em $1 o maior de cada par de números de $1 e $2.",
    ),
    (
        "pcmpeqb pcmpeqd pcmpgtb pcmpgtd cmpeqps cmpeqpd cmpneqps cmpneqpd cmpltps cmpltpd \
         cmpleps cmplepd cmpeqss cmpeqsd cmpltss cmpltsd cmpless cmplesd",
        "Compares each number of $1 with its fellow in $2, and leaves in its place all ones for true or all zeros for false.",
        "Compara cada número de $1 com o seu par em $2 e o troca por bits 1, se der verdadeiro, ou por bits 0, se der falso.",
    ),
    (
        "pslld psllq psllw psrld psrlq psrlw psrad psraw",
        "Shifts the bits of each number in $1 by $2.",
        "Desloca cada número de $1 em $2 bits.",
    ),
    (
        "pshufd pshuflw shufps shufpd movlhps unpcklps unpcklpd punpcklbw punpcklwd punpckldq \
         punpcklqdq punpckhbw punpckhdq packuswb packsswb",
        "Rearranges the numbers that are packed in vector registers, into $1.",
        "Rearranja em $1 os números que estão agrupados em registradores vetoriais.",
    ),
];

/// What the last comparison found, by the end of a conditional instruction's mnemonic.
pub(super) static CONDITIONS: &Table = &[
    ("e", "equal, or zero", "igual, ou zero"),
    ("ne", "different, or not zero", "diferente, ou não nulo"),
    ("l", "less", "menor"),
    ("le", "less or equal", "menor ou igual"),
    ("g", "greater", "maior"),
    ("ge", "greater or equal", "maior ou igual"),
    ("b", "less (for floats, or with no sign)", "menor (entre reais, ou sem sinal)"),
    (
        "be",
        "less or equal (for floats, or with no sign)",
        "menor ou igual (entre reais, ou sem sinal)",
    ),
    ("a", "greater (for floats, or with no sign)", "maior (entre reais, ou sem sinal)"),
    (
        "ae",
        "greater or equal (for floats, or with no sign)",
        "maior ou igual (entre reais, ou sem sinal)",
    ),
    ("s", "negative", "negativo"),
    ("ns", "not negative", "não negativo"),
    ("o", "an overflow", "estouro"),
    ("no", "no overflow", "sem estouro"),
    ("p", "not a number (NaN)", "não é um número (NaN)"),
    ("np", "a number (not NaN)", "um número (e não NaN)"),
];

/// By the start of the mnemonic. `$0` stands for the condition.
pub(super) static CONDITIONALS: &Table = &[
    (
        "j",
        "Jumps to $1 if the last result was: $0.",
        "Desvia para $1 se o último resultado foi: $0.",
    ),
    (
        "set",
        "Sets $1 to 1 if the last result was: $0. Otherwise, to 0.",
        "Guarda 1 em $1 se o último resultado foi: $0. Senão, guarda 0.",
    ),
    (
        "cmov",
        "Copies $2 to $1 if the last result was: $0.",
        "Copia $2 para $1 se o último resultado foi: $0.",
    ),
];

/// Whole instructions, and operands, that say more than their mnemonics do.
pub(super) static IDIOMS: &Table = &[
    (
        "push rbp",
        "Saves the caller's frame pointer, to start this call's frame.",
        "Salva o ponteiro de quadro da função chamadora, antes de criar o registro de ativação desta chamada.",
    ),
    (
        "mov rbp, rsp",
        "Marks where this call's frame starts.",
        "Marca o início do registro de ativação.",
    ),
    ("mov rsp, rbp", "Gives up this call's frame.", "Libera o registro de ativação."),
    (
        "pop rbp",
        "Restores the caller's frame pointer.",
        "Restaura o ponteiro de quadro da função chamadora.",
    ),
    (
        "sub rsp,",
        "Makes room on the stack for this call: $2 bytes.",
        "Reserva $2 bytes na pilha para esta chamada.",
    ),
    ("add rsp,", "Gives $2 bytes back to the stack.", "Libera $2 bytes da pilha."),
    (
        "call polyc.fail",
        "Reports a run-time error, and ends the program.",
        "Informa um erro de execução e encerra o programa.",
    ),
    (
        "call polyc.grow",
        "Calls the runtime to make an array longer.",
        "Chama a biblioteca de execução para aumentar um vetor.",
    ),
    (
        "call __polyc_print",
        "Calls the runtime to write the value in rdi.",
        "Chama a biblioteca de execução para imprimir o valor de rdi.",
    ),
    (
        "call __polyc_read",
        "Calls the runtime to read a value, which comes back in rax.",
        "Chama a biblioteca de execução para ler um valor, que é retornado em rax.",
    ),
    (
        "call __polyc_text",
        "Calls $1, one of the runtime's routines for strings.",
        "Chama $1, uma das rotinas de strings da biblioteca de execução.",
    ),
    (
        "call __polyc_array",
        "Calls $1, one of the runtime's routines for arrays.",
        "Chama $1, uma das rotinas de vetores da biblioteca de execução.",
    ),
];

/// The instructions whose meaning depends on their operands, by the keys that `meaning` gives.
pub(super) static SPECIAL: &Table = &[
    ("clear", "Sets $1 to zero.", "Zera $1."),
    (
        "self-test",
        "Compares $1 with zero, for a jump or a choice that follows.",
        "Compara $1 com zero, para uma instrução condicional logo adiante.",
    ),
    ("product", "Multiplies $1 by $2.", "Multiplica $1 por $2."),
    ("product-into", "Sets $1 to $2 times $3.", "Guarda em $1 o produto de $2 por $3."),
];
