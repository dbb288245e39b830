#include <stdio.h>
static double root(double x) {
    double guess = (x + 1.0) / 2.0;
    for (int round = 0; round < 6; round++) guess = (guess + x / guess) / 2.0;
    return guess;
}
static void advance(double *x, double *y, double *vx, double *vy, int n) {
    for (int i = 0; i < n; i++)
        for (int j = i + 1; j < n; j++) {
            double dx = x[i] - x[j], dy = y[i] - y[j];
            double squared = dx * dx + dy * dy + 0.01;
            double pull = 0.001 / (squared * root(squared));
            vx[i] -= dx * pull; vy[i] -= dy * pull;
            vx[j] += dx * pull; vy[j] += dy * pull;
        }
    for (int i = 0; i < n; i++) { x[i] += 0.01 * vx[i]; y[i] += 0.01 * vy[i]; }
}
int main(void) {
    double x[8], y[8], vx[8] = {0}, vy[8] = {0};
    int steps;
    if (scanf("%d", &steps) != 1) return 1;
    for (int i = 0; i < 8; i++) { x[i] = i; y[i] = i * i % 5; }
    for (int step = 0; step < steps; step++) advance(x, y, vx, vy, 8);
    printf("%.6f %.6f\n", x[0], y[7]);
    return 0;
}
