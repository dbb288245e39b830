// Counts the months that random savers need to reach their goals, and prints the total and the longest wait.
#include <stdio.h>

int main(void) {
    long long savers, seed = 31, total = 0, longest = 0;
    if (scanf("%lld", &savers) != 1) return 1;
    for (long long saver = 0; saver < savers; saver++) {
        seed = seed * 16807;
        seed = seed - seed / 2147483647 * 2147483647;
        double deposit = 50 + seed - seed / 450 * 450;
        double rate = (1 + seed / 450 - seed / 4050 * 9) / 1000.0;
        double goal = 10000 + seed / 30000.0;
        double balance = 0.0;
        long long months = 0;
        while (balance < goal) {
            double interest = balance * rate;
            if (interest > 100.0) interest = interest - (interest - 100.0) * 0.15;
            balance = balance + interest + deposit;
            months++;
            if (months / 12 * 12 == months) {
                deposit *= 1.03;
                balance -= 25.0;
            }
        }
        total += months;
        if (months > longest) longest = months;
    }
    for (long long line = 0; line < 2; line++) {
        long long value = total, power = 1;
        if (line == 1) value = longest;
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
