// Counts the ways to write random numbers as sums of exactly k parts, by recursion with a memo table.
#include <stdio.h>
#include <stdlib.h>

static int next_random(unsigned *seed, int limit) {
    seed[0] = seed[0] * 1664525 + 1013904223;
    return (int)(seed[0] / 256) % limit;
}

static void clear(long long *memo, size_t length) {
    for (size_t i = 0; i < length; i++) memo[i] = -1;
}

static long long ways(int n, int parts, long long *memo, int width) {
    int place = n * width + parts;
    if (parts > n) return 0;
    if (parts == 1 || parts == n) return 1;
    if (memo[place] == -1) {
        long long with_a_one = ways(n - 1, parts - 1, memo, width);
        long long without = ways(n - parts, parts, memo, width);
        memo[place] = (with_a_one + without) % 1000000007;
    }
    return memo[place];
}

static long long all_ways(int n) {
    long long *memo = calloc((n + 1) * (n + 1), sizeof(long long)), total = 0;
    clear(memo, (n + 1) * (n + 1));
    for (int parts = 1; parts <= n; parts++) total = (total + ways(n, parts, memo, n + 1)) % 1000000007;
    free(memo);
    return total;
}

int main(void) {
    int questions, largest;
    unsigned seed[] = {6};
    long long checksum = 0;
    if (scanf("%d %d", &questions, &largest) != 2) return 1;
    for (int q = 0; q < questions; q++) {
        int n = next_random(seed, largest) + 1;
        checksum = (checksum * 7 + all_ways(n)) % 1000000007;
    }
    printf("%lld\n", checksum);
    return 0;
}
