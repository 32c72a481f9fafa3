//! Start-up and semihosting, with no dependency to build once per target and profile.

use core::arch::{asm, global_asm};
use core::fmt::{self, Arguments, Write};

// The initial stack pointer, then the reset, NMI and hard fault handlers.
global_asm!(
    ".section .vectors, \"a\"",
    ".global vectors",
    "vectors: .word 0x20004000, {reset}, {fault}, {fault}",
    reset = sym reset,
    fault = sym fault,
);

const WRITE_CHARACTER: usize = 0x03;
const EXIT: usize = 0x18;
const SUCCESS: usize = 0x20026;
const FAILURE: usize = 0x20023;

fn semihost(operation: usize, argument: usize) {
    // SAFETY: the two operations in use write no memory.
    unsafe { asm!("bkpt 0xab", inout("r0") operation => _, in("r1") argument) };
}

extern "C" fn reset() {
    unsafe extern "Rust" {
        safe fn run_on_board();
    }
    run_on_board();
    semihost(EXIT, SUCCESS);
}

extern "C" fn fault() {
    panic!("hard fault");
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    print(format_args!("{info}\n"));
    loop {
        semihost(EXIT, FAILURE);
    }
}

pub(crate) fn print(text: Arguments) {
    struct Console;
    impl Write for Console {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for byte in text.as_bytes() {
                semihost(
                    WRITE_CHARACTER,
                    core::ptr::from_ref(byte).expose_provenance(),
                );
            }
            Ok(())
        }
    }
    let _ = Console.write_fmt(text);
}
