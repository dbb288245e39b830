//! What the module exports. The page copies a request in, and the answer out.

use crate::Playground;

/// Makes this crate the page's module, for a [`Playground`]. For any target but WebAssembly it
/// exports nothing, so that the crate can be checked and tested there.
#[macro_export]
macro_rules! export {
    ($playground:expr) => {
        // An exported name could clash with another, and these are the module's only ones.
        #[allow(unsafe_code, dead_code)]
        const _: () = {
            ::std::thread_local! {
                static EXPORTS: ::std::cell::RefCell<$crate::exports::Exports> =
                    ::std::cell::RefCell::new($crate::exports::Exports::new($playground));
            }

            #[cfg_attr(target_arch = "wasm32", unsafe(export_name = "message"))]
            extern "C" fn polyc_message(length: usize) -> *mut u8 {
                EXPORTS.with_borrow_mut(|exports| exports.message(length))
            }

            #[cfg_attr(target_arch = "wasm32", unsafe(export_name = "answer"))]
            extern "C" fn polyc_answer() -> usize {
                EXPORTS.with_borrow_mut($crate::exports::Exports::answer)
            }

            #[cfg_attr(target_arch = "wasm32", unsafe(export_name = "module"))]
            extern "C" fn polyc_module() -> usize {
                EXPORTS.with_borrow_mut($crate::exports::Exports::module)
            }
        };
    };
}

/// The state behind the exported functions.
pub struct Exports {
    playground: Playground,
    /// The request, and then its answer.
    message: Vec<u8>,
}

impl Exports {
    /// There is no message yet.
    pub const fn new(playground: Playground) -> Self {
        Self { playground, message: Vec::new() }
    }

    /// Gives the message this length, and says where it is.
    pub fn message(&mut self, length: usize) -> *mut u8 {
        self.message.resize(length, 0);
        self.message.as_mut_ptr()
    }

    /// Puts the answer in place of the request, and gives its length.
    pub fn answer(&mut self) -> usize {
        self.message = self.playground.answer(&self.message).into_bytes();
        self.message.len()
    }

    /// Puts a program's module in place of the request, and gives its length.
    pub fn module(&mut self) -> usize {
        self.message = self.playground.module_for(&self.message);
        self.message.len()
    }
}
