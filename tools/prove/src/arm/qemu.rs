//! QEMU as a child process. GDB's remote protocol runs over its standard input and output, and its
//! standard error carries the registers before each instruction, which is far faster than stepping.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::ops::Range;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::image::Board;
use crate::machine::Stop;

const PROGRAM: &str = "qemu-system-arm";
/// In hexadecimal, this fits a packet.
const BYTES_IN_A_PACKET: usize = 1024;

/// The core between two instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    pub words: [u32; 16],
    pub status: u32,
}

pub struct Qemu {
    child: Child,
    replies: BufReader<Stream>,
    log: BufReader<Stream>,
}

impl Qemu {
    /// The core stands still until it is [resumed](Self::resume). The board reaches nothing outside.
    pub fn start(board: &Board, deadline: Instant) -> Result<Self, Stop> {
        let mut command = Command::new(PROGRAM);
        command.args(board.options);
        command.args("-nodefaults -display none -nic none -S -gdb stdio -D /dev/stderr".split(' '));
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(target_os = "linux")]
        end_with_parent(&mut command);
        let mut child = command.spawn().map_err(|error| {
            let help = "Cortex-M code runs under QEMU, so that must be on the PATH";
            Stop::Failed(format!("cannot start {PROGRAM}: {error}; {help}"))
        })?;
        Ok(Self {
            replies: Stream::of(child.stdout.take().expect("a pipe"), deadline),
            log: Stream::of(child.stderr.take().expect("a pipe"), deadline),
            child,
        })
    }

    pub fn set_deadline(&mut self, deadline: Instant) {
        self.replies.get_mut().deadline = deadline;
        self.log.get_mut().deadline = deadline;
    }

    /// From now on, each instruction leaves a [`snapshot`](Self::snapshot) that must be read.
    pub fn log_instructions(&mut self) -> Result<(), Stop> {
        // The first two are one command, before and after QEMU 8.1.
        for command in ["singlestep on", "one-insn-per-tb on", "log cpu,nochain"] {
            let mut reply = self.ask(&format!("qRcmd,{}", hex(command.as_bytes())))?;
            while reply != "OK" {
                reply = self.reply()?;
            }
        }
        Ok(())
    }

    pub fn snapshot(&mut self) -> Result<Snapshot, Stop> {
        let (mut snapshot, mut line, mut remarks) =
            (Snapshot::default(), String::new(), String::new());
        loop {
            line.clear();
            match self.log.read_line(&mut line) {
                Ok(1..) => {}
                ending => return Err(ended(ending.err(), &remarks)),
            }
            for field in line.split_ascii_whitespace() {
                let (name, digits) = field.split_once('=').unwrap_or((field, ""));
                let register = name.strip_prefix('R').and_then(|n| n.parse::<usize>().ok());
                match (register, u32::from_str_radix(digits, 16)) {
                    (Some(register @ ..16), Ok(value)) => snapshot.words[register] = value,
                    (_, Ok(status)) if name == "XPSR" => {
                        return Ok(Snapshot { status, ..snapshot });
                    }
                    _ => {
                        remarks += &line;
                        break;
                    }
                }
            }
        }
    }

    pub fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Stop> {
        let addresses = (address..).step_by(BYTES_IN_A_PACKET);
        for (at, chunk) in addresses.zip(bytes.chunks(BYTES_IN_A_PACKET)) {
            self.order(&format!("M{at:x},{:x}:{}", chunk.len(), hex(chunk)))?;
        }
        Ok(())
    }

    pub fn read(&mut self, address: u32, len: usize) -> Result<Vec<u8>, Stop> {
        let mut bytes = Vec::new();
        while bytes.len() < len {
            let (at, count) = (address as usize + bytes.len(), len - bytes.len());
            let count = count.min(BYTES_IN_A_PACKET);
            bytes.extend(self.fetch(&format!("m{at:x},{count:x}"), count)?);
        }
        Ok(bytes)
    }

    pub fn registers(&mut self) -> Result<[u32; 16], Stop> {
        let bytes = self.fetch("g", 64)?;
        Ok(std::array::from_fn(|n| {
            u32::from_le_bytes(bytes.as_chunks().0[n])
        }))
    }

    pub fn break_at(&mut self, address: u32) -> Result<(), Stop> {
        self.order(&format!("Z0,{address:x},2"))
    }

    /// The core stops when it reads or writes there, and the reply then holds `watch:`.
    pub fn watch(&mut self, Range { start, end }: &Range<u64>) -> Result<(), Stop> {
        self.order(&format!("Z4,{start:x},{:x}", end - start))
    }

    /// Lets the core run Thumb code from `address`. The next [`reply`](Self::reply) comes when it
    /// has stopped.
    pub fn resume(&mut self, address: u32) -> Result<(), Stop> {
        self.send(&format!("c{:x}", address | 1))
    }

    /// Sends a packet that is answered with `OK`.
    pub fn order(&mut self, packet: &str) -> Result<(), Stop> {
        match &*self.ask(packet)? {
            "OK" => Ok(()),
            other => Err(refused(packet, other)),
        }
    }

    /// Sends a packet that is answered with at least `len` bytes, and gives those.
    pub fn fetch(&mut self, packet: &str, len: usize) -> Result<Vec<u8>, Stop> {
        let reply = self.ask(packet)?;
        let byte = |index: usize| u8::from_str_radix(reply.get(2 * index..2 * index + 2)?, 16).ok();
        let bytes = (0..len).map(byte).collect::<Option<_>>();
        bytes
            .filter(|_| reply.len() & 1 == 0)
            .ok_or_else(|| refused(packet, &reply))
    }

    pub fn ask(&mut self, packet: &str) -> Result<String, Stop> {
        self.send(packet)?;
        self.reply()
    }

    pub fn reply(&mut self) -> Result<String, Stop> {
        let mut packet = Vec::new();
        let read = self.replies.skip_until(b'$');
        let read = read.and_then(|_| self.replies.read_until(b'#', &mut packet));
        let read = read.and_then(|_| self.replies.read_exact(&mut [0; 2]));
        read.map_err(|error| self.failure(error))?;
        packet.pop();
        Ok(String::from_utf8_lossy(&packet).into())
    }

    fn send(&mut self, packet: &str) -> Result<(), Stop> {
        let sum = packet.bytes().fold(0, u8::wrapping_add);
        let input = self.child.stdin.as_mut().expect("a pipe");
        // The plus acknowledges the last reply.
        let written = input.write_all(format!("+${packet}#{sum:02x}").as_bytes());
        written.map_err(|error| self.failure(error))
    }

    fn failure(&mut self, error: io::Error) -> Stop {
        let mut remarks = String::new();
        if error.kind() != ErrorKind::TimedOut {
            self.set_deadline(Instant::now() + Duration::from_secs(1));
            let _ = self.log.read_to_string(&mut remarks);
        }
        ended(Some(error), &remarks)
    }
}

impl Drop for Qemu {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// QEMU does not notice when its standard input closes.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn end_with_parent(command: &mut Command) {
    // SAFETY: between `fork` and `exec` this makes one system call, which takes no pointer.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
}

/// `remarks` are what QEMU has printed.
fn ended(error: Option<io::Error>, remarks: &str) -> Stop {
    if error.is_some_and(|error| error.kind() == ErrorKind::TimedOut) {
        return Stop::OutOfTime;
    }
    let mut lines = remarks.lines();
    let cause = lines.find(|line| !line.is_empty() && !line.contains("warning:"));
    Stop::Failed(format!(
        "{PROGRAM} ended: {}",
        cause.unwrap_or("it gave no reason")
    ))
}

fn refused(packet: &str, reply: &str) -> Stop {
    Stop::Failed(format!(
        "{PROGRAM} answered `{reply:.20}` to `{packet:.20}`"
    ))
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A pipe that is read by a thread, so that waiting for it can end at a deadline.
struct Stream {
    chunks: Receiver<Vec<u8>>,
    unread: VecDeque<u8>,
    deadline: Instant,
}

impl Stream {
    fn of(mut pipe: impl Read + Send + 'static, deadline: Instant) -> BufReader<Self> {
        let (sender, chunks) = mpsc::sync_channel(64);
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(len @ 1..) = pipe.read(&mut buffer)
                && sender.send(buffer[..len].to_vec()).is_ok()
            {}
        });
        BufReader::new(Self {
            chunks,
            unread: VecDeque::new(),
            deadline,
        })
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            let left = self.deadline.checked_duration_since(Instant::now());
            match self.chunks.recv_timeout(left.ok_or(ErrorKind::TimedOut)?) {
                Ok(chunk) => self.unread = chunk.into(),
                Err(RecvTimeoutError::Timeout) => return Err(ErrorKind::TimedOut.into()),
                Err(RecvTimeoutError::Disconnected) => {}
            }
        }
        self.unread.read(buffer)
    }
}
