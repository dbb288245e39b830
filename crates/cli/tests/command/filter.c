/* filter ERRNO PROGRAM: runs PROGRAM under a seccomp filter that allows only the calls in ALLOWED,
 * which the compiler's command line defines. Any other fails with ERRNO, or kills it if that is 0. */
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#ifndef ALLOWED
#define ALLOWED
#endif

int main(int count, char **words) {
    static const unsigned allowed[] = {SYS_execve, ALLOWED};
    enum { CALLS = sizeof allowed / sizeof *allowed };
    struct sock_filter steps[CALLS + 3] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
    };
    if (count != 3) return 2;
    for (unsigned call = 0; call < CALLS; call++) {
        unsigned char to_last_step = (unsigned char)(CALLS - call);
        steps[1 + call] =
            (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, allowed[call], to_last_step, 0);
    }
    unsigned error = (unsigned)atoi(words[1]);
    unsigned refusal = error ? SECCOMP_RET_ERRNO | error : SECCOMP_RET_KILL_PROCESS;
    steps[CALLS + 1] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, refusal);
    steps[CALLS + 2] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);

    struct sock_fprog filter = {CALLS + 3, steps};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter))
        return 2;
    execv(words[2], words + 2);
    return 2;
}
