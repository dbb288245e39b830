//! Just enough of a WASI host to run polyc's modules in wasmi.

use wasmi::{Caller, Config, Engine, Error, Linker, Memory, Module, Store};

use crate::engines::{Fallible, Run};

const WASI: &str = "wasi_snapshot_preview1";

#[derive(Default)]
struct Streams {
    input: std::collections::VecDeque<u8>,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

type Host<'a> = Caller<'a, Streams>;

pub(crate) fn run(module: &[u8], input: &[u8]) -> Fallible<Run> {
    wasmparser::validate(module)?;
    let mut config = Config::default();
    config.set_max_recursion_depth(1 << 20).set_max_stack_height(1 << 28);
    let engine = Engine::new(&config);
    let mut store =
        Store::new(&engine, Streams { input: input.to_vec().into(), ..Streams::default() });
    let mut linker = Linker::new(&engine);
    linker.func_wrap(WASI, "fd_read", read)?.func_wrap(WASI, "fd_write", write)?;
    linker.func_wrap(WASI, "proc_exit", |status: i32| -> Result<(), Error> {
        Err(Error::i32_exit(status))
    })?;
    // The module's buffers start as zeros, which say: no terminal, and no variables.
    for name in ["fd_fdstat_get", "environ_sizes_get", "environ_get"] {
        linker.func_wrap(WASI, name, |_: u32, _: u32| 0u32)?;
    }
    let instance = linker.instantiate_and_start(&mut store, &Module::new(&engine, module)?)?;
    let status = match instance.get_typed_func::<(), ()>(&store, "_start")?.call(&mut store, ()) {
        Ok(()) => 0,
        Err(error) => error.i32_exit_status().ok_or(error)?,
    };
    let Streams { stdout, stderr, .. } = store.into_data();
    Ok(Run { stdout: String::from_utf8(stdout)?, stderr: String::from_utf8(stderr)?, status })
}

fn read(mut host: Host<'_>, _file: u32, buffers: u32, _count: u32, done: u32) -> u32 {
    transfer(&mut host, buffers, done, |buffer, streams| {
        std::io::Read::read(&mut streams.input, buffer).unwrap_or(0)
    })
}

fn write(mut host: Host<'_>, file: u32, buffers: u32, _count: u32, done: u32) -> u32 {
    transfer(&mut host, buffers, done, |buffer, streams| {
        if file == 1 { &mut streams.stdout } else { &mut streams.stderr }.extend_from_slice(buffer);
        buffer.len()
    })
}

/// Hands the first of the module's buffers to `action`, and stores how many bytes that took.
fn transfer(
    host: &mut Host<'_>,
    buffers: u32,
    done: u32,
    action: impl FnOnce(&mut [u8], &mut Streams) -> usize,
) -> u32 {
    let memory: Memory = host
        .get_export("memory")
        .and_then(|export| export.into_memory())
        .expect("the module exports its memory");
    let (bytes, streams) = memory.data_and_store_mut(host);
    let [start, length] = [0, 1]
        .map(|field| u32::from_le_bytes(bytes[buffers as usize..].as_chunks().0[field]) as usize);
    let count = action(&mut bytes[start..start + length], streams) as u32;
    bytes[done as usize..][..4].copy_from_slice(&count.to_le_bytes());
    0
}
