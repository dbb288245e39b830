// Finds the longest increasing subsequence of random lists, and adds up its members.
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

static int index_of_largest(Vector *values, int n) {
    int best = 0;
    for (int i = 1; i < n; i++)
        if (values->data[i] > values->data[best]) best = i;
    return best;
}

static int longest(Vector *values, int n, Vector *chosen) {
    Vector length = {0}, before = {0};
    for (int i = 0; i < n; i++) {
        store(&length, i, 1);
        store(&before, i, -1);
        for (int j = 0; j < i; j++) {
            if (values->data[j] < values->data[i] && length.data[j] + 1 > length.data[i]) {
                length.data[i] = length.data[j] + 1;
                before.data[i] = j;
            }
        }
    }
    int count = 0, i = index_of_largest(&length, n);
    while (i >= 0) {
        store(chosen, count, values->data[i]);
        count++;
        i = before.data[i];
    }
    free(length.data);
    free(before.data);
    return count;
}

int main(void) {
    int n, rounds, members = 0, sum = 0, seed[] = {3};
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int round = 0; round < rounds; round++) {
        Vector values = {0}, chosen = {0};
        for (int i = 0; i < n; i++) store(&values, i, next_random(seed, 10000));
        int count = longest(&values, n, &chosen);
        for (int i = 0; i < count; i++) sum += chosen.data[i];
        members += count;
        free(values.data);
        free(chosen.data);
    }
    printf("%d members with sum %d\n", members, sum);
    return 0;
}
