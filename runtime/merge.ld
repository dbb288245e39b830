/* Joins the runtime's hundreds of sections, which the linker would otherwise sort out anew for
   every program. */
SECTIONS {
    .text : { *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    .data.rel.ro : { *(.data.rel.ro .data.rel.ro.*) }
    .data : { *(.data .data.*) }
    .bss : { *(.bss .bss.*) }
    .gcc_except_table : { *(.gcc_except_table .gcc_except_table.*) }
}
