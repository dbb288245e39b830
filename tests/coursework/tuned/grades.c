// Averages the marks of many classes, dropping each student's lowest, and makes a histogram of letters.
#include <stdio.h>
#include <stdlib.h>

static int next_random(unsigned *seed, int limit) {
    seed[0] = seed[0] * 1664525 + 1013904223;
    return (int)(seed[0] / 256) % limit;
}

static int lowest(int *marks, int student, int tests) {
    int least = marks[student * tests];
    for (int t = 1; t < tests; t++)
        if (marks[student * tests + t] < least) least = marks[student * tests + t];
    return least;
}

static double average(int *marks, int student, int tests) {
    int sum = 0;
    for (int t = 0; t < tests; t++) sum += marks[student * tests + t];
    return (double)(sum - lowest(marks, student, tests)) / (tests - 1);
}

static char letter(double grade) {
    if (grade >= 80.0) return 'A';
    else if (grade >= 70.0) return 'B';
    else if (grade >= 60.0) return 'C';
    else if (grade >= 50.0) return 'D';
    return 'E';
}

static double variance(double *values, int n) {
    double mean = 0.0, sum = 0.0;
    for (int i = 0; i < n; i++) mean += values[i];
    mean /= n;
    for (int i = 0; i < n; i++) sum += (values[i] - mean) * (values[i] - mean);
    return sum / n;
}

int main(void) {
    int classes, students, tests, histogram[5] = {0};
    unsigned seed[] = {42};
    double widest = 0.0;
    if (scanf("%d %d %d", &classes, &students, &tests) != 3) return 1;
    for (int c = 0; c < classes; c++) {
        int *marks = calloc(students * tests, sizeof(int));
        double *grades = calloc(students, sizeof(double));
        for (int i = 0; i < students * tests; i++) marks[i] = 20 + next_random(seed, 81);
        for (int s = 0; s < students; s++) {
            grades[s] = average(marks, s, tests);
            int place = letter(grades[s]) - 'A';
            histogram[place]++;
        }
        double spread = variance(grades, students);
        if (spread > widest) widest = spread;
        free(marks);
        free(grades);
    }
    for (int i = 0; i < 5; i++) printf("%c: %d\n", 65 + i, histogram[i]);
    printf("largest variance: %.3f\n", widest);
    return 0;
}
