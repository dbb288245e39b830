//! What must be done before Rust's own start-up code runs.

#![allow(unsafe_code)]

use crate::memory;

#[used]
// SAFETY: the section holds functions that the C library calls before `main`.
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = before_main;

extern "C" fn before_main() {
    // SAFETY: there is one thread, which has allocated nothing and holds no file.
    unsafe {
        memory::choose_allocator();
        // A file that outgrows `ulimit -f` is then a failed write.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        // Rust would put `/dev/null` in the place of a closed stream, and the output would be lost
        // in silence. Open the wrong way, it fails as the closed stream would.
        for (stream, wrong_way) in [(0, libc::O_WRONLY), (1, libc::O_RDONLY)] {
            if libc::fcntl(stream, libc::F_GETFD) < 0 {
                libc::open(c"/dev/null".as_ptr(), wrong_way);
            }
        }
    }
}
