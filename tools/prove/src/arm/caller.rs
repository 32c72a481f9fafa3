//! The few instructions in RAM that call the function, and catch its faults.

use std::time::Instant;

use super::decode::{PC, SP};
use super::image::{Image, PAGE};
use super::qemu::{Qemu, Snapshot};
use crate::job::Job;
use crate::machine::Stop;
use crate::memory::Layout;

// These count from the start of the image's room, where the table of exception vectors lies.
const START: u32 = 0x40;
pub const RETURN: u32 = START + 0x12;
const END: u32 = RETURN + 4;
pub const FAULT: u32 = END + 2;
const ARGUMENTS: u32 = START + 0x40;

const LEAST_STACK: u32 = 8 * PAGE;

fn code(hard_float: bool) -> impl Iterator<Item = u16> {
    const NOP: u16 = 0x46C0;
    let call = [
        0xA70F, // adr r7, ARGUMENTS
        0xCF0F, // ldm r7!, {r0-r3}
        0x6001, // str r1, [r0]
        0x6013, // str r3, [r2]
        0xF3BF, 0x8F6F, // isb
        0xCF0F, // ldm r7!, {r0-r3}
        0x4695, // mov sp, r2
        0x4798, // blx r3
    ];
    // vmov r0, r1, d0
    let fetch_result = if hard_float {
        [0xEC51, 0x0B10]
    } else {
        [NOP; 2]
    };
    // Each breakpoint comes after an instruction, which shows in the log how the call has ended.
    let stops = [NOP; 3];
    call.into_iter().chain(fetch_result).chain(stops)
}

/// The array, then the stack, with room around each so that a stray store is named.
pub fn layout(image: &Image, job: Job, offset: usize) -> Result<Layout, Stop> {
    let array = u64::from(image.room.start + 2 * PAGE) + (offset * job.keys.bytes()) as u64;
    let array = array..array + job.array_bytes() as u64;
    let stack = array.end + u64::from(PAGE)..u64::from(image.room.end - PAGE);
    if stack.start + u64::from(LEAST_STACK) > stack.end {
        let why = "the array and the program's globals do not fit the RAM of QEMU's board; \
                   link the program at address 0";
        return Err(Stop::Failed(why.into()));
    }
    let range =
        |(start, bytes): &(u32, Vec<u8>)| u64::from(*start)..u64::from(*start) + bytes.len() as u64;
    Ok(Layout {
        array,
        stack,
        constants: image.flash.iter().map(range).collect(),
        ..Layout::default()
    })
}

pub fn load(image: &Image, deadline: Instant) -> Result<Qemu, Stop> {
    let mut qemu = Qemu::start(image.board, deadline)?;
    for (address, bytes) in &image.flash {
        qemu.write(*address, bytes)?;
    }
    let room = image.room.start;
    qemu.write(room, &[((room + FAULT) | 1).to_le_bytes(); 16].concat())?;
    qemu.break_at(room + END)?;
    qemu.break_at(room + FAULT + 2)?;
    Ok(qemu)
}

/// Starts a call, which runs until it returns or faults.
pub fn begin(
    qemu: &mut Qemu,
    image: &Image,
    (job, layout): (Job, &Layout),
    keys: &[u64],
) -> Result<(), Stop> {
    const VECTOR_TABLE_OFFSET: u32 = 0xE000_ED08;
    const COPROCESSOR_ACCESS: u32 = 0xE000_ED88;
    let room = image.room.start;
    let set_up = [VECTOR_TABLE_OFFSET, room, COPROCESSOR_ACCESS, 0xF << 20];
    let (array, stack) = (layout.array.start as u32, layout.stack.end as u32);
    let arguments = [set_up, [array, job.len as u32, stack, image.entry]];

    let code = code(image.hard_float && job.median && job.keys.is_float());
    let mut bytes: Vec<_> = code.flat_map(u16::to_le_bytes).collect();
    bytes.resize((ARGUMENTS - START) as usize, 0);
    bytes.extend(
        arguments
            .as_flattened()
            .iter()
            .flat_map(|n| n.to_le_bytes()),
    );
    qemu.write(room + START, &bytes)?;
    qemu.write(array, &job.pack(keys))?;
    qemu.resume(room + START)
}

/// The core on entry to the function, from the log.
pub fn entered(qemu: &mut Qemu, image: &Image) -> Result<Snapshot, Stop> {
    loop {
        let snapshot = qemu.snapshot()?;
        match snapshot.words[PC] {
            address if address == image.entry - 1 => return Ok(snapshot),
            address if (START..FAULT).contains(&address.wrapping_sub(image.room.start)) => {}
            _ => return Err(Stop::Failed("QEMU did not reach the function".into())),
        }
    }
}

/// Waits for the call to end. Gives the bits of what it returns, or the address at which it faults.
pub fn finish(qemu: &mut Qemu, image: &Image) -> Result<Result<u64, Option<u32>>, Stop> {
    if qemu.reply()?.contains("watch:") {
        return Err(Stop::Undecided("it uses a writable global".into()));
    }
    let words = qemu.registers()?;
    if words[PC] == image.room.start + END {
        return Ok(Ok(u64::from(words[1]) << 32 | u64::from(words[0])));
    }
    // The core has saved the address on the stack, if there still is one.
    let saved = qemu.read(words[SP].wrapping_add(24), 4).ok();
    Ok(Err(saved
        .and_then(|bytes| bytes.try_into().ok())
        .map(u32::from_le_bytes)))
}
