//! Follows one call, instruction by instruction.
//!
//! An instruction with a model needs nothing from the processor, so the child stays behind. It
//! catches up at the next instruction without one, such as a return, and must then agree.

use std::collections::hash_map::Entry;
use std::fmt;

use iced_x86::{
    CpuidFeature, Decoder, DecoderOptions, EncodingKind, FlowControl, Instruction, Mnemonic,
    Register,
};
use rustc_hash::FxHashMap;

use super::cpu::Cpu;
use super::library::Loaded;
use super::registers::{Registers, Snapshot};
use super::{models, public, result_register};
use crate::logic::word::{self, Word};
use crate::machine::{Stop, Trace};

const CALLEE_SAVED: [Register; 6] = {
    use Register::{R12, R13, R14, R15, RBP, RBX};
    [RBX, RBP, R12, R13, R14, R15]
};

/// See [`Machine::follow`](crate::machine::Machine::follow).
pub fn call(
    child: &mut Loaded,
    keys: &[u64],
    trace: &mut Trace<'_>,
    newest: &mut Extension,
) -> Result<Word, Stop> {
    let general = child.prepare_call(keys)?;
    let (mut registers, real) = (
        Registers::unset(trace.logic),
        Snapshot::take(&child.process, false)?,
    );
    for argument in [Register::RDI, Register::RSI, Register::RSP] {
        registers.set(argument, &real.get(argument));
    }
    let at_entry = registers.clone();

    let (mut address, mut child_at) = (general.rip, general.rip);
    let mut decoded = FxHashMap::default();
    trace.logic.address = address;
    while address != child.return_address() {
        trace.enter(address, registers.get(Register::RSP))?;
        let instruction = match decoded.entry(address) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let code = child.process.read_code(address)?;
                let instruction =
                    Decoder::with_ip(64, &code, address, DecoderOptions::NONE).decode();
                trace.memory.check_code(instruction.next_ip() - 1)?;
                *newest = Extension::of(&instruction).max(*newest);
                *new.insert(instruction)
            }
        };
        let mut cpu = Cpu {
            instruction: &instruction,
            registers: &mut registers,
            logic: trace.logic,
            memory: &mut trace.memory,
            process: &child.process,
            fs_base: general.fs_base,
            next: instruction.next_ip(),
        };
        let effects = match models::find(&instruction) {
            Some(model) => model.run(&mut cpu).map(|()| None),
            None => public::admit(&mut cpu).map(Some),
        };
        address = cpu.next;
        if let Some(effects) = effects? {
            execute(child, child_at, &instruction)?;
            let real = Snapshot::take(&child.process, effects.reach_vectors())?;
            effects.copy(&real, &mut registers, trace.logic);
            let strayed =
                instruction.flow_control() == FlowControl::Next && real.general.rip != address;
            if strayed || !registers.agree_with(&real) {
                let why = "leaves the processor in another state than the prover expects";
                return Err(Stop::Undecided(why.into()));
            }
            (address, child_at) = (real.general.rip, real.general.rip);
        }
    }

    let changed = |register: &&Register| registers.get(**register) != at_entry.get(**register);
    let popped = word::value(registers.get(Register::RSP)) == Some(general.rsp + 8);
    if let Some(register) = CALLEE_SAVED
        .iter()
        .find(changed)
        .or((!popped).then_some(&Register::RSP))
    {
        let name = format!("{register:?}").to_lowercase();
        return Err(Stop::Trespass(format!(
            "returns without the caller's {name}"
        )));
    }
    let bits = if child.job.median {
        child.job.keys.bits()
    } else {
        0
    };
    Ok(registers.get(result_register(child.job))[..bits].to_vec())
}

/// Runs the child from `child_at` until it has first passed `instruction`.
fn execute(child: &mut Loaded, child_at: u64, instruction: &Instruction) -> Result<(), Stop> {
    let (process, mut signal) = (&mut child.process, libc::SIGTRAP);
    if child_at != instruction.ip() {
        signal = process.resume_until(instruction.ip())?;
    }
    if signal == libc::SIGTRAP {
        signal = match instruction.mnemonic() {
            // A hypervisor runs this one, and a single step may then go too far.
            Mnemonic::Cpuid => process.resume_until(instruction.next_ip())?,
            _ => process.step()?,
        };
    }
    match signal {
        libc::SIGTRAP => Ok(()),
        _ => Err(child.crash(signal)),
    }
}

/// The generations of vector instructions, by their encodings.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extension {
    Scalar,
    Sse,
    Avx,
    Avx2,
    Avx512,
}

impl Extension {
    fn of(instruction: &Instruction) -> Self {
        let mut registers = (0..instruction.op_count()).map(|n| instruction.op_register(n));
        match instruction.encoding() {
            _ if !registers.any(Register::is_vector_register) => Self::Scalar,
            EncodingKind::Legacy => Self::Sse,
            EncodingKind::EVEX => Self::Avx512,
            _ if instruction.cpuid_features().contains(&CpuidFeature::AVX2) => Self::Avx2,
            _ => Self::Avx,
        }
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Scalar => "scalar x86-64",
            Self::Sse => "x86-64 with SSE",
            Self::Avx => "x86-64 with AVX",
            Self::Avx2 => "x86-64 with AVX2",
            Self::Avx512 => "x86-64 with AVX-512",
        })
    }
}
