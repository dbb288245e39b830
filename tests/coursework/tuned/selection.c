// Ranks runners by time, then by number, with a selection sort on two parallel arrays.
#include <stdbool.h>
#include <stdio.h>

static bool is_ahead(unsigned *times, int *numbers, int a, int b) {
    if (times[a] != times[b]) return times[a] < times[b];
    return numbers[a] < numbers[b];
}

static void swap(unsigned *times, int *numbers, int a, int b) {
    unsigned time = times[a];
    int number = numbers[a];
    times[a] = times[b];
    numbers[a] = numbers[b];
    times[b] = time;
    numbers[b] = number;
}

static int sort(unsigned *times, int *numbers, int n) {
    int swaps = 0;
    for (int i = 0; i < n - 1; i++) {
        int best = i;
        for (int j = i + 1; j < n; j++)
            if (is_ahead(times, numbers, j, best)) best = j;
        if (best != i) {
            swap(times, numbers, i, best);
            swaps++;
        }
    }
    return swaps;
}

int main(void) {
    int runners = 3000, races = 22, swaps = 0, checksum = 0;
    unsigned seed = 99, times[runners];
    int numbers[runners];
    for (int race = 0; race < races; race++) {
        for (int i = 0; i < runners; i++) {
            seed = seed * 1664525 + 1013904223;
            times[i] = 7200 + seed / 256 % 10000;
            numbers[i] = i + 1;
        }
        swaps += sort(times, numbers, runners);
        for (int i = 0; i < runners; i++) checksum = (checksum * 31 + numbers[i]) % 1000003;
    }
    printf("%d swaps, checksum %d\n", swaps, checksum);
    return 0;
}
