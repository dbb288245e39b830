//! The C functions that Rust's own code calls, for an executable with no C library.
//!
//! They are assembly because the compiler would turn a loop back into a call of them. They use only
//! SSE2, which every x86-64 processor has. Windows' adapters list the registers that they change.

use core::arch::naked_asm;

/// From this size, `rep movsb` and `rep stosb` repay the time that they take to start.
const LONG: usize = 1024;

#[cfg_attr(all(freestanding, unix), unsafe(no_mangle))]
#[unsafe(naked)]
pub(super) unsafe extern "sysv64" fn memmove(
    to: *mut u8,
    from: *const u8,
    count: usize,
) -> *mut u8 {
    naked_asm!(
        #[cfg(unix)]
        ".cfi_startproc",
        "mov rax, rdi",
        "cmp rdx, 16; jb 3f",
        // Both ends are read first and written last, so the loops may overshoot and overlap.
        "movups xmm0, [rsi]; movups xmm1, [rsi + rdx - 16]",
        "cmp rdx, 32; ja 5f",
        "2: movups [rax], xmm0; movups [rax + rdx - 16], xmm1; ret",
        // Fewer than 16 bytes.
        "3: cmp edx, 8; jb 32f",
        "mov rcx, [rsi]; mov rsi, [rsi + rdx - 8]; mov [rdi], rcx; mov [rdi + rdx - 8], rsi; ret",
        "32: cmp edx, 4; jb 33f",
        "mov ecx, [rsi]; mov esi, [rsi + rdx - 4]; mov [rdi], ecx; mov [rdi + rdx - 4], esi; ret",
        "33: cmp edx, 1; jb 35f; movzx ecx, byte ptr [rsi]; je 34f",
        "movzx esi, word ptr [rsi + rdx - 2]; mov [rdi + rdx - 2], si",
        "34: mov [rdi], cl",
        "35: ret",
        // More than 32 bytes.
        "5: mov rcx, rdi; sub rcx, rsi; cmp rcx, rdx; jb 8f",
        "cmp rdx, {long}; jb 6f",
        // `rep movsb` is slow where the two are close.
        "cmp rcx, -64; jae 6f",
        "mov rcx, rdx; rep movsb; ret",
        "6: lea r8, [rdx - 32]; mov ecx, 16; cmp rcx, r8; jae 72f",
        "7: movups xmm2, [rsi + rcx]; movups xmm3, [rsi + rcx + 16]",
        "movups [rdi + rcx], xmm2; movups [rdi + rcx + 16], xmm3",
        "add rcx, 32; cmp rcx, r8; jb 7b",
        "72: lea r8, [rdx - 16]; cmp rcx, r8; jae 2b",
        "movups xmm2, [rsi + rcx]; movups [rdi + rcx], xmm2; jmp 2b",
        // The destination starts inside the source.
        "8: lea rcx, [rdx - 32]",
        "9: movups xmm2, [rsi + rcx]; movups [rdi + rcx], xmm2; sub rcx, 16; ja 9b",
        "jmp 2b",
        #[cfg(unix)]
        ".cfi_endproc",
        long = const LONG,
    )
}

#[cfg_attr(all(freestanding, unix), unsafe(no_mangle))]
#[unsafe(naked)]
pub(super) unsafe extern "sysv64" fn memset(to: *mut u8, byte: i32, count: usize) -> *mut u8 {
    naked_asm!(
        #[cfg(unix)]
        ".cfi_startproc",
        "mov rax, rdi",
        "cmp rdx, {long}; jae 5f",
        "movzx esi, sil; imul esi, esi, 0x01010101",
        "cmp edx, 16; jb 3f",
        "movd xmm0, esi; pshufd xmm0, xmm0, 0; lea rcx, [rdi + rdx - 16]",
        "2: movups [rdi], xmm0; movups [rcx], xmm0; add rdi, 16; sub rcx, 16",
        "lea rdx, [rcx + 16]; cmp rdi, rdx; jb 2b",
        "ret",
        "3: cmp edx, 4; jb 4f",
        "mov [rdi], esi; mov [rdi + rdx - 4], esi; cmp edx, 8; jbe 42f",
        "mov [rdi + 4], esi; mov [rdi + rdx - 8], esi; ret",
        "4: test edx, edx; jz 42f",
        "mov [rdi], sil; mov [rdi + rdx - 1], sil; shr edx, 1; mov [rdi + rdx], sil",
        "42: ret",
        "5: mov rcx, rdx; mov rdx, rdi; mov eax, esi; rep stosb; mov rax, rdx; ret",
        #[cfg(unix)]
        ".cfi_endproc",
        long = const LONG,
    )
}

#[cfg_attr(all(freestanding, unix), unsafe(no_mangle))]
#[unsafe(naked)]
pub(super) unsafe extern "sysv64" fn memcmp(
    left: *const u8,
    right: *const u8,
    count: usize,
) -> i32 {
    naked_asm!(
        #[cfg(unix)]
        ".cfi_startproc",
        "cmp rdx, 16; jb 4f",
        "xor ecx, ecx; sub rdx, 16; lea r8, [rdx - 48]",
        // Skip equal runs of 64 bytes.
        "9: cmp rcx, r8; jg 2f",
        "movups xmm0, [rdi + rcx]; movups xmm4, [rsi + rcx]; pcmpeqb xmm0, xmm4",
        "movups xmm1, [rdi + rcx + 16]; movups xmm4, [rsi + rcx + 16]; pcmpeqb xmm1, xmm4",
        "movups xmm2, [rdi + rcx + 32]; movups xmm4, [rsi + rcx + 32]; pcmpeqb xmm2, xmm4",
        "movups xmm3, [rdi + rcx + 48]; movups xmm4, [rsi + rcx + 48]; pcmpeqb xmm3, xmm4",
        "pand xmm0, xmm1; pand xmm2, xmm3; pand xmm0, xmm2; pmovmskb eax, xmm0",
        "inc ax; jnz 2f; add rcx, 64; jmp 9b",
        // The last iteration overlaps the one before it.
        "2: cmp rcx, rdx; cmova rcx, rdx",
        "22: movups xmm0, [rdi + rcx]; movups xmm1, [rsi + rcx]; pcmpeqb xmm0, xmm1",
        "pmovmskb eax, xmm0; xor eax, 0xFFFF; jnz 3f",
        "add rcx, 16; cmp rcx, rdx; jbe 22b",
        "lea r8, [rdx + 16]; cmp rcx, r8; jb 2b",
        "ret",
        "3: bsf eax, eax; add rcx, rax",
        "movzx eax, byte ptr [rdi + rcx]; movzx edx, byte ptr [rsi + rcx]; sub eax, edx; ret",
        // Up to 15 bytes become two big-endian words, which sort as their bytes do.
        "4: cmp edx, 8; jb 5f",
        "mov rax, [rdi]; mov rcx, [rsi]; cmp rax, rcx",
        "cmove rax, [rdi + rdx - 8]; cmove rcx, [rsi + rdx - 8]",
        "42: bswap rax; bswap rcx; cmp rax, rcx; seta al; sbb al, 0; movsx eax, al; ret",
        "5: cmp edx, 4; jb 6f",
        "mov eax, [rdi + rdx - 4]; mov ecx, [rsi + rdx - 4]; shl rax, 32; shl rcx, 32",
        "mov edi, [rdi]; mov esi, [rsi]; or rax, rdi; or rcx, rsi; jmp 42b",
        "6: xor eax, eax; test edx, edx; jz 8f",
        "7: movzx eax, byte ptr [rdi]; movzx ecx, byte ptr [rsi]; sub eax, ecx; jnz 8f",
        "inc rdi; inc rsi; dec edx; jnz 7b",
        "8: ret",
        #[cfg(unix)]
        ".cfi_endproc",
    )
}

#[cfg(unix)]
#[cfg_attr(freestanding, unsafe(no_mangle))]
#[unsafe(naked)]
unsafe extern "sysv64" fn strlen(text: *const u8) -> usize {
    naked_asm!("mov rax, -1", "2: inc rax; cmp byte ptr [rdi + rax], 0; jne 2b", "ret")
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    fn counts() -> impl Iterator<Item = usize> {
        (0..140).chain(super::LONG - 2..super::LONG + 40)
    }

    fn pattern() -> Vec<u8> {
        (0..3000u32).map(|index| (index * 7 % 251) as u8).collect()
    }

    #[test]
    fn a_move_is_right_at_every_length_and_overlap() {
        let original = pattern();
        for count in counts() {
            for to in (130..270).chain([1500]) {
                let (mut ours, mut theirs) = (original.clone(), original.clone());
                theirs.copy_within(200..200 + count, to);
                let start = ours.as_mut_ptr();
                // SAFETY: both ranges are inside the vector.
                unsafe {
                    assert_eq!(super::memmove(start.add(to), start.add(200), count), start.add(to))
                };
                assert!(ours == theirs, "{count} bytes to {to}");
            }
        }
    }

    #[test]
    fn a_fill_changes_only_its_own_bytes() {
        for count in counts() {
            let (mut ours, mut theirs) = (pattern(), pattern());
            theirs[33..33 + count].fill(0xFE);
            let start = ours[33..].as_mut_ptr();
            // SAFETY: the range is inside the vector.
            assert_eq!(unsafe { super::memset(start, -2, count) }, start);
            assert!(ours == theirs, "{count} bytes");
        }
    }

    #[test]
    fn the_first_difference_decides_the_order() {
        let left = pattern();
        for count in 0..210 {
            for (first, second) in (0..212).flat_map(|first| [(first, first + 1), (first, 209)]) {
                let mut right = left.clone();
                (right[second], right[first]) = (0, left[first] ^ 0x81);
                // SAFETY: both vectors are longer than this.
                let order = unsafe { super::memcmp(left.as_ptr(), right.as_ptr(), count) };
                assert_eq!(order.cmp(&0), left[..count].cmp(&right[..count]), "{count}, {first}");
            }
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_string_ends_at_its_zero() {
        for text in [c"", c"a", c"LANG=pt_BR"] {
            // SAFETY: these are C strings.
            assert_eq!(unsafe { super::strlen(text.as_ptr().cast()) }, text.count_bytes());
        }
    }
}
