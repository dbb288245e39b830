// Counts the perfect numbers, abundant numbers and amicable pairs up to a limit.
#include <stdbool.h>
#include <stdio.h>

int main(void) {
    int limit, perfect = 0, pairs = 0, abundant = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int number = 2; number <= limit; number++) {
        int current = number, steps = 0;
        bool searching = true;
        while (searching) {
            int sum = 1;
            for (int d = 2; d * d <= current; d++) {
                if (current / d * d == current) {
                    sum += d;
                    if (d * d != current) sum += current / d;
                }
            }
            steps++;
            if (steps == 1 && sum > number) {
                abundant++;
                current = sum;
            } else {
                searching = false;
                if (sum == number) {
                    if (steps == 1) perfect++;
                    else pairs++;
                }
            }
        }
    }
    printf("%d perfect, %d abundant, %d amicable pairs\n", perfect, abundant, pairs);
    return 0;
}
