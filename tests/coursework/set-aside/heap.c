// Finds the least cost of joining ropes two at a time, keeping their lengths in a binary heap.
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

static void swap(Vector *heap, int a, int b) {
    int kept = heap->data[a];
    heap->data[a] = heap->data[b];
    heap->data[b] = kept;
}

static void insert(Vector *heap, int size, int value) {
    int child = size;
    store(heap, child, value);
    while (child > 0 && heap->data[(child - 1) / 2] > heap->data[child]) {
        swap(heap, child, (child - 1) / 2);
        child = (child - 1) / 2;
    }
}

static int remove_least(Vector *heap, int size) {
    int least = heap->data[0], parent = 0;
    bool settled = false;
    size--;
    heap->data[0] = heap->data[size];
    while (!settled) {
        int smallest = parent, left = 2 * parent + 1, right = left + 1;
        if (left < size && heap->data[left] < heap->data[smallest]) smallest = left;
        if (right < size && heap->data[right] < heap->data[smallest]) smallest = right;
        if (smallest == parent) {
            settled = true;
        } else {
            swap(heap, parent, smallest);
            parent = smallest;
        }
    }
    return least;
}

int main(void) {
    int ropes, rounds, cost = 0, seed[] = {5};
    if (scanf("%d %d", &ropes, &rounds) != 2) return 1;
    for (int round = 0; round < rounds; round++) {
        Vector heap = {0};
        int size = 0;
        while (size < ropes) {
            insert(&heap, size, next_random(seed, 10000) + 1);
            size++;
        }
        while (size > 1) {
            int joined = remove_least(&heap, size);
            joined += remove_least(&heap, size - 1);
            insert(&heap, size - 2, joined);
            size--;
            cost = (cost + joined) % 1000000007;
        }
        free(heap.data);
    }
    printf("%d\n", cost);
    return 0;
}
