#include <stdio.h>
#include <stdlib.h>
static int best_value(int *weight, int *value, int count, int room) {
    int *best = calloc(room + 1, sizeof *best);
    for (int i = 0; i < count; i++)
        for (int w = room; w >= weight[i]; w--) {
            int with = best[w - weight[i]] + value[i];
            if (with > best[w]) best[w] = with;
        }
    return best[room];
}
int main(void) {
    static int weight[3000], value[3000];
    for (int i = 0; i < 3000; i++) { weight[i] = i * 7919 % 211 + 1; value[i] = i * 104729 % 997; }
    printf("%d\n", best_value(weight, value, 3000, 80000));
    return 0;
}
