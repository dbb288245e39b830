#include <stdio.h>
#include <stdlib.h>
static void diffuse(float *from, float *to, int n) {
    for (int i = 1; i < n - 1; i++)
        for (int j = 1; j < n - 1; j++)
            to[i * n + j] = (from[(i - 1) * n + j] + from[(i + 1) * n + j] + from[i * n + j - 1] + from[i * n + j + 1]) / 4.0f;
}
int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    float *a = calloc(n * n, sizeof *a), *b = calloc(n * n, sizeof *b);
    for (int i = 0; i < n * n; i++) a[i] = b[i] = i < n ? 100.0f : 1.0f;
    for (int round = 0; round < 2000; round++) { diffuse(a, b, n); diffuse(b, a, n); }
    printf("%.4f\n", a[10 * n + n / 2]);
    return 0;
}
