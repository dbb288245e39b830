/* The runtime as an executable. polyc adds each section of a program to the end of the one with its
   name, so each of those is last in its segment, with room to grow. All is within 2 GB, which a
   32-bit offset can reach. */
ENTRY(_start)
memcpy = memmove;
bcmp = memcmp;

PHDRS {
    data PT_LOAD FLAGS(6);
    code PT_LOAD FLAGS(5);
    constants PT_LOAD FLAGS(4);
    unwinding PT_LOAD FLAGS(4);
    stack PT_GNU_STACK FLAGS(6);
}

SECTIONS {
    .data 0x00400200 : { *(.data .data.*) } :data
    .bss : { *(.bss .bss.*) } :data
    .text 0x00500000 : { *(.text .text.*) } :code
    .rodata 0x40000000 : { *(.got .got.* .rodata .rodata.* .gcc_except_table*) } :constants
    .eh_frame 0x70000000 : { *(.eh_frame) } :unwinding
    /DISCARD/ : { *(.comment .note.*) }
}
