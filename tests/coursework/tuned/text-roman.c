// Writes random years in Roman numerals, ten to a line, and counts those that sort after the one before.
#include <stdio.h>
#include <string.h>

static int next_random(int *seed, int limit) {
    seed[0] = (int)((unsigned)seed[0] * 1103515245u + 12345u);
    int value = seed[0] / 256;
    if (value < 0) value = -value;
    return value % limit;
}

static int roman_digit(char *text, int digit, char one, char five, char ten) {
    int length = 0;
    if (digit == 9) {
        text[length++] = one;
        text[length++] = ten;
    } else if (digit == 4) {
        text[length++] = one;
        text[length++] = five;
    } else {
        if (digit >= 5) text[length++] = five;
        for (int i = 0; i < digit % 5; i++) text[length++] = one;
    }
    text[length] = 0;
    return length;
}

static void to_roman(char *text, int number) {
    int length = 0;
    for (int i = 0; i < number / 1000; i++) text[length++] = 'M';
    length += roman_digit(text + length, number / 100 % 10, 'C', 'D', 'M');
    length += roman_digit(text + length, number / 10 % 10, 'X', 'L', 'C');
    roman_digit(text + length, number % 10, 'I', 'V', 'X');
}

int main(void) {
    int lines, later = 0, seed[] = {7};
    char previous[16] = "";
    if (scanf("%d", &lines) != 1) return 1;
    for (int i = 0; i < lines; i++) {
        char line[256];
        int length = 0;
        for (int j = 0; j < 10; j++) {
            int year = next_random(seed, 3999) + 1;
            char roman[16];
            to_roman(roman, year);
            if (strcmp(roman, previous) > 0) later++;
            strcpy(previous, roman);
            length += sprintf(line + length, "%d=%s ", year, roman);
        }
        printf("%s\n", line);
    }
    printf("%d sort after the one before\n", later);
    return 0;
}
