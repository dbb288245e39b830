//! Executables for Windows, as files. `cargo xtask e2e windows` runs them.

use std::fs;

use harness::prebuilt;
use object::read::pe::PeFile64;
use object::{LittleEndian, Object, ObjectSection, pe};

use crate::{Folder, HELLO};

const BUILD: &str = "polyc --target x86_64-pc-windows-gnu";

/// It has a leaf, a recursion, a loop, a check that can fail, and an array that grows.
const VARIED: &str = "
    function one(): int { return 1; }
    function depth(n: int): int { if n == 0 { return one(); } return depth(n - 1) + 1; }
    function init(): void {
        var all: int[]; var n: int;
        input(n);
        while n > 0 { all[n] = depth(n) / all[0]; n = n - 1; }
    }";

fn executable(options: &str) -> Vec<u8> {
    let folder = Folder::with(&[("a.val", VARIED)]);
    folder.output(&format!("{BUILD} --no-advice {options} a.val"));
    fs::read(folder.path("a.exe")).unwrap()
}

#[test]
fn the_prebuilt_runtime_is_of_these_sources_and_names_no_folder() {
    prebuilt::assert_is_current(&prebuilt::windows_image_path(), "windows-runtime");
}

#[test]
fn hello_world_takes_no_tool_and_is_small_and_the_same_on_every_build() {
    let folder = Folder::with(&[("a.val", HELLO)]);
    folder.output(&format!("CC=no-such-cc {BUILD} a.val && {BUILD} a.val -o b && cmp a.exe b"));
    assert!(fs::metadata(folder.path("a.exe")).unwrap().len() <= 150_000);
}

#[test]
fn what_only_linux_has_is_refused() {
    let folder = Folder::with(&[("a.val", HELLO)]);
    for option in ["-g", "--lib", "--emit obj"] {
        let cause = format!("`{option}` cannot be used with `--target x86_64-pc-windows-gnu`");
        folder.refuses(&format!("{BUILD} {option} a.val"), 2, &cause);
    }
    assert_eq!(folder.names(), ["a.val"]);
}

#[test]
fn an_executable_imports_only_kernel32_and_can_be_loaded_anywhere() {
    let bytes = executable("");
    let file = PeFile64::parse(&*bytes).unwrap();
    let imports = file.imports().unwrap();
    assert!(!imports.is_empty() && imports.iter().all(|name| name.library() == b"kernel32.dll"));

    let headers = file.nt_headers();
    assert_eq!(headers.file_header.characteristics.get(LittleEndian) & pe::IMAGE_FILE_DLL, 0);
    let wanted = pe::IMAGE_DLLCHARACTERISTICS_DYNAMIC_BASE | pe::IMAGE_DLLCHARACTERISTICS_NX_COMPAT;
    assert_eq!(headers.optional_header.dll_characteristics.get(LittleEndian) & wanted, wanted);

    // Each word that Windows adjusts is an address in the executable.
    let (sections, base) = (file.section_table(), file.relative_address_base());
    let image = base..base + u64::from(headers.optional_header.size_of_image.get(LittleEndian));
    let blocks = file.data_directories().relocation_blocks(&*bytes, &sections).unwrap().unwrap();
    let relocations: Vec<_> = blocks.flat_map(Result::unwrap).collect();
    assert!(!relocations.is_empty());
    for relocation in relocations {
        let word = sections.pe_data_at(&*bytes, relocation.virtual_address).unwrap();
        assert!(image.contains(&u64::from_le_bytes(*word.first_chunk().unwrap())));
        assert_eq!(relocation.typ, pe::IMAGE_REL_BASED_DIR64);
    }
}

/// Wine would load a file that breaks these rules, and Windows would not.
#[test]
fn the_sections_are_adjacent_and_aligned_and_none_is_writable_code() {
    let bytes = executable("");
    let file = PeFile64::parse(&*bytes).unwrap();
    let mut next = 0x1000;
    for section in file.section_table().iter() {
        let (address, size) = section.pe_address_range();
        assert!(address == next && size > 0);
        next = (address + size).next_multiple_of(0x1000);
        let offset = section.pointer_to_raw_data.get(LittleEndian);
        let length = section.size_of_raw_data.get(LittleEndian);
        assert!(offset % 512 == 0 && length % 512 == 0 && offset + length <= bytes.len() as u32);
        let both = pe::IMAGE_SCN_MEM_WRITE | pe::IMAGE_SCN_MEM_EXECUTE;
        assert_ne!(section.characteristics.get(LittleEndian) & both, both);
    }
    assert_eq!(file.nt_headers().optional_header.size_of_image.get(LittleEndian), next);
}

#[test]
fn the_function_table_is_sorted_and_describes_each_prologue() {
    const PUSH_RBP_AND_SET_IT: [u8; 4] = [0x55, 0x48, 0x89, 0xE5];
    // With no optimiser: three functions, `main`, the entry's thunk, and two stubs.
    for (options, least) in [("-O0", 7), ("-O2", 5)] {
        let bytes = executable(options);
        let file = PeFile64::parse(&*bytes).unwrap();
        let sections = file.section_table();
        let table = file.data_directory(pe::IMAGE_DIRECTORY_ENTRY_EXCEPTION).unwrap();
        let words = table.data(&*bytes, &sections).unwrap().as_chunks().0;
        let words: Vec<_> = words.iter().map(|&word| u32::from_le_bytes(word)).collect();
        let entries = words.as_chunks::<3>().0;
        assert!(entries.is_sorted_by(|[_, end, _], [start, ..]| end <= start));

        let code = file.section_by_name(".code").unwrap();
        let first = (code.address() - file.relative_address_base()) as u32;
        let own: Vec<_> = entries.iter().filter(|[start, ..]| *start >= first).collect();
        assert!(own.len() >= least && own.len() < entries.len(), "{own:?}");
        for &[start, end, info] in own {
            assert!(sections.pe_data_at(&*bytes, start).unwrap().starts_with(&PUSH_RBP_AND_SET_IT));
            assert!(start < end && info % 4 == 0);
            assert_eq!(sections.pe_data_at(&*bytes, info).unwrap(), [1, 4, 2, 5, 4, 3, 1, 0x50]);
        }
    }
}
