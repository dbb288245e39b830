//! An executable that polyc has linked itself: its start, and what a C library would give it.

use core::arch::{asm, naked_asm};

use super::super::intrinsics;

/// The linker stores here how far from this word the program's `main` is.
#[unsafe(export_name = "__polyc_main")]
static MAIN: isize = 0;

#[unsafe(export_name = "__polyc_start")]
unsafe extern "system" fn start() -> ! {
    let word = &raw const MAIN;
    // SAFETY: the linker has stored the distance to such a function. The read is volatile because
    // the compiler has seen a zero.
    let main: extern "sysv64" fn() -> i32 =
        unsafe { core::mem::transmute(word.addr().wrapping_add_signed(word.read_volatile())) };
    super::exit(main() as u8)
}

/// Gives the intrinsics the calling convention of Windows. A call in Rust would save the ten XMM
/// registers that System V lets them change, though they change none of those.
macro_rules! adapt {
    ($($name:ident => $intrinsic:ident,)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(first: usize, second: usize, third: usize) -> usize {
            let result;
            // SAFETY: the caller's promises are the intrinsic's. Besides these two, it changes
            // only registers that no caller on Windows relies on.
            unsafe {
                asm!(
                    "call {}",
                    sym intrinsics::$intrinsic,
                    inout("rdi") first => _, inout("rsi") second => _, in("rdx") third,
                    lateout("rax") result,
                    lateout("rcx") _, lateout("rdx") _, lateout("r8") _,
                    lateout("xmm0") _, lateout("xmm1") _, lateout("xmm2") _,
                    lateout("xmm3") _, lateout("xmm4") _,
                );
            }
            result
        }
    )*};
}

adapt! {
    memcpy => memmove,
    memmove => memmove,
    memset => memset,
    memcmp => memcmp,
}

/// Touches each page of a new frame of `rax` bytes, from the top down, since a thread's stack grows
/// by one guard page at a time. It may change only `r10`, `r11` and the flags.
#[unsafe(no_mangle)]
#[unsafe(naked)]
unsafe extern "C" fn __chkstk() {
    naked_asm!(
        "lea r10, [rsp + 8]; mov r11, r10; sub r11, rax",
        "2: sub r10, 4096; cmp r10, r11; cmovb r10, r11; test [r10], al; cmp r10, r11; ja 2b",
        "ret",
    )
}

/// Code that uses floats names this, to have the C library set them up. They need no setting up.
#[unsafe(export_name = "_fltused")]
static USES_FLOATS: i32 = 0;
