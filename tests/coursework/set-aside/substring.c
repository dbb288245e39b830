// Counts how often random patterns and their complements occur in a strand of DNA.
#include <stdbool.h>
#include <stdio.h>

static void fill(char *strand, int length, unsigned *seed) {
    char bases[] = "ACGT";
    for (int i = 0; i < length; i++) {
        seed[0] = seed[0] * 1664525 + 1013904223;
        strand[i] = bases[seed[0] / 65536 % 4];
    }
}

static char complement(char base) {
    if (base == 'A') return 'T';
    if (base == 'T') return 'A';
    if (base == 'C') return 'G';
    return 'C';
}

static bool matches_at(char *strand, char *pattern, int length, int start) {
    bool same = true;
    int i = 0;
    while (same && i < length) {
        if (strand[start + i] != pattern[i]) same = false;
        i++;
    }
    return same;
}

static int occurrences(char *strand, int size, char *pattern, int length) {
    int count = 0;
    for (int start = 0; start <= size - length; start++)
        if (matches_at(strand, pattern, length, start)) count++;
    return count;
}

int main(void) {
    int patterns = 120, direct = 0, opposite = 0;
    unsigned seed[] = {53};
    char strand[200000];
    fill(strand, 200000, seed);
    for (int p = 0; p < patterns; p++) {
        int length = 4 + p % 6;
        char pattern[length], mirror[length];
        fill(pattern, length, seed);
        for (int i = 0; i < length; i++) mirror[length - 1 - i] = complement(pattern[i]);
        direct += occurrences(strand, 200000, pattern, length);
        opposite += occurrences(strand, 200000, mirror, length);
    }
    printf("%d %d\n", direct, opposite);
    return 0;
}
