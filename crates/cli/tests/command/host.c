/* host CASE: a C program that calls the library `guest` in ways that a library could spoil. */
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

void guest_hello(void);
int32_t guest_ask(void);
void guest_clamp(int32_t *values, size_t length);
void guest_count_negatives(int32_t *values, size_t length, int32_t *count, size_t one);

static void *hold_the_input(void *unused) {
    flockfile(stdin);
    pause();
    return unused;
}

static void beside_a_reader(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, hold_the_input, NULL);
    while (ftrylockfile(stdin) == 0) {
        funlockfile(stdin);
        usleep(1000);
    }
    guest_hello();
}

/* Only the first page of the array can be written, and only that has a negative element. */
static void with_read_only_elements(void) {
    enum { PAGE = 4096, PER_PAGE = PAGE / sizeof(int32_t) };
    int32_t *values = mmap(NULL, 2 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    values[700] = -5;
    mprotect(values + PER_PAGE, PAGE, PROT_READ);
    guest_clamp(values, 2 * PER_PAGE);
    guest_count_negatives(values, PER_PAGE, values + PER_PAGE, 1);
    dprintf(1, "%d\n", values[700]);
}

static void looking_at_signals(void) {
    guest_hello();
    for (int number = 1; number < 32; number++) {
        struct sigaction action;
        sigaction(number, NULL, &action);
        if (action.sa_handler != SIG_DFL) dprintf(1, "%d ", number);
    }
}

int main(int count, char **words) {
    if (count != 2) return 2;
    alarm(60);
    if (!strcmp(words[1], "reader")) beside_a_reader();
    if (!strcmp(words[1], "read-only")) with_read_only_elements();
    if (!strcmp(words[1], "signals")) {
        for (int number = 1; number < 32; number++) signal(number, SIG_DFL);
        looking_at_signals();
    }
    if (!strcmp(words[1], "prompt")) {
        printf("n? ");
        guest_ask();
    }
    /* What C's own buffer still holds is lost. */
    _exit(0);
}
