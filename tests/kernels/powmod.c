#include <stdio.h>
static long power(long base, long exponent, long modulus) {
    long result = 1;
    while (exponent > 0) {
        if (exponent % 2 == 1) result = result * base % modulus;
        base = base * base % modulus;
        exponent = exponent / 2;
    }
    return result;
}
int main(void) {
    long n, sum = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 1; i < n; i++) sum = (sum + power(i, i * 977, 1000000007)) % 1000000007;
    printf("%ld\n", sum);
    return 0;
}
