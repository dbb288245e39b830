Algoritmo "bolha"
// Ordena as notas e mostra a média.

// A maior de duas.
Função Maior(a, b: Real): Real
Início
   Se a > b Então // empate: tanto faz
      Retorne a
   FimSe
   Retorne B
FimFunção // de Maior

Procedimento linha(tamanho: inteiro; traco: caractere)
Var
   i: inteiro
Inicio
   Para i de 1 até tamanho faça
      Escreva(traco)
   FimPara
   Escreval
FimProcedimento

Var
   notas: Vetor[1..4] de Real // as da turma
   i, j: Inteiro
   aux, soma: Real
   trocou: Logico
Inicio
   Para i de 1 ate 4 faca
      Leia(notas[i])
      soma <- soma + Notas[I]
   FimPara

   Repita
      trocou <- Falso
      Para j de 4 ate 2 passo -1 faca
         Se notas[j] < notas[j - 1] entao
            aux <- notas[j]
            notas[j] <- notas[j - 1]
            notas[j - 1] <- aux
            trocou <- Verdadeiro
         Senao
            // já estão em ordem
         FimSe
      FimPara
   Até nao trocou
   linha(5, "-")
   Para i de 1 ate 4 faca
      Escreva(notas[i]:5:1)
   FimPara
   Escreval()
   Escreval("média ", soma / 4:0:2, ", maior ", maior(notas[4], 0):0:1)
FimAlgoritmo
