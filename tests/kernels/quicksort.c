#include <stdio.h>
#include <stdlib.h>
static void swap(unsigned *v, int a, int b) { unsigned kept = v[a]; v[a] = v[b]; v[b] = kept; }
static void sort(unsigned *v, int low, int high) {
    if (low < high) {
        unsigned pivot = v[(low + high) / 2];
        int i = low, j = high;
        while (i <= j) {
            while (v[i] < pivot) i++;
            while (v[j] > pivot) j--;
            if (i <= j) swap(v, i++, j--);
        }
        sort(v, low, j);
        sort(v, i, high);
    }
}
static int find(unsigned *v, int n, unsigned wanted) {
    int low = 0, high = n - 1;
    while (low <= high) {
        int middle = (low + high) / 2;
        if (v[middle] == wanted) return middle;
        if (v[middle] < wanted) low = middle + 1; else high = middle - 1;
    }
    return -1;
}
int main(void) {
    int n, found = 0;
    unsigned seed = 1;
    if (scanf("%d", &n) != 1) return 1;
    unsigned *v = calloc(n, sizeof *v);
    for (int i = 0; i < n; i++) { seed = seed * 1664525 + 1013904223; v[i] = seed / 256; }
    sort(v, 0, n - 1);
    for (int i = 0; i < n; i++) { seed = seed * 1664525 + 1013904223; found += find(v, n, seed / 256) >= 0; }
    printf("%u %d\n", v[n / 2], found);
    return 0;
}
