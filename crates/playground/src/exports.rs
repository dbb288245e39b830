//! What the module exports. The page copies a request in, and the answer out.

// An exported name could clash with another, and these are the module's only ones.
#![allow(unsafe_code)]

use std::cell::RefCell;

use crate::Playground;

thread_local! {
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
    /// The request, and then its answer.
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
}

/// Gives the message this length, and says where it is.
#[unsafe(no_mangle)]
extern "C" fn message(length: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        message.resize(length, 0);
        message.as_mut_ptr()
    })
}

/// Puts the answer in place of the request, and gives its length.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    reply(PLAYGROUND.with_borrow_mut(|playground| playground.answer(&MESSAGE.take())).into_bytes())
}

/// Puts a program's module in place of the request, and gives its length.
#[unsafe(no_mangle)]
extern "C" fn module() -> usize {
    reply(Playground::module(&MESSAGE.take()))
}

fn reply(bytes: Vec<u8>) -> usize {
    let length = bytes.len();
    MESSAGE.set(bytes);
    length
}
