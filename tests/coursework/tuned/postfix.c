// Turns random infix expressions into postfix with a stack, and evaluates them modulo 10007.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { int *data; int length, capacity; } Vector;

static void store(Vector *v, int index, int value) {
    if (index == v->length) {
        if (v->length == v->capacity) {
            v->capacity = v->capacity ? v->capacity * 2 : 8;
            v->data = realloc(v->data, v->capacity * sizeof(int));
        }
        v->length++;
    }
    v->data[index] = value;
}

static int next_random(int *seed, int limit) {
    seed[0] = (int)((unsigned)seed[0] * 1103515245u + 12345u);
    int value = seed[0] / 256;
    if (value < 0) value = -value;
    return value % limit;
}

// A token is a number, or an operator: -1 adds, -2 subtracts and -3 multiplies.
static bool is_operator(int token) { return token < 0; }

static int priority(int token) {
    if (token == -3) return 2;
    return 1;
}

static int push(Vector *stack, int size, int value) {
    store(stack, size, value);
    return size + 1;
}

static Vector to_postfix(Vector *infix, int n) {
    Vector result = {0}, stack = {0};
    int size = 0, top = 0;
    for (int i = 0; i < n; i++) {
        if (is_operator(infix->data[i])) {
            while (top > 0 && priority(stack.data[top - 1]) >= priority(infix->data[i])) {
                top--;
                size = push(&result, size, stack.data[top]);
            }
            top = push(&stack, top, infix->data[i]);
        } else {
            size = push(&result, size, infix->data[i]);
        }
    }
    while (top > 0) {
        top--;
        size = push(&result, size, stack.data[top]);
    }
    free(stack.data);
    return result;
}

static int apply(int token, int a, int b) {
    if (token == -1) return (a + b) % 10007;
    if (token == -2) return (a - b + 10007) % 10007;
    return a * b % 10007;
}

static int evaluate(Vector *postfix, int n) {
    Vector stack = {0};
    int top = 0;
    for (int i = 0; i < n; i++) {
        if (is_operator(postfix->data[i]))
            top = push(&stack, top - 2, apply(postfix->data[i], stack.data[top - 2], stack.data[top - 1]));
        else
            top = push(&stack, top, postfix->data[i]);
    }
    int result = stack.data[0];
    free(stack.data);
    return result;
}

int main(void) {
    int operators, rounds, total = 0, seed[] = {21};
    if (scanf("%d %d", &operators, &rounds) != 2) return 1;
    for (int round = 0; round < rounds; round++) {
        Vector infix = {0};
        int n = push(&infix, 0, next_random(seed, 100));
        for (int i = 0; i < operators; i++) {
            n = push(&infix, n, next_random(seed, 3) - 3);
            n = push(&infix, n, next_random(seed, 100));
        }
        Vector postfix = to_postfix(&infix, n);
        total = (total + evaluate(&postfix, n)) % 1000000;
        free(infix.data);
        free(postfix.data);
    }
    printf("%d\n", total);
    return 0;
}
