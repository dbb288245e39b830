// Groups random points in the plane around k centres, until no point changes its group.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int next_random(unsigned *seed, int limit) {
    seed[0] = seed[0] * 1664525 + 1013904223;
    return (int)(seed[0] / 256) % limit;
}

static double squared_distance(double x1, double y1, double x2, double y2) {
    return (x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2);
}

static int nearest(double x, double y, double *centres, int k) {
    int best = 0;
    double least = squared_distance(x, y, centres[0], centres[1]);
    for (int c = 1; c < k; c++) {
        double distance = squared_distance(x, y, centres[2 * c], centres[2 * c + 1]);
        if (distance < least) {
            least = distance;
            best = c;
        }
    }
    return best;
}

static void move_centres(double *points, int *group, int n, double *centres, int k) {
    double *sums = calloc(2 * k, sizeof(double));
    int *members = calloc(k, sizeof(int));
    for (int i = 0; i < n; i++) {
        int c = group[i];
        sums[2 * c] += points[2 * i];
        sums[2 * c + 1] += points[2 * i + 1];
        members[c]++;
    }
    for (int c = 0; c < k; c++) {
        if (members[c] > 0) {
            centres[2 * c] = sums[2 * c] / members[c];
            centres[2 * c + 1] = sums[2 * c + 1] / members[c];
        }
    }
    free(sums);
    free(members);
}

static void cluster(unsigned *seed, int n, int k) {
    double *points = calloc(2 * n, sizeof(double)), *centres = calloc(2 * k, sizeof(double));
    int *group = malloc(n * sizeof(int)), passes = 0;
    bool changed = true;
    for (int i = 0; i < n; i++) group[i] = -1;
    for (int i = 0; i < 2 * n; i++) points[i] = next_random(seed, 100000) / 100.0;
    for (int i = 0; i < 2 * k; i++) centres[i] = points[i];
    while (changed) {
        changed = false;
        for (int i = 0; i < n; i++) {
            int c = nearest(points[2 * i], points[2 * i + 1], centres, k);
            if (c != group[i]) {
                group[i] = c;
                changed = true;
            }
        }
        move_centres(points, group, n, centres, k);
        passes++;
    }
    printf("%d passes, first centre at %.3f %.3f\n", passes, centres[0], centres[1]);
    free(points);
    free(centres);
    free(group);
}

int main(void) {
    int n, k, rounds;
    unsigned seed[] = {12};
    if (scanf("%d %d %d", &n, &k, &rounds) != 3) return 1;
    for (int r = 0; r < rounds; r++) cluster(seed, n, k);
    return 0;
}
