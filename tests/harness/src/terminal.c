/* terminal PROMPT REPLY COMMAND: runs a shell command on a terminal and copies what it shows.
 * Once PROMPT has shown, it types REPLY, or ends the command if REPLY is empty. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int count, char **words) {
    static char shown[1 << 16];
    size_t length = 0;
    int terminal = posix_openpt(O_RDWR), has_replied = 0;
    if (count != 4 || terminal < 0 || grantpt(terminal) || unlockpt(terminal)) return 2;
    int screen = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    pid_t child = fork();
    if (child == 0) {
        setsid();
        ioctl(screen, TIOCSCTTY, 0);
        for (int stream = 0; stream < 3; stream++) dup2(screen, stream);
        execlp("sh", "sh", "-c", words[3], (char *)NULL);
    }
    close(screen);
    for (ssize_t got; (got = read(terminal, shown + length, sizeof shown - 1 - length)) > 0;) {
        length += (size_t)got;
        if (!has_replied && strstr(shown, words[1])) {
            has_replied = 1;
            if (!*words[2]) kill(child, SIGKILL);
            if (write(terminal, words[2], strlen(words[2])) < 0) return 2;
        }
    }
    return fputs(shown, stdout) < 0;
}
