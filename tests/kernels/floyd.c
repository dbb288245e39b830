#include <stdio.h>
#include <stdlib.h>
static void shorten(int *d, int n) {
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                if (d[i * n + k] + d[k * n + j] < d[i * n + j]) d[i * n + j] = d[i * n + k] + d[k * n + j];
}
int main(void) {
    int n, sum = 0;
    if (scanf("%d", &n) != 1) return 1;
    int *d = calloc(n * n, sizeof *d);
    for (int i = 0; i < n * n; i++) d[i] = i * 7919 % 1009 + 1;
    shorten(d, n);
    for (int i = 0; i < n * n; i++) sum += d[i];
    printf("%d\n", sum);
    return 0;
}
