//! The rewrites that any language may need. They are tried after its own, and in this order.

use polyc_diagnostics::codes;

use super::Rewrite;

pub(super) static REWRITES: &[Rewrite] = &[
    // Another language's word, where the rest of the statement may fit too.
    Rewrite::new(&[
        ("@print", "@print"),
        ("@read", "@read"),
        ("@function", "@function"),
        ("@declare", "@declare"),
        ("@for", "@for"),
        ("‹ const|final|static › $type", ""),
    ])
    .of(&[codes::FOREIGN_HABIT]),
    // Reading and printing.
    Rewrite::new(&[("(|, ‹ & › $name", "")]).because(
        "a variable is given by its name alone: the `&` before it is C's",
        "basta o nome da variável: o `&` antes dele é da linguagem C",
    ),
    Rewrite::new(&[("@read ( ‹ $format , › $list )", "")]).because(
        "reading takes no format: each variable's type says what is read",
        "a leitura não leva formato: o tipo de cada variável diz o que será lido",
    ),
    Rewrite::new(&[
        ("$start @read ( $prompt , $list )", "@print($prompt); @read($list)"),
        ("$start $place = @read ( $string )", "@print($string); @read($place)"),
        ("$start $place = $type ( @read ( $string ) )", "@print($string); @read($place)"),
        ("$start $type $name ‹ = @read ( $string ) ›", "; @print($string); @read($name)"),
        (
            "$start $type $name ‹ = $type2 ( @read ( $string ) ) ›",
            "; @print($string); @read($name)",
        ),
    ])
    .because(
        "reading shows no prompt: print it first",
        "a leitura não mostra mensagem: imprima a mensagem antes",
    ),
    Rewrite::new(&[
        ("$start $place = @read ( )", "@read($place)"),
        ("$start $place = $type ( @read ( ) )", "@read($place)"),
        ("$start $type $name = @read ( )", "$type $name; @read($name)"),
        ("$start $type $name = $type2 ( @read ( ) )", "$type $name; @read($name)"),
    ])
    .because(
        "reading gives no value: it stores in the variable between its parentheses",
        "a leitura não retorna valor: ela guarda na variável que vai entre os parênteses",
    ),
    Rewrite::new(&[
        ("console . log", "println"),
        ("System . out . println", "println"),
        ("System . out . print|printf", "@print"),
    ])
    .because("this is how another language prints", "é assim que se imprime em outra linguagem"),
    Rewrite::new(&[("$start @print|@read ‹ $unbracketed › $end", "($unbracketed)")]),
    Rewrite::new(&[("@print ( ‹ f $string › )", "$pieces")]).because(
        "a string has no `f` before it, and no values are filled into it by name",
        "uma string não leva `f` antes das aspas, nem aceita variáveis entre chaves",
    ),
    // Headers and blocks.
    Rewrite::new(&[("‹ ;|:|entao|then|faca|do › {", "")]),
    Rewrite::new(&[("} ‹ ; › @else", "")]).because(
        "this `;` ends the branch before its other half",
        "este `;` encerra o comando condicional antes da segunda parte",
    ),
    Rewrite::new(&[
        ("@for ‹ ( $list ) › {", "$list"),
        ("@if|@while|@for ‹ $unbracketed › {", "($unbracketed)"),
        ("@if|@while ‹ $header ) › {", "($header)"),
        ("@else ‹ @if › {", ""),
        ("@else ‹ $value › {", "@if $value"),
        ("@function $name ‹ › :|{", "()"),
    ]),
    Rewrite::new(&[
        ("@if|@while|@for $header ‹ :|entao|then|faca $body ›", " {$body }"),
        ("@if|@while|@for $header ‹ $body ›", " {$body }"),
        ("@else ‹ : $body ›", " {$body }"),
        ("@else ‹ $body ›", " {$body }"),
    ])
    .because(
        "a block goes between `{` and `}`, even if it has only one statement",
        "um bloco fica entre `{` e `}`, mesmo que tenha um só comando",
    ),
    // Functions.
    Rewrite::new(&[("$start ‹ $name › ( $list ) {|:|->", "@function $name")])
        .of(&[codes::UNEXPECTED_TOKEN])
        .because(
            "the word that starts a function is missing",
            "falta a palavra que inicia uma função",
        ),
    Rewrite::new(&[("$start ‹ $function = $value › $last", "@return $value")])
        .of(&[codes::UNKNOWN_VARIABLE])
        .because(
            "a function gives its result with `return`, and not by assigning to its name",
            "uma função devolve o resultado com `return`, e não com uma atribuição ao nome dela",
        ),
    Rewrite::new(&[
        ("$start ‹ $value › $last ;", "@return $value"),
        ("$start ‹ $value › $last }", "@return $value;"),
    ])
    .of(&[codes::UNEXPECTED_TOKEN, codes::MISSING_RETURN])
    .because("`return` is missing before this value", "falta `return` antes deste valor"),
    Rewrite::new(&[("$start ‹ main|init ( ) ; ›", ""), ("$start ‹ main|init ( ) › $end", "")])
        .of(&[codes::MISPLACED, codes::STATEMENT_BESIDE_MAIN])
        .because(
            "the program starts at this function by itself, and needs no call of it",
            "o programa já começa por esta função: não é preciso chamá-la",
        ),
    Rewrite::new(&[("$function", "$function()")])
        .of(&[codes::UNEXPECTED_TOKEN, codes::UNKNOWN_VARIABLE]),
    Rewrite::new(&[("( ‹ void › )", ""), ("(|, ‹ $type $place › )|,", "$place")]),
    Rewrite::new(&[("(|, $type $name , ‹ $name2 › )|,", "$type $name2")])
        .because("each parameter has its own type", "cada parâmetro leva o seu próprio tipo"),
    // Declarations.
    Rewrite::new(&[
        ("@declare $name : $type", "$type $name"),
        ("@declare $type $name", "$type $name"),
        ("$name : $type", "$type $name"),
    ])
    .because(
        "a declaration is the type, and then the name",
        "uma declaração é o tipo e, depois dele, o nome",
    ),
    Rewrite::new(&[("$start $type $list ‹ , $type2 › $name", "; $type2")])
        .because("another type starts another declaration", "outro tipo pede outra declaração"),
    Rewrite::new(&[
        ("$type|@declare ‹ $name $name2 ›", "$name_$name2"),
        ("$type|@declare ‹ $name - $name2 ›", "$name_$name2"),
        ("$name $name2", "$name_$name2"),
    ])
    .of(&[codes::UNEXPECTED_TOKEN])
    .because("a name has no spaces or hyphens", "um nome não pode ter espaço nem hífen"),
    Rewrite::new(&[
        ("$start ‹ $type|@declare $name › =", "$name"),
        ("$start ‹ @declare $name : $type › =", "$name"),
    ])
    .of(&[codes::DUPLICATE_NAME])
    .guessed(),
    Rewrite::new(&[
        ("$start $type $sibling $list ; ‹ ›", " $type $fault;"),
        ("$start $type $sibling $list $end ‹ ›", " $type $fault"),
        ("$start $type $list , $sibling $list2 ‹ › ;", ", $fault"),
        ("$start @declare $sibling : $type $list ; ‹ ›", " @declare $fault: $type;"),
    ])
    .of(&[codes::UNKNOWN_VARIABLE])
    .guessed(),
    // Expressions.
    Rewrite::new(&[
        ("$place += $value $end", "$place = $place + $value"),
        ("$place -= $value $end", "$place = $place - $(value)"),
        ("$place *= $value $end", "$place = $place * $(value)"),
        ("$place /= $value $end", "$place = $place / $(value)"),
        ("$place %= $value $end", "$place = $place % $(value)"),
        ("$start $place ++ $end", "$place = $place + 1"),
        ("$start $place -- $end", "$place = $place - 1"),
    ]),
    Rewrite::new(&[("= $value ‹ : › $operand", "/"), ("$operand ‹ \\ › $operand2", "/")])
        .of(&[codes::STRAY_CHARACTER, codes::UNEXPECTED_TOKEN, codes::FOREIGN_HABIT])
        .because("the sign for division is `/`", "o sinal de divisão é `/`"),
    Rewrite::new(&[
        ("$operand ‹ x › $operand2", "*"),
        ("$number|) ‹ ( ›", " * ("),
        ("$place ^|** 2", "($place * $place)"),
        ("$place ^|** 3", "($place * $place * $place)"),
        ("$string ‹ ;|.| › $name", ","),
        ("( $name ‹ › $string", ","),
        ("= ‹ { $list } ›", "[$list]"),
        ("$name $comparison $operand @and|@or ‹ › $comparison2", " $name"),
        ("‹ )|] › $end|{", ""),
    ]),
    Rewrite::new(&[
        ("pow ( $place , 2 )", "($place * $place)"),
        ("$name ( $value )", "$name[$value]"),
        ("$name ‹ › ( $value )", " * "),
    ])
    .of(&[codes::UNKNOWN_FUNCTION, codes::NOT_ASSIGNABLE]),
    Rewrite::new(&[("$start ‹ $name ( $value ) › =", "$name[$value]")])
        .because("an index goes between square brackets", "um índice fica entre colchetes"),
    Rewrite::new(&[
        ("@if|@while|@and|( $operand <|<= $name ‹ › <|<=", " @and $name"),
        ("@if|@while|@and|( $operand >|>= $name ‹ › >|>=", " @and $name"),
        ("@print ( ‹ $string % ›", "$string,"),
        ("$name == $literal @or ‹ $literal2 › $end|{|@or", "$name == $literal2"),
        (
            "@not ‹ $operand $comparison $operand2 › $end|{|@and|@or",
            "($operand $comparison $operand2)",
        ),
    ])
    .of(&[codes::OPERAND_TYPES]),
    Rewrite::new(&[("‹ @not $place › $end|{|@and|@or", "$place == 0")])
        .of(&[codes::OPERAND_TYPES])
        .because(
            "a number is neither true nor false: compare it with 0",
            "um número não é verdadeiro nem falso: compare-o com 0",
        ),
    Rewrite::new(&[("(|@and|@or $value ‹ = ›", "==")]).of(&[codes::NOT_ASSIGNABLE]),
    Rewrite::new(&[("$start $value = $place $end", "$place = $value")])
        .of(&[codes::UNEXPECTED_TOKEN, codes::NOT_ASSIGNABLE])
        .because(
            "the variable that receives the value goes on the left",
            "a variável que recebe o valor fica à esquerda",
        ),
    Rewrite::refusing(&["=|( $place ‹ = ›"])
        .because(
            "an assignment is a statement, and cannot be part of a value",
            "a atribuição é um comando, e não pode fazer parte de uma expressão",
        )
        .in_short("assignment is a statement", "atribuição é comando"),
    Rewrite::refusing(&["@print ( $list ‹ : › $number"]).because(
        "a value takes no width or decimals after a `:`",
        "não se indica a largura nem as casas decimais com `:` depois do valor",
    ),
];
