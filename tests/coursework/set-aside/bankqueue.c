// Simulates the queue of a bank minute by minute, and reports how long the customers wait.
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

static int free_teller(Vector *busy, int tellers) {
    bool found = false;
    int i = 0;
    while (i < tellers && !found) {
        if (busy->data[i] == 0) found = true;
        else i++;
    }
    if (found) return i;
    return -1;
}

static void work(Vector *busy, int tellers) {
    for (int i = 0; i < tellers; i++)
        if (busy->data[i] > 0) busy->data[i]--;
}

int main(void) {
    int days, minutes, tellers, served = 0, waited = 0, longest = 0, seed[] = {17};
    if (scanf("%d %d %d", &days, &minutes, &tellers) != 3) return 1;
    for (int day = 0; day < days; day++) {
        Vector queue = {0}, busy = {0};
        int front = 0, back = 0, clock = 0;
        for (int i = 0; i < tellers; i++) store(&busy, i, 0);
        while (clock < minutes || front < back) {
            if (clock < minutes && next_random(seed, 100) < 70) {
                store(&queue, back, clock);
                back++;
            }
            int teller = free_teller(&busy, tellers);
            while (teller >= 0 && front < back) {
                int wait = clock - queue.data[front];
                front++;
                served++;
                waited += wait;
                if (wait > longest) longest = wait;
                busy.data[teller] = 2 + next_random(seed, 11);
                teller = free_teller(&busy, tellers);
            }
            work(&busy, tellers);
            clock++;
        }
        free(queue.data);
        free(busy.data);
    }
    printf("%d served, %d minutes of waiting, at most %d\n", served, waited, longest);
    return 0;
}
