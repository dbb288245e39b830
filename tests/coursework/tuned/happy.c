// Counts the happy numbers up to a limit, and finds the longest run of them.
#include <stdbool.h>
#include <stdio.h>

int main(void) {
    int limit, happy_count = 0, streak = 0, longest_streak = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int number = 1; number <= limit; number++) {
        int current = number;
        bool done = false, happy = false;
        while (!done) {
            int sum = 0;
            while (current > 0) {
                int digit = current - current / 10 * 10;
                sum += digit * digit;
                current /= 10;
            }
            current = sum;
            switch (current) {
                case 1: happy = true; done = true; break;
                case 4: done = true; break;
            }
        }
        if (happy) {
            happy_count++;
            streak++;
            if (streak > longest_streak) longest_streak = streak;
        } else {
            streak = 0;
        }
    }
    printf("%d happy numbers, at most %d in a row\n", happy_count, longest_streak);
    return 0;
}
