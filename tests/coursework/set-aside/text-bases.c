// Writes numbers in bases 2 to 16, and lists those that read the same backwards in two or more of them.
#include <stdio.h>
#include <string.h>

static void in_base(char *text, int number, int base, char *symbols) {
    int length = 0;
    text[0] = 0;
    while (number > 0) {
        memmove(text + 1, text, ++length);
        text[0] = symbols[number % base];
        number /= base;
    }
}

static void backwards(char *text, int number, int base, char *symbols) {
    int length = 0;
    while (number > 0) {
        text[length++] = symbols[number % base];
        number /= base;
    }
    text[length] = 0;
}

int main(void) {
    char symbols[] = "0123456789ABCDEF";
    int limit, listed = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int number = 1; number <= limit; number++) {
        char line[1024];
        int length = sprintf(line, "%d:", number), found = 0;
        for (int base = 2; base < 17; base++) {
            char text[33], reversed[33];
            in_base(text, number, base, symbols);
            backwards(reversed, number, base, symbols);
            if (strcmp(text, reversed) == 0) {
                length += sprintf(line + length, " %s (base %d)", text, base);
                found++;
            }
        }
        if (found >= 2) {
            printf("%s\n", line);
            listed++;
        }
    }
    printf("%d numbers\n", listed);
    return 0;
}
