//! A child process under limits on time and memory, on Windows.

#![allow(unsafe_code)]

use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{io, ptr};

use windows_sys::Win32::Foundation::FILETIME;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
    JOB_OBJECT_LIMIT_PROCESS_MEMORY, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, SetInformationJobObject,
};
use windows_sys::Win32::System::Threading::GetProcessTimes;

/// What an executable has before its program starts.
const RUNTIME_MEMORY: u64 = 16 << 20;
/// A program that recurses commits its whole stack at the start.
const STACK: u64 = 256 << 20;

/// It is killed when this is dropped, and when polyc ends in any way.
pub(crate) struct Confined {
    pub child: Child,
    time: Duration,
    start: Instant,
    job: OwnedHandle,
}

impl Confined {
    /// Starts one of polyc's executables with this much of the processor's time, and with about
    /// this many bytes for its strings and arrays.
    pub(crate) fn spawn(
        mut command: Command,
        time: Duration,
        memory: u64,
        recurses: bool,
    ) -> io::Result<Self> {
        let job = job(memory + RUNTIME_MEMORY + if recurses { STACK } else { 0 })?;
        let mut confined = Self { child: command.spawn()?, time, start: Instant::now(), job };
        let (job, process) = (confined.job.as_raw_handle(), confined.child.as_raw_handle());
        // SAFETY: both handles are open.
        if unsafe { AssignProcessToJobObject(job, process) } == 0 {
            let error = io::Error::last_os_error();
            // A short program may have ended already.
            if confined.child.try_wait()?.is_none() {
                return Err(error);
            }
        }
        Ok(confined)
    }

    /// Whether it has used its time. A job's own limit on time is checked too seldom.
    pub(crate) fn is_out_of_time(&mut self) -> bool {
        // Wine gives the caller's own times, whichever process it is asked about.
        if self.start.elapsed() <= self.time {
            return false;
        }
        let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
        let process = self.child.as_raw_handle();
        // SAFETY: the handle is open, and a failure leaves the times at zero.
        unsafe { GetProcessTimes(process, &mut start, &mut end, &mut kernel, &mut user) };
        let ticks =
            |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
        Duration::from_nanos(100 * (ticks(kernel) + ticks(user))) > self.time
    }
}

impl Drop for Confined {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// A job whose processes may each commit this many bytes.
fn job(memory: u64) -> io::Result<OwnedHandle> {
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION {
        ProcessMemoryLimit: memory as usize,
        ..Default::default()
    };
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    // SAFETY: the new handle has no other owner, and the structure has the size that is given.
    unsafe {
        let handle = CreateJobObjectW(ptr::null(), ptr::null());
        if handle.is_null() {
            return Err(io::Error::last_os_error());
        }
        let job = OwnedHandle::from_raw_handle(handle);
        let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
        if SetInformationJobObject(handle, class, (&raw const limits).cast(), size) == 0 {
            return Err(io::Error::last_os_error());
        }
        Ok(job)
    }
}
