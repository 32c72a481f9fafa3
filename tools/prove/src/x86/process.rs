//! A child process under `ptrace`.
#![allow(unsafe_code, reason = "system calls")]

use std::ffi::{CStr, CString, c_void};
use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Instant;

pub use libc::user_regs_struct as General;

use crate::machine::Stop;

/// The note type of the vector and mask registers, in the format of `xsave`.
const NT_X86_XSTATE: usize = 0x202;
const INT3: u8 = 0xCC;
/// The child stops with one of these in `rdx`, which tells its own trap from one in a library.
const READY: u64 = u64::from_le_bytes(*b"is ready");
const FAILED: u64 = u64::from_le_bytes(*b"it fails");

/// A child that is stopped, except during a call of a method. It is killed when this is dropped.
pub struct Process {
    id: libc::pid_t,
    memory: Option<File>,
    deadline: Instant,
    /// Kills the child at the deadline, unless the sender is dropped before.
    watchdog: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
    ended: bool,
}

impl Process {
    /// Forks a child that runs `prepare` and stops. Gives the two numbers that it returned.
    pub fn spawn(
        deadline: Instant,
        prepare: impl FnOnce() -> Result<[u64; 2], String>,
    ) -> Result<(Self, [u64; 2]), Stop> {
        // SAFETY: no other thread of the command is alive here, and the child never returns.
        let id = match unsafe { libc::fork() } {
            0 => child(prepare),
            -1 => return Err(refused("fork", io::Error::last_os_error())),
            id => id,
        };
        let (cancel, cancelled) = mpsc::channel();
        let watchdog = thread::spawn(move || {
            let left = deadline.saturating_duration_since(Instant::now());
            if cancelled.recv_timeout(left) == Err(RecvTimeoutError::Timeout) {
                // SAFETY: takes no pointer.
                unsafe { libc::kill(id, libc::SIGKILL) };
            }
        });
        let mut process = Self {
            id,
            memory: None,
            deadline,
            watchdog: Some((cancel, watchdog)),
            ended: false,
        };
        let signal = process.wait()?;
        let General { rax, rcx, rdx, .. } = process.general()?;
        if signal != libc::SIGTRAP || !matches!(rdx, READY | FAILED) {
            let why = format!("the library crashed as it loaded: {}", name_of(signal));
            return Err(Stop::Failed(why));
        }
        let path = format!("/proc/{id}/mem");
        let memory = File::options().read(true).write(true).open(&path);
        process.memory = Some(memory.map_err(|error| refused(&path, error))?);
        if rdx == FAILED {
            let why = process.read(rax, rcx as usize)?;
            return Err(Stop::Failed(String::from_utf8_lossy(&why).into()));
        }
        Ok((process, [rax, rcx]))
    }

    /// The text of `/proc/<id>/maps`.
    pub fn maps(&self) -> Result<String, Stop> {
        let maps = std::fs::read(format!("/proc/{}/maps", self.id));
        let maps = maps.map_err(|error| self.failure("reading the memory map", error))?;
        Ok(String::from_utf8_lossy(&maps).into())
    }

    pub fn read(&self, address: u64, len: usize) -> Result<Vec<u8>, Stop> {
        let mut bytes = vec![0; len];
        let read = self.memory().read_exact_at(&mut bytes, address);
        read.map_err(|error| self.failure("reading memory", error))?;
        Ok(bytes)
    }

    /// The bytes that an instruction at `address` may have, as far as they are mapped.
    pub fn read_code(&self, address: u64) -> Result<Vec<u8>, Stop> {
        let mut bytes = vec![0; 15];
        let read = self.memory().read_at(&mut bytes, address);
        bytes.truncate(read.map_err(|error| self.failure("reading code", error))?);
        Ok(bytes)
    }

    pub fn write(&mut self, address: u64, bytes: &[u8]) -> Result<(), Stop> {
        let written = self.memory().write_all_at(bytes, address);
        written.map_err(|error| self.failure("writing memory", error))
    }

    pub fn general(&self) -> Result<General, Stop> {
        // SAFETY: the struct is all integers, and the request fills one.
        unsafe {
            let mut general: General = std::mem::zeroed();
            self.ptrace(libc::PTRACE_GETREGS as _, 0, (&raw mut general).cast())?;
            Ok(general)
        }
    }

    pub fn set_general(&mut self, mut general: General) -> Result<(), Stop> {
        // SAFETY: the request reads one such struct.
        unsafe { self.ptrace(libc::PTRACE_SETREGS as _, 0, (&raw mut general).cast()) }
    }

    /// The vector and mask registers, in the standard format of `xsave`.
    pub fn extended(&self) -> Result<Vec<u8>, Stop> {
        self.transfer_extended(libc::PTRACE_GETREGSET as _, vec![0; 1 << 14])
    }

    #[cfg(test)]
    pub fn set_extended(&mut self, area: Vec<u8>) -> Result<Vec<u8>, Stop> {
        self.transfer_extended(libc::PTRACE_SETREGSET as _, area)
    }

    fn transfer_extended(&self, request: u32, mut area: Vec<u8>) -> Result<Vec<u8>, Stop> {
        let mut vector = libc::iovec {
            iov_base: area.as_mut_ptr().cast(),
            iov_len: area.len(),
        };
        // SAFETY: both requests stay within the buffer that the vector describes.
        unsafe { self.ptrace(request, NT_X86_XSTATE, (&raw mut vector).cast())? };
        area.truncate(vector.iov_len);
        Ok(area)
    }

    /// Runs one instruction. Gives the signal that stopped the child, `SIGTRAP` if all went well.
    pub fn step(&mut self) -> Result<i32, Stop> {
        self.go_on(libc::PTRACE_SINGLESTEP as _)
    }

    /// Runs until a signal, and gives that. The child never sees it.
    pub fn resume(&mut self) -> Result<i32, Stop> {
        self.go_on(libc::PTRACE_CONT as _)
    }

    fn go_on(&mut self, request: u32) -> Result<i32, Stop> {
        loop {
            // SAFETY: neither request takes a pointer.
            unsafe { self.ptrace(request, 0, std::ptr::null_mut())? };
            match self.wait()? {
                // Someone has paused the child, which is no crash.
                libc::SIGSTOP | libc::SIGCONT => {}
                signal => return Ok(signal),
            }
        }
    }

    /// As [`Self::resume`], with a breakpoint at `address`.
    pub fn resume_until(&mut self, address: u64) -> Result<i32, Stop> {
        let original = self.read(address, 1)?;
        self.write(address, &[INT3])?;
        let signal = self.resume()?;
        self.write(address, &original)?;
        if signal == libc::SIGTRAP {
            let mut general = self.general()?;
            general.rip -= 1;
            self.set_general(general)?;
        }
        Ok(signal)
    }

    fn wait(&mut self) -> Result<i32, Stop> {
        let mut status = 0;
        // SAFETY: writes only the status.
        if unsafe { libc::waitpid(self.id, &mut status, 0) } == -1 {
            return Err(self.failure("waitpid", io::Error::last_os_error()));
        }
        if libc::WIFSTOPPED(status) {
            return Ok(libc::WSTOPSIG(status));
        }
        self.ended = true;
        let why = match libc::WIFEXITED(status) {
            true => format!("the process exited with code {}", libc::WEXITSTATUS(status)),
            false => format!("the process ended: {}", name_of(libc::WTERMSIG(status))),
        };
        Err(self.unless_late(Stop::Failed(why)))
    }

    /// # Safety
    ///
    /// `data` is what the `request` needs.
    unsafe fn ptrace(&self, request: u32, address: usize, data: *mut c_void) -> Result<(), Stop> {
        // SAFETY: passed on from the caller.
        match unsafe { libc::ptrace(request as _, self.id, address, data) } {
            -1 => Err(self.failure("ptrace", io::Error::last_os_error())),
            _ => Ok(()),
        }
    }

    fn memory(&self) -> &File {
        self.memory.as_ref().expect("`spawn` opens it")
    }

    fn failure(&self, what: &str, error: io::Error) -> Stop {
        self.unless_late(refused(what, error))
    }

    /// After the deadline, whatever fails does so because the child was killed.
    fn unless_late(&self, stop: Stop) -> Stop {
        match Instant::now() < self.deadline {
            true => stop,
            false => Stop::OutOfTime,
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Some((cancel, watchdog)) = self.watchdog.take() {
            drop(cancel);
            let _ = watchdog.join();
        }
        if !self.ended {
            // SAFETY: the id is still our child's, since it has not been waited for.
            unsafe {
                libc::kill(self.id, libc::SIGKILL);
                libc::waitpid(self.id, std::ptr::null_mut(), 0);
            }
        }
    }
}

/// Stops with the result in `rax` and `rcx`. If `rdx` is `FAILED`, those are the bytes of an error.
fn child(prepare: impl FnOnce() -> Result<[u64; 2], String>) -> ! {
    // SAFETY: these calls take no pointer, and `int3` only hands the registers to the parent.
    unsafe {
        libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
        // A signal from the terminal, such as a new size, must not pass for a crash.
        libc::setsid();
        // What the library prints must not pass for a verdict.
        libc::dup2(libc::STDERR_FILENO, libc::STDOUT_FILENO);
        if libc::ptrace(libc::PTRACE_TRACEME, 0, 0_usize, 0_usize) == -1 {
            let error = io::Error::last_os_error();
            eprintln!("error: this system does not allow ptrace: {error}");
            libc::_exit(2);
        }
        let result = prepare();
        let ([rax, rcx], rdx) = match &result {
            Ok(numbers) => (*numbers, READY),
            Err(why) => ([why.as_ptr() as u64, why.len() as u64], FAILED),
        };
        std::arch::asm!("int3", in("rax") rax, in("rcx") rcx, in("rdx") rdx);
        libc::_exit(2)
    }
}

/// For the child: loads a library, which runs its constructors, and gives the address of `symbol`.
pub fn load(library: &CString, symbol: &CString) -> Result<u64, String> {
    // SAFETY: the strings end in zeros. Whatever the library does happens to the child alone.
    unsafe {
        let handle = libc::dlopen(library.as_ptr(), libc::RTLD_NOW);
        let function = match handle.is_null() {
            true => handle,
            false => libc::dlsym(handle, symbol.as_ptr()),
        };
        match (function.is_null(), libc::dlerror()) {
            (false, _) => Ok(function as u64),
            (true, why) if why.is_null() => Err("the symbol has the address zero".into()),
            (true, why) => Err(CStr::from_ptr(why).to_string_lossy().into()),
        }
    }
}

/// For the child: maps so many bytes. They count as shared, which tells them from any global.
pub fn map(len: u64, executable: bool) -> Result<u64, String> {
    let access = libc::PROT_READ | libc::PROT_WRITE | if executable { libc::PROT_EXEC } else { 0 };
    let flags = libc::MAP_SHARED | libc::MAP_ANONYMOUS;
    // SAFETY: a new mapping, which replaces none.
    match unsafe { libc::mmap(std::ptr::null_mut(), len as usize, access, flags, -1, 0) } {
        libc::MAP_FAILED => Err(format!("mmap failed: {}", io::Error::last_os_error())),
        start => Ok(start as u64),
    }
}

pub fn name_of(signal: i32) -> String {
    match signal {
        libc::SIGSEGV => "a segmentation fault".into(),
        libc::SIGILL => "an illegal instruction".into(),
        libc::SIGFPE => "an arithmetic fault".into(),
        libc::SIGABRT => "an abort".into(),
        libc::SIGTRAP => "a trap".into(),
        other => format!("signal {other}"),
    }
}

fn refused(what: &str, error: io::Error) -> Stop {
    Stop::Failed(format!("{what} failed in the child process: {error}"))
}
