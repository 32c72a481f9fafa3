//! Cortex-M0 and Cortex-M4: a function of a linked program, run by QEMU.
//!
//! Every instruction is modelled, and after each one the bits that do not depend on a key are
//! compared with QEMU's.

mod caller;
mod cpu;
mod decode;
mod image;
mod models;
mod qemu;
#[cfg(test)]
mod tests;

use std::collections::hash_map::Entry;
use std::time::Instant;

use rustc_hash::FxHashMap;

use crate::elf::Subject;
use crate::job::Job;
use crate::logic::word::{self, Word};
use crate::logic::{Logic, ONE};
use crate::machine::{Machine, Stop, Trace};
use crate::memory::Layout;
use cpu::{Registers, State};
use decode::{Decoder, Instruction, LR, PC, S0, SP};
use image::Image;
use qemu::Qemu;

pub struct CortexM {
    image: Image,
    offset: usize,
    decoder: Decoder,
    decoded: FxHashMap<u32, Instruction>,
    started: Option<(Job, Layout, Instant)>,
    /// QEMU is slow to start, so it is kept from length to length, for as long as calls end well.
    plain: Option<Qemu>,
    /// Another for the calls that are followed. Those that end well have changed nothing.
    logging: Option<Qemu>,
}

const STARTED: &str = "`start` comes first";

impl CortexM {
    pub fn open(subject: Subject<'_>, file: &object::File<'_>) -> Result<Self, String> {
        Ok(Self {
            image: Image::open(subject, file)?,
            offset: subject.offset,
            decoder: Decoder::new(),
            decoded: FxHashMap::default(),
            started: None,
            plain: None,
            logging: None,
        })
    }

    /// Follows a call that has begun. Gives the registers on its return.
    fn follow_log(&mut self, qemu: &mut Qemu, trace: &mut Trace<'_>) -> Result<Registers, Stop> {
        let mut before = caller::entered(qemu, &self.image)?;
        let mut at_entry = Registers::unset(trace.logic);
        for register in [0, 1, SP, LR] {
            at_entry.set_number(register, before.words[register]);
        }
        let mut state = State {
            registers: at_entry.clone(),
            otherwise: None,
        };
        while before.words[PC] != self.image.room.start + caller::RETURN {
            let address = before.words[PC];
            trace.enter(address.into(), &state.registers.words[SP])?;
            let after = qemu.snapshot()?;
            if after == before {
                // QEMU has put the instruction off, or it branches to itself until the deadline.
                continue;
            }
            if after.words[PC] == self.image.room.start + caller::FAULT {
                return Err(self.crash(Some(address)));
            }
            let instruction = match self.decoded.entry(address) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let code = self.image.flash_from(address);
                    new.insert(
                        self.decoder
                            .decode(code, address)
                            .ok_or_else(cpu::unknown)?,
                    )
                }
            };
            state.step(instruction, [&before, &after], &self.image, trace)?;
            before = after;
        }

        let mut preserved = (4..=11).chain([SP]).chain(S0 + 16..S0 + 32);
        match preserved.find(|&r| state.registers.words[r] != at_entry.words[r]) {
            None => Ok(state.registers),
            Some(changed) => {
                let name = match changed {
                    SP => "sp".into(),
                    ..S0 => format!("r{changed}"),
                    _ => format!("s{}", changed - S0),
                };
                Err(Stop::Trespass(format!(
                    "returns without the caller's {name}"
                )))
            }
        }
    }

    fn returned_key(
        &self,
        job: Job,
        registers: &Registers,
        logic: &mut Logic,
    ) -> Result<Word, Stop> {
        let in_floats = self.image.hard_float && job.keys.is_float();
        let first = if in_floats { S0 } else { 0 };
        let whole = &registers.words[first..].as_flattened()[..job.keys.bits().max(32)];
        let key = &whole[..job.keys.bits()];
        // The caller may use the whole register.
        let extended = word::resized(key, whole.len(), !job.keys.is_unsigned());
        match logic.equal(whole, &extended) {
            ONE => Ok(key.to_vec()),
            _ => Err(Stop::Undecided(
                "returns a key that may not be extended to 32 bits".into(),
            )),
        }
    }

    fn crash(&self, address: Option<u32>) -> Stop {
        let at = address.map(|address| format!(" at {}", self.describe(address.into())));
        let (core, at) = (self.image.board.core, at.unwrap_or_default());
        Stop::Failed(format!("the function crashed: the {core} took a fault{at}"))
    }
}

impl Machine for CortexM {
    fn start(&mut self, job: Job, deadline: Instant) -> Result<Layout, Stop> {
        let layout = caller::layout(&self.image, job, self.offset)?;
        self.started = Some((job, layout.clone(), deadline));
        Ok(layout)
    }

    fn run(&mut self, keys: &[u64]) -> Result<Vec<u64>, Stop> {
        let &(job, ref layout, deadline) = self.started.as_ref().expect(STARTED);
        let mut qemu = match self.plain.take() {
            Some(qemu) => qemu,
            None => {
                let mut qemu = caller::load(&self.image, deadline)?;
                // Nothing has set the globals up, so a run that uses one shows nothing.
                for global in &self.image.globals {
                    qemu.watch(global)?;
                }
                qemu
            }
        };
        qemu.set_deadline(deadline);
        caller::begin(&mut qemu, &self.image, (job, layout), keys)?;
        let returned =
            caller::finish(&mut qemu, &self.image)?.map_err(|address| self.crash(address))?;
        let bytes = match job.median {
            true => job.pack(&[returned]),
            false => qemu.read(layout.array.start as u32, job.array_bytes())?,
        };
        self.plain = Some(qemu);
        Ok(job.unpack(&bytes))
    }

    fn follow(&mut self, keys: &[u64], trace: &mut Trace<'_>) -> Result<Word, Stop> {
        let &(job, ref layout, deadline) = self.started.as_ref().expect(STARTED);
        let mut qemu = match self.logging.take() {
            Some(qemu) => qemu,
            None => {
                let mut qemu = caller::load(&self.image, deadline)?;
                qemu.log_instructions()?;
                qemu
            }
        };
        qemu.set_deadline(deadline);
        caller::begin(&mut qemu, &self.image, (job, layout), keys)?;
        let registers = self.follow_log(&mut qemu, trace)?;
        caller::finish(&mut qemu, &self.image)?.map_err(|address| self.crash(address))?;
        self.logging = Some(qemu);

        match job.median {
            true => self.returned_key(job, &registers, trace.logic),
            false => Ok(Word::new()),
        }
    }

    fn describe(&self, address: u64) -> String {
        let (image, address) = (&self.image, address as u32);
        match self.decoder.disassemble(image.flash_from(address), address) {
            Some((text, _)) => format!("{}: {text}", image.place(address)),
            None => image.place(address),
        }
    }

    fn instruction_sets(&self) -> String {
        format!("Thumb code on QEMU's {}", self.image.board.core)
    }
}
