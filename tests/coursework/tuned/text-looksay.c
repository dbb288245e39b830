// Builds the text of look-and-say terms from many starting numbers, and prints the greatest.
#include <stdio.h>
#include <string.h>

static int run_length(int *digits, int length, int start) {
    int count = 1;
    while (start + count < length && digits[start + count] == digits[start]) count++;
    return count;
}

static int next_term(int *digits, int length, int *spare) {
    int position = 0, size = 0;
    while (position < length) {
        int count = run_length(digits, length, position);
        spare[size] = count;
        spare[size + 1] = digits[position];
        size += 2;
        position += count;
    }
    for (int i = 0; i < size; i++) digits[i] = spare[i];
    return size;
}

static void to_text(char *text, int *digits, int length) {
    int size = 0;
    for (int i = 0; i < length; i++) {
        if (i > 0 && i % 10 == 0) text[size++] = '-';
        text[size++] = (char)(digits[i] + 48);
    }
    text[size] = 0;
}

int main(void) {
    int starts, steps, digits[4000] = {0}, spare[4000] = {0};
    char greatest[4500] = "";
    if (scanf("%d %d", &starts, &steps) != 2) return 1;
    for (int start = 1; start <= starts; start++) {
        int length = 0, rest = start;
        char text[4500];
        text[0] = 0;
        while (rest > 0) {
            digits[length++] = rest % 10;
            rest /= 10;
        }
        for (int step = 0; step < steps; step++) {
            length = next_term(digits, length, spare);
            to_text(text, digits, length);
            if (strcmp(text, greatest) > 0) strcpy(greatest, text);
        }
        if (start % 10 == 0) printf("%6d: %s\n", start, text);
    }
    printf("greatest: %s\n", greatest);
    return 0;
}
