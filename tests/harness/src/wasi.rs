//! Just enough of a WASI host to run polyc's modules in wasmi.

use std::collections::VecDeque;

use polyc::Span;
use wasmi::{
    Caller, CompilationMode, Config, Engine, Error, Instance, Linker, Memory, Module, Store,
    StoreLimits, StoreLimitsBuilder,
};

use crate::engines::{Fallible, Run};

const WASI: &str = "wasi_snapshot_preview1";
const STDOUT: u32 = 1;
const CALLS: u32 = 3;

/// What a module finds around it, and what it has done there. It has no environment variables.
#[derive(Default)]
pub struct Host {
    /// What is left of standard input.
    pub input: VecDeque<u8>,
    /// The error numbers that the next writes to standard output get.
    pub write_errors: VecDeque<u32>,
    /// The file type of standard output, and its rights.
    pub output_kind: (u8, u64),
    /// How many writes to standard output have succeeded.
    pub writes: usize,
    /// How often the module has waited.
    pub waits: usize,
    /// How often a resumable module has suspended.
    pub suspensions: u32,
    /// Where a resumable module says that it has failed.
    pub span: Option<Span>,
    /// What it says of the calls that were under way.
    pub calls: Vec<u8>,
    /// How many calls may be under way, if not a million.
    pub max_depth: Option<usize>,
    limits: StoreLimits,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

type Call<'a, 'h> = Caller<'a, &'h mut Host>;

impl Host {
    /// A host with this standard input.
    pub fn new(input: &[u8]) -> Self {
        Self { input: input.to_vec().into(), ..Self::default() }
    }

    /// Lets a module's memory grow only to this many bytes.
    pub fn limit_memory(&mut self, bytes: usize) {
        self.limits = StoreLimitsBuilder::new().memory_size(bytes).build();
    }

    /// Validates a whole module, and runs it to its end.
    pub fn run(&mut self, module: &[u8]) -> Fallible<Run> {
        self.run_with(module, |_, _| Ok(()))
    }

    /// As [`Host::run`], for a resumable module. It is given one line of `input` each time that it
    /// waits. Its fuel starts at none, so that it suspends at every point, and slowly grows.
    pub fn run_resumable(&mut self, module: &[u8], input: &[u8]) -> Fallible<Run> {
        self.run_with(module, |instance, store| {
            let resume = instance.get_typed_func::<(u32, u32, u32), u32>(&*store, "resume")?;
            let mut lines = input.split_inclusive(|&byte| byte == b'\n');
            let mut has_ended = false;
            loop {
                let fuel = store.data().suspensions / 8;
                let is_waiting = resume.call(&mut *store, (fuel, has_ended.into(), 0));
                let span = instance.get_global(&*store, "span").and_then(|g| g.get(&*store).i64());
                let host = store.data_mut();
                host.span = span.map(|span| Span { start: (span >> 32) as u32, end: span as u32 });
                host.suspensions += 1;
                if is_waiting? != 0 {
                    host.waits += 1;
                    let line = lines.next().unwrap_or_default();
                    host.input.extend(line);
                    has_ended = !line.ends_with(b"\n");
                }
            }
        })
    }

    fn run_with(
        &mut self,
        module: &[u8],
        after_start: impl FnOnce(Instance, &mut Store<&mut Self>) -> Result<(), Error>,
    ) -> Fallible<Run> {
        let mut config = Config::default();
        config
            .set_max_recursion_depth(self.max_depth.unwrap_or(1 << 20))
            .set_max_stack_height(1 << 28);
        config.compilation_mode(CompilationMode::LazyTranslation);
        let engine = Engine::new(&config);
        let mut store = Store::new(&engine, self);
        let mut linker = Linker::new(&engine);
        store.limiter(|host| &mut host.limits);
        linker.func_wrap(WASI, "fd_read", read)?.func_wrap(WASI, "fd_write", write)?;
        linker.func_wrap(WASI, "fd_fdstat_get", describe)?.func_wrap(WASI, "poll_oneoff", wait)?;
        linker.func_wrap(WASI, "proc_exit", |status: i32| -> Result<(), Error> {
            Err(Error::i32_exit(status))
        })?;
        for name in ["environ_sizes_get", "environ_get"] {
            linker.func_wrap(WASI, name, |_: u32, _: u32| 0u32)?;
        }
        let instance = linker.instantiate_and_start(&mut store, &Module::new(&engine, module)?)?;
        let start = instance.get_typed_func::<(), ()>(&store, "_start")?;
        let status =
            match start.call(&mut store, ()).and_then(|()| after_start(instance, &mut store)) {
                Ok(()) => 0,
                Err(error) => error.i32_exit_status().ok_or(error)?,
            };
        let Self { stdout, stderr, .. } = store.into_data();
        let stdout = String::from_utf8(std::mem::take(stdout))?;
        let stderr = String::from_utf8(std::mem::take(stderr))?;
        Ok(Run { stdout, stderr, status })
    }
}

fn read(mut call: Call<'_, '_>, _file: u32, buffers: u32, _count: u32, done: u32) -> u32 {
    transfer(&mut call, buffers, done, |buffer, host| {
        std::io::Read::read(&mut host.input, buffer).unwrap_or(0)
    })
}

fn write(mut call: Call<'_, '_>, file: u32, buffers: u32, _count: u32, done: u32) -> u32 {
    if file == STDOUT
        && let Some(error) = call.data_mut().write_errors.pop_front()
    {
        return error;
    }
    transfer(&mut call, buffers, done, |buffer, host| {
        if file == STDOUT {
            host.writes += 1;
            host.stdout.extend_from_slice(buffer);
        } else if file == CALLS {
            host.calls.extend_from_slice(buffer);
        } else {
            host.stderr.extend_from_slice(buffer);
        }
        buffer.len()
    })
}

fn describe(mut call: Call<'_, '_>, _file: u32, status: u32) -> u32 {
    let (kind, rights) = call.data().output_kind;
    let fields = [kind.into(), rights].map(u64::to_le_bytes);
    memory(&call).write(&mut call, status as usize, fields.as_flattened()).is_err().into()
}

fn wait(mut call: Call<'_, '_>, _subscriptions: u32, _events: u32, _count: u32, _done: u32) -> u32 {
    call.data_mut().waits += 1;
    0
}

fn memory(call: &Call<'_, '_>) -> Memory {
    let export = call.get_export("memory").and_then(|export| export.into_memory());
    export.expect("the module exports its memory")
}

/// Hands the first of the module's buffers to `action`, and stores how many bytes that took.
fn transfer(
    call: &mut Call<'_, '_>,
    buffers: u32,
    done: u32,
    action: impl FnOnce(&mut [u8], &mut Host) -> usize,
) -> u32 {
    let (bytes, host) = memory(call).data_and_store_mut(call);
    let (fields, _) = bytes[buffers as usize..].as_chunks();
    let start = u32::from_le_bytes(fields[0]) as usize;
    let length = u32::from_le_bytes(fields[1]) as usize;
    let count = action(&mut bytes[start..start + length], host) as u32;
    bytes[done as usize..][..4].copy_from_slice(&count.to_le_bytes());
    0
}
