// Writes random amounts of money in English words, as on a cheque, and finds the first in dictionary order.
#include <stdio.h>
#include <string.h>

static int next_random(unsigned *seed, int limit) {
    seed[0] = seed[0] * 1664525 + 1013904223;
    return (int)(seed[0] / 256) % limit;
}

static void fill_names(const char **small, const char **tens) {
    small[0] = "zero"; small[1] = "one"; small[2] = "two"; small[3] = "three";
    small[4] = "four"; small[5] = "five"; small[6] = "six"; small[7] = "seven";
    small[8] = "eight"; small[9] = "nine"; small[10] = "ten"; small[11] = "eleven";
    small[12] = "twelve"; small[13] = "thirteen"; small[14] = "fourteen"; small[15] = "fifteen";
    small[16] = "sixteen"; small[17] = "seventeen"; small[18] = "eighteen"; small[19] = "nineteen";
    tens[2] = "twenty"; tens[3] = "thirty"; tens[4] = "forty"; tens[5] = "fifty";
    tens[6] = "sixty"; tens[7] = "seventy"; tens[8] = "eighty"; tens[9] = "ninety";
}

static int append(char *text, int length, const char *piece) {
    strcpy(text + length, piece);
    return length + (int)strlen(piece);
}

static int spell(char *text, int n, const char **small, const char **tens) {
    int length;
    if (n < 20) {
        length = append(text, 0, small[n]);
    } else if (n < 100) {
        length = append(text, 0, tens[n / 10]);
        if (n % 10 > 0) {
            length = append(text, length, "-");
            length = append(text, length, small[n % 10]);
        }
    } else if (n < 1000) {
        length = append(text, 0, small[n / 100]);
        length = append(text, length, " hundred");
        if (n % 100 > 0) {
            length = append(text, length, " and ");
            length += spell(text + length, n % 100, small, tens);
        }
    } else {
        length = spell(text, n / 1000, small, tens);
        length = append(text, length, " thousand");
        if (n % 1000 > 0) {
            length = append(text, length, " ");
            length += spell(text + length, n % 1000, small, tens);
        }
    }
    return length;
}

int main(void) {
    int cheques;
    unsigned seed[] = {77};
    const char *small[20] = {0}, *tens[10] = {0};
    char first[160] = "";
    if (scanf("%d", &cheques) != 1) return 1;
    fill_names(small, tens);
    for (int i = 0; i < cheques; i++) {
        int dollars = next_random(seed, 1000000);
        int cents = next_random(seed, 100);
        char words[160];
        int length = spell(words, dollars, small, tens);
        length = append(words, length, " dollars");
        if (cents > 0) sprintf(words + length, " and %d/100", cents);
        if (i == 0 || strcmp(words, first) < 0) strcpy(first, words);
        if (i % 20 == 0) printf("%6d.%02d %s\n", dollars, cents, words);
    }
    printf("first: %s\n", first);
    return 0;
}
