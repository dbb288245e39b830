// Plays the counting-out game of Josephus in circles of random sizes, and adds up the winners' places.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int next_standing(bool *out, int length, int place) {
    do {
        place = (place + 1) % length;
    } while (out[place]);
    return place;
}

static int winner(int people, int step) {
    bool *out = calloc(people, sizeof(bool));
    int standing = people, place = people - 1;
    while (standing > 1) {
        for (int count = 0; count < step; count++) place = next_standing(out, people, place);
        out[place] = true;
        standing--;
    }
    int result = next_standing(out, people, place) + 1;
    free(out);
    return result;
}

int main(void) {
    int games = 1600, seed = 41, total = 0, first_half = 0;
    for (int game = 0; game < games; game++) {
        seed = (seed * 421 + 54773) % 259200;
        int people = 100 + seed / 288, step = 2 + seed % 13;
        int place = winner(people, step);
        total += place;
        if (place * 2 <= people) first_half++;
    }
    printf("%d %d\n", total, first_half);
    return 0;
}
