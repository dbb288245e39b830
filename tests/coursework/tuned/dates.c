// Finds the weekday of random dates by counting the days since 1900, and counts Fridays the 13th.
#include <stdbool.h>
#include <stdio.h>

static int next_random(unsigned *seed, int limit) {
    seed[0] = seed[0] * 1664525 + 1013904223;
    return (int)(seed[0] / 256) % limit;
}

static bool is_leap(int year) {
    return (year % 4 == 0 && year % 100 != 0) || year % 400 == 0;
}

static int days_in_month(int month, int year) {
    if (month == 2) {
        if (is_leap(year)) return 29;
        return 28;
    } else if (month == 4 || month == 6 || month == 9 || month == 11) {
        return 30;
    }
    return 31;
}

static bool is_valid(int day, int month, int year) {
    return month >= 1 && month <= 12 && day >= 1 && day <= days_in_month(month, year);
}

static int days_since_1900(int day, int month, int year) {
    int days = day - 1;
    for (int y = 1900; y < year; y++) {
        if (is_leap(y)) days += 366;
        else days += 365;
    }
    for (int m = 1; m < month; m++) days += days_in_month(m, year);
    return days;
}

int main(void) {
    int n, invalid = 0, unlucky = 0, weekdays[7] = {0};
    unsigned seed[] = {1900};
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < n; i++) {
        int day = next_random(seed, 31) + 1;
        int month = next_random(seed, 12) + 1;
        int year = next_random(seed, 150) + 1900;
        if (is_valid(day, month, year)) {
            int weekday = days_since_1900(day, month, year) % 7;
            weekdays[weekday]++;
            if (weekday == 4 && day == 13) unlucky++;
        } else {
            invalid++;
        }
    }
    for (int i = 0; i < 7; i++) printf("%d ", weekdays[i]);
    printf("\n%d invalid, %d Fridays the 13th\n", invalid, unlucky);
    return 0;
}
