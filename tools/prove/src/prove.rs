//! The proof of one job: follow the function, find its network, and verify that.

use std::time::{Duration, Instant};

use sortwire::{AnyNetwork, Direction, Property, Verifier};

use crate::globals::Globals;
use crate::job::Job;
use crate::logic::word::{self, Word};
use crate::logic::{A, B, Bit, Logic, Wire, ZERO};
use crate::machine::{Machine, Stop, Trace};
use crate::memory::{Layout, Memory};
use crate::network;
use crate::refute::{self, Counterexample, Hints};

pub enum Verdict {
    Proved(Proof),
    Refuted(Counterexample),
    /// With the instruction that it concerns.
    Stopped(Stop, Option<String>),
}

pub struct Proof {
    /// It works on ordinals, so it is ascending even if the job is not.
    pub network: AnyNetwork,
    /// Those of the first call.
    pub globals: Globals,
}

/// Why there is no proof, with what may help to find a wrong output.
struct Gap {
    stop: Stop,
    address: Option<u64>,
    hints: Hints,
}

impl Gap {
    fn new(stop: Stop, address: Option<u64>) -> Self {
        let hints = Hints::default();
        Self {
            stop,
            address,
            hints,
        }
    }

    fn undecided(why: &str, address: Option<u64>) -> Self {
        Self::new(Stop::Undecided(why.into()), address)
    }
}

/// `logic` is for the width of the job's keys. It keeps what it has learnt for the next job.
pub fn prove(machine: &mut dyn Machine, logic: &mut Logic, job: Job, limit: Duration) -> Verdict {
    let deadline = Instant::now() + limit;
    let gap = match prove_every_call(machine, logic, job, deadline) {
        Ok(proof) => {
            return match refute::spot_check(machine, logic, job) {
                Ok(None) => Verdict::Proved(proof),
                Ok(Some(wrong)) => Verdict::Refuted(wrong),
                Err(stop) => Verdict::Stopped(stop, None),
            };
        }
        Err(gap) => gap,
    };
    if matches!(gap.stop, Stop::Failed(_) | Stop::OutOfTime) {
        return Verdict::Stopped(gap.stop, None);
    }
    let instruction = gap.address.map(|address| machine.describe(address));
    if let Stop::Undecided(_) = gap.stop {
        match refute::search(machine, logic, job, deadline, &gap.hints) {
            Ok(Some(wrong)) => return Verdict::Refuted(wrong),
            Err(crash @ Stop::Failed(_)) => return Verdict::Stopped(crash, None),
            _ => {}
        }
    }
    // A store to nowhere is a crash, and `abort` or a panic first writes to another library's data.
    if let (Stop::Trespass(what), Some(at)) = (&gap.stop, &instruction) {
        let started = machine.start(job, deadline);
        if let Err(Stop::Failed(why)) =
            started.and_then(|_| refute::spot_check(machine, logic, job))
        {
            let why = format!("{why}\nOn the way, this instruction {what}\n{at}");
            return Verdict::Stopped(Stop::Failed(why), None);
        }
    }
    Verdict::Stopped(gap.stop, instruction)
}

/// A call that writes no global leaves the next call as it found things, and so stands for all
/// later ones. If the first call writes one, as processor detection does, the second is proved too.
fn prove_every_call(
    machine: &mut dyn Machine,
    logic: &mut Logic,
    job: Job,
    deadline: Instant,
) -> Result<Proof, Gap> {
    let started = machine.start(job, deadline);
    let layout = started.map_err(|stop| Gap::new(stop, None))?;
    let mut call = |first| follow(machine, logic, job, (layout.clone(), first), deadline);
    let (mut network, first) = call(true)?;
    verify(&network, job, deadline)?;
    let mut globals = first.globals;
    if !globals.written.is_empty() {
        let (later_network, later) = call(false)?;
        if later_network != network {
            verify(&later_network, job, deadline)?;
        }
        network = later_network;
        globals.are_read |= later.globals.are_read;
    }
    Ok(Proof { network, globals })
}

/// Follows one call. Gives the network whose lines `job.ranks()` hold its results, bit for bit.
fn follow(
    machine: &mut dyn Machine,
    logic: &mut Logic,
    job: Job,
    (layout, first_call): (Layout, bool),
    deadline: Instant,
) -> Result<(AnyNetwork, Memory), Gap> {
    logic.restart(job.len);
    let key_on = |wire| job.key(logic, &logic.bits_of(wire));
    let array: Word = (0..job.len as Wire).flat_map(key_on).collect();
    // Any keys will do, since nothing that steers the run may depend on them.
    let keys = job.keys(logic, &refute::shuffled(job, 0));
    let mut trace = Trace {
        logic,
        memory: Memory::new(layout, &array, first_call),
        deadline,
    };
    let followed = machine.follow(&keys, &mut trace);
    let Trace { logic, memory, .. } = trace;
    let returned = followed.map_err(|stop| Gap::new(stop, Some(logic.address)))?;

    let results = match job.median {
        true => vec![(returned, Some(logic.address))],
        false => keys_in_array(logic, job, &memory),
    };
    let wires = results.iter().map(|(key, at)| wire(logic, job, key, *at));
    let wires = wires.collect::<Result<Vec<_>, _>>()?;
    match network::extract(job.len, logic.comparators(), &wires) {
        Some((network, lines)) if lines.iter().copied().eq(job.ranks()) => Ok((network, memory)),
        Some(_) => Err(Gap::undecided(
            "its network moves keys that are in order",
            None,
        )),
        None => Err(Gap::undecided(
            "it uses a key twice, as no network does",
            None,
        )),
    }
}

/// Each key, with the instruction that last wrote to it.
fn keys_in_array(logic: &mut Logic, job: Job, memory: &Memory) -> Vec<(Word, Option<u64>)> {
    let bytes: Vec<_> = memory.array().collect();
    let key = |bytes: &[(Option<[Bit; 8]>, Option<u64>)]| {
        let bits = bytes.iter().flat_map(|(byte, _)| match byte {
            Some(bits) => bits.to_vec(),
            None => logic.unset_word(8),
        });
        (bits.collect(), bytes.iter().find_map(|&(_, writer)| writer))
    };
    bytes.chunks(job.keys.bytes()).map(key).collect()
}

/// The wire whose key is `result`, in every bit and for every input.
fn wire(logic: &mut Logic, job: Job, result: &[Bit], writer: Option<u64>) -> Result<Wire, Gap> {
    let mut wrong = result.to_vec();
    if let Some(wire) = logic.wire_of(word::sign(result)) {
        let key = job.key(logic, &logic.bits_of(wire));
        let mut differences = logic.bitwise(A ^ B, result, &key).into_iter();
        wrong.retain(|_| differences.next() != Some(ZERO));
        if wrong.is_empty() {
            return Ok(wire);
        }
    }
    let mut gap = match wrong.iter().find_map(|&bit| logic.lost_at(bit)) {
        Some(address) => Gap::undecided("reads a mix of keys that is no comparator", Some(address)),
        None => Gap::undecided("delivers what is not known to be a key", writer),
    };
    gap.hints.pairs = wrong.iter().flat_map(|&bit| logic.suspects(bit)).collect();
    Err(gap)
}

fn verify(network: &AnyNetwork, job: Job, deadline: Instant) -> Result<(), Gap> {
    let property = match job.median {
        true => Property::SelectsRanks(job.ranks()),
        false => Property::Sorts(Direction::Ascending),
    };
    let verdict = Verifier::new()
        .time_limit(deadline.saturating_duration_since(Instant::now()))
        .verify(network, property)
        .expect("the ranks are lines");
    match verdict {
        sortwire::Verdict::Holds => Ok(()),
        sortwire::Verdict::Refuted(example) => {
            let mut gap = Gap::undecided("its network is wrong, yet no run confirms that", None);
            gap.hints.zeros_and_ones = Some(example.input().to_vec());
            Err(gap)
        }
        other => Err(Gap::undecided(&format!("its network is {other}"), None)),
    }
}
