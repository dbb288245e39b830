#include <stdio.h>
#include <stdlib.h>
int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    int *items = calloc(n, sizeof *items);
    for (int i = 0; i < n; i++) items[i] = i * 7919 % 10007;
    for (int i = 0; i < n - 1; i++)
        for (int j = 0; j < n - 1 - i; j++)
            if (items[j] > items[j + 1]) { int kept = items[j]; items[j] = items[j + 1]; items[j + 1] = kept; }
    for (int i = 0; i < n; i++) items[i] = items[i] * 7919 % 10007;
    for (int i = 1; i < n; i++) {
        int item = items[i], j = i - 1;
        while (j >= 0 && items[j] > item) { items[j + 1] = items[j]; j--; }
        items[j + 1] = item;
    }
    printf("%d %d\n", items[n / 3], items[n - 1]);
    return 0;
}
