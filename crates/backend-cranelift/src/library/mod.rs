//! The driver that writes a library for C, with its header.

mod header;

use crate::exports::c_name;
use crate::isa::Destination;
use crate::object::write;
use crate::shared::Shared;
use crate::unit::{Error, VerifiedUnit};

/// A program's functions, for C.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Library {
    /// The object file, to be linked with [`polyc_runtime::OBJECT`].
    pub object: Vec<u8>,
    /// The C header that declares them.
    pub header: String,
}

impl VerifiedUnit<'_> {
    /// Exports each function `f` as `PREFIX_f`, where the prefix is `name` made fit for C.
    pub fn library(&self, name: &str) -> Result<Library, Error> {
        let lead =
            if name.starts_with(|first: char| first.is_ascii_alphabetic()) { "" } else { "lib" };
        let prefix = &format!("{lead}{}", c_name(name));
        Ok(Library {
            object: write(&Shared::new(self, Destination::File, Some(prefix))?)?,
            header: header::header(self.program, prefix),
        })
    }
}
