#include <stdio.h>
int main(void) {
    int limit, coprime = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int i = 1; i <= limit; i++)
        for (int j = 1; j <= limit; j++) {
            int a = i, b = j;
            while (b != 0) { int rest = a - a / b * b; a = b; b = rest; }
            if (a == 1) coprime++;
        }
    printf("%d\n", coprime);
    return 0;
}
