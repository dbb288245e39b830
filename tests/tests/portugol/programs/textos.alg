algoritmo "textos"
var
   nomes: vetor[1..2] de caractere
   frase: caractere
inicio
   leia(nomes[2])
   frase <- frase + "[" + nomes[1] + "]" + carac(34) + nomes[2] + carac(34)
   escreval(frase, nomes[2]:5, " ", nomes[2] < "Bia")
fimalgoritmo
