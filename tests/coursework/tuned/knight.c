// Counts, by backtracking, the knight's tours that start on the first squares of a small board.
#include <stdbool.h>
#include <stdio.h>

static bool is_free(int *board, int n, int row, int column) {
    return row >= 0 && row < n && column >= 0 && column < n && board[row * n + column] == 0;
}

static int tours(int *board, int n, int row, int column, int move, int *down, int *right) {
    int found = 0;
    board[row * n + column] = move;
    if (move == n * n) {
        found = 1;
    } else {
        for (int k = 0; k < 8; k++) {
            int next_row = row + down[k], next_column = column + right[k];
            if (is_free(board, n, next_row, next_column))
                found += tours(board, n, next_row, next_column, move + 1, down, right);
        }
    }
    board[row * n + column] = 0;
    return found;
}

static void list_moves(int *down, int *right) {
    int count = 0;
    for (int a = -2; a < 3; a++) {
        for (int b = -2; b < 3; b++) {
            if (a * a + b * b == 5) {
                down[count] = a;
                right[count] = b;
                count++;
            }
        }
    }
}

int main(void) {
    int n, squares, down[8] = {0}, right[8] = {0}, board[64] = {0};
    if (scanf("%d %d", &n, &squares) != 2) return 1;
    list_moves(down, right);
    for (int square = 0; square < squares; square++) {
        int found = tours(board, n, square / n, square % n, 1, down, right);
        printf("square %d: %d tours\n", square, found);
    }
    return 0;
}
