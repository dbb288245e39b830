#include <stdio.h>
static int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    if (n == 0) return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}
int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    printf("%d\n", ackermann(3, n));
    return 0;
}
