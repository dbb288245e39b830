//! The one runtime behind every polyc engine.
//!
//! What a program can observe is written once, here: how values are [written](write()) and
//! [read](Reader), the arithmetic that processors lack ([`math`]), and the text of each [`Fault`].
//! The interpreter calls these directly. Compiled code calls them through the routines that [`abi`]
//! lists, which add strings, arrays and buffered standard streams over a small platform layer.

#![no_std]

extern crate alloc;
#[cfg(feature = "native")]
extern crate std;

pub mod abi;
pub mod call_table;
pub mod calls;
#[cfg(any(feature = "native", standalone))]
#[allow(unsafe_code)]
mod compiled;
mod fault;
mod format;
pub mod math;
mod read;
mod report;
mod write;

#[cfg(feature = "native")]
pub use compiled::{address, memory_budget, process, run, stack_limit_address};
pub use fault::{Fault, Hint, Operator, Wording};
pub use format::{Format, Padding};
pub use read::{Input, Reader, Wanted, decode};
pub use report::{Location, report, report_with};
pub use write::{Sink, Value, write};

/// The runtime as one relocatable x86-64 ELF object, which needs only the C library.
#[cfg(all(feature = "native", target_os = "linux"))]
pub static OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// The runtime as a static x86-64 ELF executable with no C library, which lacks only a program.
#[cfg(all(feature = "native", target_os = "linux"))]
#[doc(hidden)]
pub static IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.image"));

/// The exit status of a program that ends in a run-time error.
pub const FAULT_STATUS: u8 = 70;
