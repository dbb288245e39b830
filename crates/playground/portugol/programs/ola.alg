algoritmo "olá"
var
   nome: caractere
inicio
   escreva("Qual é o seu nome? ")
   leia(nome)
   escreval("Olá, ", nome, "!")
fimalgoritmo
