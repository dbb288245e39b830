//! Finds the calls under way when compiled code fails, by walking its frames.

use crate::call_table::{CallTable, NO_LINK, RETURNS};
use crate::calls::{Call, Chain, fold};

/// The frame pointer of the compiled code that last called a routine which can fail.
#[cfg(not(target_arch = "wasm32"))]
pub(super) static CALLER_FRAME: super::Global<u64> = super::Global::new(0);

/// The table that [`CallTable::to_bytes`] made these bytes of. No bytes are an empty table.
pub(super) unsafe fn call_table(bytes: &[u8]) -> CallTable<'_> {
    let Some((lengths, mut rest)) = bytes.split_first_chunk::<RETURNS>() else {
        return CallTable::default();
    };
    let mut lists: [&[u32]; 4] = [&[]; 4];
    for (list, &length) in lists.iter_mut().zip(lengths.as_chunks().0) {
        let length = u32::from_le_bytes(length) as usize;
        // SAFETY: the table is aligned, and has this many words here.
        *list = unsafe { core::slice::from_raw_parts(rest.as_ptr().cast(), length) };
        rest = &rest[4 * length..];
    }
    let [returns, sites, links, calls] = lists;
    CallTable {
        returns,
        sites: sites.as_chunks().0,
        links: links.as_chunks().0,
        calls: calls.as_chunks().0,
        // SAFETY: these were a `str`.
        names: unsafe { str::from_utf8_unchecked(rest) },
    }
}

/// A site's offset in the excerpt, and the link of the inlined call that it stands in.
pub(super) fn resolve(table: CallTable<'_>, excerpt: &str, site: u64) -> [u32; 2] {
    let site = site as u32;
    match (site as usize).checked_sub(excerpt.len() + 1) {
        Some(position) => table.sites[position],
        None => [site, NO_LINK],
    }
}

/// The calls under way at `site`, which compiled code has passed to the routine that is running.
/// The first is the `inlined` one that the site stands in, if there is one.
pub(super) unsafe fn chain(
    table: CallTable<'_>,
    site: u64,
    inlined: u32,
    is_stack_overflow: bool,
) -> Chain<'_> {
    // SAFETY: as for this function.
    let frames = core::iter::once(inlined).chain(unsafe { frames(table, site) });
    let calls_of = |mut link: u32| {
        core::iter::from_fn(move || {
            let &[call, outer] = table.links.get(link as usize)?;
            link = outer;
            Some(call)
        })
    };
    let folded = fold(frames, calls_of, is_stack_overflow);
    let calls = folded.calls().map(|(call, times)| {
        let [line, start, end] = table.calls[call as usize];
        let function = table.names.get(start as usize..end as usize).unwrap_or_default();
        Call { function, line, times }
    });
    Chain::new(calls, folded.has_more())
}

/// The link of each call that has a frame, innermost first. A frame starts with its caller's frame
/// pointer and its return address.
#[cfg(not(target_arch = "wasm32"))]
unsafe fn frames(table: CallTable<'_>, _site: u64) -> impl Iterator<Item = u32> + Clone {
    let rows = table.returns.as_chunks::<2>().0;
    // SAFETY: the routine's entry has set the frame, and the program has begun.
    let (mut frame, descriptor) = unsafe { (*CALLER_FRAME.get(), super::program::address()) };
    core::iter::from_fn(move || {
        loop {
            // SAFETY: all compiled code has such frames, and the walk stops at the outermost.
            let [caller, returns_to] = unsafe { *(frame as *const [u64; 2]) };
            let key = returns_to.wrapping_sub(descriptor) as u32;
            match rows.binary_search_by_key(&key, |row| row[0]).map(|row| rows[row][1]) {
                Ok(NO_LINK) => return None,
                Ok(link) => {
                    frame = caller;
                    return Some(link);
                }
                // This frame is a stub's, between a function and the runtime.
                Err(_) => frame = caller,
            }
        }
    })
}

/// The link of each call that has a frame, innermost first. A resumable module passes the address
/// of the first in the high half of a site, and has zeros after the last. A command has none.
#[cfg(target_arch = "wasm32")]
unsafe fn frames(table: CallTable<'_>, site: u64) -> impl Iterator<Item = u32> + Clone {
    let rows = table.returns.as_chunks::<4>().0;
    let mut frame = (site >> 32) as usize;
    core::iter::from_fn(move || {
        if frame == 0 {
            return None;
        }
        // SAFETY: this is a frame, or the zeros.
        let key = unsafe { *(frame as *const [u32; 2]) };
        let [.., link, size] =
            rows[rows.binary_search_by_key(&key, |row| [row[0], row[1]]).ok()?];
        frame += size as usize;
        Some(link)
    })
}
