algoritmo "operadores"
var
   v: vetor[-2..2] de inteiro
   i: inteiro
   x: real
inicio
   escreval("7 \ 2 = ", 7 \ 2, " ", -7 div 2, " ", 7 mod 3, " ", -7 % 3)
   x <- 7
   escreval(7 / 2, " ", x / 2 + 1, " ", int(x / 2), " ", 2 + 3 * 4)
   escreval(1 < 2.5, " ", nao 1 = 2, " ", verdadeiro ou falso e falso, " ", verdadeiro xou 1 <> 2)
   para i de -2 ate 2 faca
      v[i] <- i * 10
   fimpara
   escreval(v[-2], " ", v[0], " ", v[i - 1], " C:\novo")
   para i de 1 ate 0 faca
      escreval("nunca")
   fimpara
fimalgoritmo
