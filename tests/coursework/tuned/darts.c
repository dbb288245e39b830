// Throws random darts at a square board, and prints the score and an estimate of pi times 100000.
#include <stdio.h>

int main(void) {
    long long throws, seed = 2024, inside = 0, score = 0;
    if (scanf("%lld", &throws) != 1) return 1;
    for (long long i = 0; i < throws; i++) {
        seed = seed * 48271;
        seed = seed - seed / 2147483647 * 2147483647;
        double x = seed / 2147483647.0 * 2.0 - 1.0;
        seed = seed * 48271;
        seed = seed - seed / 2147483647 * 2147483647;
        double y = seed / 2147483647.0 * 2.0 - 1.0;
        double distance = x * x + y * y;
        if (distance <= 1.0) {
            inside++;
            if (distance < 0.01) score += 50;
            else if (distance < 0.25) score += 10;
            else score += 1;
        }
    }
    for (long long line = 0; line < 2; line++) {
        long long value = score, power = 1;
        if (line == 1) value = inside * 400000 / throws;
        while (power * 10 <= value) power *= 10;
        while (power > 0) {
            unsigned char digit = '0';
            while (value >= power) {
                value -= power;
                digit++;
            }
            putchar(digit);
            power /= 10;
        }
        putchar('\n');
    }
    return 0;
}
