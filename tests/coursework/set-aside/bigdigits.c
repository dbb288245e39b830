// Finds a large Fibonacci number and a large power of two, one decimal digit to an array element.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static void assign(Vector *to, Vector *from) {
    if (to->capacity < from->length) {
        to->capacity = from->capacity;
        to->data = realloc(to->data, to->capacity * sizeof(int));
    }
    memcpy(to->data, from->data, from->length * sizeof(int));
    to->length = from->length;
}

static int digit_at(Vector *digits, int size, int place) {
    if (place < size) return digits->data[place];
    return 0;
}

static int add(Vector *a, int size_a, Vector *b, int size_b, Vector *sum) {
    int carry = 0, place = 0;
    while (place < size_a || place < size_b || carry > 0) {
        int column = digit_at(a, size_a, place) + digit_at(b, size_b, place) + carry;
        store(sum, place, column % 10);
        carry = column / 10;
        place++;
    }
    return place;
}

static int digit_sum(Vector *digits, int size) {
    int total = 0;
    for (int i = 0; i < size; i++) total += digits->data[i];
    return total;
}

int main(void) {
    int n, previous_size = 1, current_size = 1, power_size = 1;
    Vector previous = {0}, current = {0}, power = {0};
    if (scanf("%d", &n) != 1) return 1;
    store(&previous, 0, 0);
    store(&current, 0, 1);
    store(&power, 0, 1);
    for (int i = 1; i < n; i++) {
        Vector next = {0};
        int next_size = add(&previous, previous_size, &current, current_size, &next);
        assign(&previous, &current);
        previous_size = current_size;
        assign(&current, &next);
        current_size = next_size;
        free(next.data);
    }
    for (int i = 0; i < n; i++) power_size = add(&power, power_size, &power, power_size, &power);
    printf("Fibonacci: %d digits with sum %d\n", current_size, digit_sum(&current, current_size));
    printf("power: %d digits with sum %d\n", power_size, digit_sum(&power, power_size));
    free(previous.data);
    free(current.data);
    free(power.data);
    return 0;
}
