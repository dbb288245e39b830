// Plays tic-tac-toe by minimax after random opening moves, and counts who wins.
#include <stdbool.h>
#include <stdio.h>

static bool same(char *board, int a, int b, int c, char player) {
    return board[a] == player && board[b] == player && board[c] == player;
}

static bool has_won(char *board, char player) {
    bool won = same(board, 0, 4, 8, player) || same(board, 2, 4, 6, player);
    int i = 0;
    while (i < 3 && !won) {
        if (same(board, 3 * i, 3 * i + 1, 3 * i + 2, player)) won = true;
        if (same(board, i, i + 3, i + 6, player)) won = true;
        i++;
    }
    return won;
}

static char other(char player) {
    if (player == 'X') return 'O';
    return 'X';
}

static int minimax(char *board, char player) {
    if (has_won(board, 'X')) return 1;
    if (has_won(board, 'O')) return -1;
    bool moved = false;
    int best = 0;
    for (int cell = 0; cell < 9; cell++) {
        if (board[cell] == ' ') {
            board[cell] = player;
            int score = minimax(board, other(player));
            board[cell] = ' ';
            if (!moved || (player == 'X' && score > best) || (player == 'O' && score < best))
                best = score;
            moved = true;
        }
    }
    return best;
}

int main(void) {
    int games = 1100, results[3] = {0};
    unsigned seed = 8;
    char board[9];
    for (int game = 0; game < games; game++) {
        char player = 'X';
        int placed = 0;
        for (int cell = 0; cell < 9; cell++) board[cell] = ' ';
        while (placed < 2) {
            seed = seed * 1664525 + 1013904223;
            unsigned cell = seed / 256 % 9;
            if (board[cell] == ' ') {
                board[cell] = player;
                player = other(player);
                placed++;
            }
        }
        int outcome = minimax(board, player) + 1;
        results[outcome]++;
    }
    printf("X wins %d, O wins %d, draws %d\n", results[2], results[0], results[1]);
    return 0;
}
