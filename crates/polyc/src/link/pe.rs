//! polyc's linker for Windows, which adds a program's object to the runtime's image.
//!
//! The image is a DLL that `cargo xtask windows-runtime` has built. Its sections keep their
//! addresses and the program's follow, and its exports say where the routines are. The object is
//! the ELF one that Linux gets: its code calls only the runtime, and holds no absolute address.

use std::collections::HashMap;

use object::read::elf::ElfFile64;
use object::read::pe::{ImageOptionalHeader, PeFile64};
use object::write::pe::{NtHeaders, SectionRange, Writer};
use object::{
    LittleEndian, Object, ObjectSection, ObjectSymbol, RelocationFlags, RelocationTarget,
    SectionIndex, SymbolKind, elf, pe,
};
use polyc_backend_cranelift::WINDOWS_UNWIND_INFO;
use polyc_runtime::abi;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

static IMAGE: &[u8] = include_bytes!("../../runtime.dll");

const PAGE: u32 = 4 << 10;
const FILE_ALIGNMENT: u32 = 512;
const CODE: u32 = pe::IMAGE_SCN_CNT_CODE | pe::IMAGE_SCN_MEM_READ | pe::IMAGE_SCN_MEM_EXECUTE;
const CONSTANTS: u32 = pe::IMAGE_SCN_CNT_INITIALIZED_DATA | pe::IMAGE_SCN_MEM_READ;

pub(super) fn link(object: &[u8]) -> Result<Vec<u8>> {
    if object.len() > 1 << 30 {
        return Err("the program is too large".into());
    }
    let mut file = Vec::new();
    let mut linker = Linker {
        image: PeFile64::parse(IMAGE)?,
        object: ElfFile64::parse(object)?,
        writer: Writer::new(true, PAGE, FILE_ALIGNMENT, &mut file),
        sections: Vec::new(),
        starts: HashMap::new(),
    };
    linker.add_runtime()?;
    linker.add_program(".text", *b".code\0\0\0", CODE)?;
    linker.add_program(".rodata", *b".const\0\0", CONSTANTS)?;
    linker.relocate()?;
    linker.add_function_table()?;
    linker.add_base_relocations()?;
    linker.finish()?;
    Ok(file)
}

/// Every address here is relative to the executable's base, which Windows chooses.
struct Linker<'data> {
    image: PeFile64<'static>,
    object: ElfFile64<'data, LittleEndian>,
    writer: Writer<'data>,
    sections: Vec<(SectionRange, Vec<u8>)>,
    /// The address of each of the object's sections.
    starts: HashMap<SectionIndex, u32>,
}

impl Linker<'_> {
    /// Copies the image, but for the two tables at its end, which are written anew.
    fn add_runtime(&mut self) -> Result<()> {
        let headers = self.image.section_table();
        let is_kept =
            |header: &&pe::ImageSectionHeader| !matches!(header.raw_name(), b".pdata" | b".reloc");
        // The program's code and constants, its unwind information, and those tables.
        let added = 5;
        self.writer.reserve_dos_header_and_stub();
        self.writer.reserve_nt_headers(pe::IMAGE_NUMBEROF_DIRECTORY_ENTRIES);
        self.writer.reserve_section_headers(headers.iter().filter(is_kept).count() as u16 + added);
        for header in headers.iter().filter(is_kept) {
            let bytes = header.pe_data(IMAGE)?;
            let flags = header.characteristics.get(LittleEndian);
            let (address, size) = header.pe_address_range();
            let range = self.writer.reserve_section(header.name, flags, size, bytes.len() as u32);
            if range.virtual_address != address {
                return Err("the runtime's sections are out of order".into());
            }
            self.sections.push((range, bytes.to_vec()));
        }
        for index in [pe::IMAGE_DIRECTORY_ENTRY_IMPORT, pe::IMAGE_DIRECTORY_ENTRY_IAT] {
            let (address, size) = self.directory(index)?.address_range();
            self.writer.set_data_directory(index, address, size);
        }
        Ok(())
    }

    fn add_program(&mut self, input: &str, name: [u8; 8], flags: u32) -> Result<()> {
        let input = self.object.section_by_name(input).ok_or("the object is not a program")?;
        let size = input.size() as u32;
        let range = self.writer.reserve_section(name, flags, size, size);
        self.starts.insert(input.index(), range.virtual_address);
        self.sections.push((range, input.data()?.to_vec()));
        Ok(())
    }

    fn relocate(&mut self) -> Result<()> {
        let mut exports = HashMap::new();
        for export in self.image.exports()? {
            let address = export.address() - self.image.relative_address_base();
            exports.insert(export.name(), address as i64);
        }
        let export = |name: &str| {
            exports.get(name.as_bytes()).copied().ok_or_else(|| format!("`{name}` is not defined"))
        };
        for input in self.object.sections() {
            let Some(&start) = self.starts.get(&input.index()) else { continue };
            for (offset, relocation) in input.relocations() {
                let (
                    RelocationTarget::Symbol(symbol),
                    RelocationFlags::Elf { r_type: elf::R_X86_64_PC32 | elf::R_X86_64_PLT32 },
                ) = (relocation.target(), relocation.flags())
                else {
                    return Err(format!("unexpected relocation {relocation:?}").into());
                };
                let symbol = self.object.symbol_by_index(symbol)?;
                let target = match self.address_of(&symbol) {
                    Some(address) => address.into(),
                    None => export(symbol.name()?)?,
                };
                let here = i64::from(start) + offset as i64;
                let distance = i32::try_from(target + relocation.addend() - here)?;
                store(&mut self.sections, here as u32, &distance.to_le_bytes())?;
            }
        }
        let word = export(abi::MAIN)?;
        let main = self.object.symbol_by_name("main").and_then(|main| self.address_of(&main));
        let distance = i64::from(main.ok_or("`main` is not defined")?) - word;
        store(&mut self.sections, word as u32, &distance.to_le_bytes())
    }

    /// The address of a symbol that the program defines.
    fn address_of<'a>(&self, symbol: &impl ObjectSymbol<'a>) -> Option<u32> {
        Some(self.starts.get(&symbol.section_index()?)? + symbol.address() as u32)
    }

    /// Lists each function's start, end and unwind information, in order of address.
    fn add_function_table(&mut self) -> Result<()> {
        let info = self.writer.reserve_xdata_section(WINDOWS_UNWIND_INFO.len() as u32);
        self.sections.push((info, WINDOWS_UNWIND_INFO.to_vec()));
        let mut entries = Vec::new();
        for function in self.object.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text) {
            if let Some(start) = self.address_of(&function) {
                entries.push([start, start + function.size() as u32, info.virtual_address]);
            }
        }
        entries.sort_unstable();
        let runtime = self.directory(pe::IMAGE_DIRECTORY_ENTRY_EXCEPTION)?;
        let mut table = runtime.data(IMAGE, &self.image.section_table())?.to_vec();
        table.extend(entries.as_flattened().iter().flat_map(|address| address.to_le_bytes()));
        self.sections.push((self.writer.reserve_pdata_section(table.len() as u32), table));
        Ok(())
    }

    /// Lists the runtime's pointers, which Windows adjusts to the base that it has chosen.
    fn add_base_relocations(&mut self) -> Result<()> {
        let blocks =
            self.image.data_directories().relocation_blocks(IMAGE, &self.image.section_table())?;
        for block in blocks.ok_or("the runtime has no relocations")? {
            for relocation in block? {
                self.writer.add_reloc(relocation.virtual_address, relocation.typ);
            }
        }
        self.writer.reserve_reloc_section();
        Ok(())
    }

    fn directory(&self, index: usize) -> Result<&'static pe::ImageDataDirectory> {
        Ok(self.image.data_directory(index).ok_or("the runtime lacks a table")?)
    }

    fn finish(mut self) -> Result<()> {
        let runtime = &self.image.nt_headers().optional_header;
        self.writer.write_dos_header_and_stub()?;
        self.writer.write_nt_headers(NtHeaders {
            machine: pe::IMAGE_FILE_MACHINE_AMD64,
            // With no time, the file is the same on every build.
            time_date_stamp: 0,
            characteristics: pe::IMAGE_FILE_EXECUTABLE_IMAGE | pe::IMAGE_FILE_LARGE_ADDRESS_AWARE,
            major_linker_version: runtime.major_linker_version(),
            minor_linker_version: runtime.minor_linker_version(),
            address_of_entry_point: runtime.address_of_entry_point(),
            image_base: runtime.image_base(),
            // What Microsoft's own linker writes for x86-64.
            major_operating_system_version: 6,
            minor_operating_system_version: 0,
            major_image_version: 0,
            minor_image_version: 0,
            major_subsystem_version: 6,
            minor_subsystem_version: 0,
            subsystem: pe::IMAGE_SUBSYSTEM_WINDOWS_CUI,
            dll_characteristics: pe::IMAGE_DLLCHARACTERISTICS_DYNAMIC_BASE
                | pe::IMAGE_DLLCHARACTERISTICS_HIGH_ENTROPY_VA
                | pe::IMAGE_DLLCHARACTERISTICS_NX_COMPAT
                | pe::IMAGE_DLLCHARACTERISTICS_TERMINAL_SERVER_AWARE,
            // The usual sizes. The program itself runs on a stack that the runtime asks for.
            size_of_stack_reserve: 1 << 20,
            size_of_stack_commit: PAGE.into(),
            size_of_heap_reserve: 1 << 20,
            size_of_heap_commit: PAGE.into(),
        });
        self.writer.write_section_headers();
        for (range, bytes) in &self.sections {
            self.writer.write_section(range.file_offset, bytes);
        }
        self.writer.write_reloc_section();
        Ok(())
    }
}

fn store(sections: &mut [(SectionRange, Vec<u8>)], address: u32, bytes: &[u8]) -> Result<()> {
    let place = sections.iter_mut().find_map(|(range, contents)| {
        let offset = address.checked_sub(range.virtual_address)? as usize;
        contents.get_mut(offset..offset + bytes.len())
    });
    place.ok_or("an address is in no section")?.copy_from_slice(bytes);
    Ok(())
}
