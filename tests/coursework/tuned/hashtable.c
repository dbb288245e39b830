// Counts repeated keys in a hash table with linear probing that grows when it is half full.
#include <stdbool.h>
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

static int *copy(Vector *v) {
    int *data = malloc(v->length * sizeof(int));
    memcpy(data, v->data, v->length * sizeof(int));
    return data;
}

static int next_random(int *seed, int limit) {
    seed[0] = (int)((unsigned)seed[0] * 1103515245u + 12345u);
    int value = seed[0] / 256;
    if (value < 0) value = -value;
    return value % limit;
}

static int find_slot(Vector *keys, int size, int key) {
    int slot = key * 31 % size;
    bool found = false;
    while (!found) {
        if (keys->data[slot] == 0 || keys->data[slot] == key) found = true;
        else slot = (slot + 1) % size;
    }
    return slot;
}

static int grow(Vector *keys, Vector *counts, int size) {
    int *old_keys = copy(keys), *old_counts = copy(counts), new_size = size * 2 + 1;
    for (int i = 0; i < new_size; i++) {
        store(keys, i, 0);
        store(counts, i, 0);
    }
    for (int i = 0; i < size; i++) {
        if (old_keys[i] != 0) {
            int slot = find_slot(keys, new_size, old_keys[i]);
            keys->data[slot] = old_keys[i];
            counts->data[slot] = old_counts[i];
        }
    }
    free(old_keys);
    free(old_counts);
    return new_size;
}

int main(void) {
    int n, rounds, distinct = 0, most = 0, seed[] = {11};
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int round = 0; round < rounds; round++) {
        Vector keys = {0}, counts = {0};
        int size = 1, used = 0;
        store(&keys, 0, 0);
        store(&counts, 0, 0);
        for (int i = 0; i < n; i++) {
            int first = next_random(seed, 200);
            int key = first * next_random(seed, 500) + 1;
            if (used * 2 >= size) size = grow(&keys, &counts, size);
            int slot = find_slot(&keys, size, key);
            if (keys.data[slot] == 0) {
                keys.data[slot] = key;
                used++;
            }
            counts.data[slot]++;
            if (counts.data[slot] > most) most = counts.data[slot];
        }
        distinct += used;
        free(keys.data);
        free(counts.data);
    }
    printf("%d distinct keys, the commonest seen %d times\n", distinct, most);
    return 0;
}
