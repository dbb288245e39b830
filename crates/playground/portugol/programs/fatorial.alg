algoritmo "fatorial"
var
   i, n, produto: inteiro
inicio
   escreva("Fatorial de quanto? ")
   leia(n)
   produto <- 1
   para i de 2 ate n faca
      produto <- produto * i
   fimpara
   escreval(n, "! = ", produto)
fimalgoritmo
