#include <stdio.h>
#include <stdlib.h>
static double entry(int i, int j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }
static void times(double *v, double *out, int n, int transposed) {
    for (int i = 0; i < n; i++) {
        out[i] = 0.0;
        for (int j = 0; j < n; j++) out[i] += (transposed ? entry(j, i) : entry(i, j)) * v[j];
    }
}
int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    double *u = calloc(n, sizeof *u), *v = calloc(n, sizeof *v);
    for (int i = 0; i < n; i++) u[i] = 1.0;
    for (int round = 0; round < 10; round++) { times(u, v, n, 0); times(v, u, n, 1); }
    printf("%.6f\n", u[0]);
    return 0;
}
