"""Builds, links and traces the check programs. The scripts that source environment.sh call this."""

import functools
import os
import re
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
OUT = Path(os.environ["CROSS_TARGET_DIR"])
M4, M0, AARCH64 = "thumbv7em-none-eabi", "thumbv6m-none-eabi", "aarch64-unknown-linux-gnu"
CORES = {M4: "Cortex-M4", M0: "Cortex-M0"}
BOARDS = {M4: "mps2-an386", M0: "microbit"}
PROFILES = ["opt-3", "opt-s", "opt-z"]
CORE_PROFILES = [*PROFILES, "opt-s-lto"]
WARNINGS = []


class Trace(NamedTuple):
    instructions: int
    code_hash: int
    data_hash: int
    stack: int


class Image(NamedTuple):
    path: Path
    flash: int
    static_ram: int
    symbols: list

    def panic_or_formatting(self):
        return [name for name in self.symbols if re.search("panic|unwind|fmt", name)]


def run(*command, **options):
    """Everything that the command prints. A failure ends the check."""
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options
    )
    if done.returncode != 0:
        sys.exit(f"{done.stdout[-6000:]}\nfailed: {' '.join(map(str, command))}")
    return done.stdout


def cargo(*arguments, **options):
    """Runs cargo. A warning counts as a fault."""
    output = run("cargo", arguments[0], "--quiet", "--locked", "--target-dir", OUT, *arguments[1:], **options)
    if re.search("^warning", output, re.MULTILINE):
        WARNINGS.append(f"cargo {' '.join(arguments)} warns:\n{output[:600]}")
    return output


def library(package, target, profile):
    """The package with all that it needs, as a static library for a Cortex-M core."""
    cargo("rustc", "-p", package, "--lib", "--crate-type=staticlib", "--target", target, "--profile", profile, cwd=HERE)
    return OUT / target / profile / f"lib{package}.a"


def link(archive, entry):
    """Links the symbol `entry` and exactly what it refers to."""
    path = archive.with_name(f"{archive.stem}-{entry}.elf")
    script = HERE / "board/link.x"
    run("arm-none-eabi-ld", "-T", script, "--gc-sections", f"--require-defined={entry}", "-e", entry, archive, "-o", path)
    text, data, bss = map(int, run("arm-none-eabi-size", path).splitlines()[1].split()[:3])
    symbols = run("arm-none-eabi-nm", "--defined-only", "--just-symbols", path).split()
    return Image(path, text, data + bss, symbols)


def program(package, binary, target, profile):
    """A Linux program."""
    cargo("build", "-p", package, "--bin", binary, "--target", target, "--profile", profile, cwd=HERE)
    return OUT / target / profile / binary


@functools.cache
def tracer():
    cargo("build", "-p", "tracer", "--release", cwd=HERE)
    return OUT / "release/libtracer.so"


def traces(package, target, profile):
    """Runs the package under QEMU, and returns the traces of its calls by label."""
    if target == AARCH64:
        qemu = ["qemu-aarch64", "-cpu", "cortex-a72", "-L", "/usr/aarch64-linux-gnu"]
        guest = [program(package, package, target, profile)]
    else:
        qemu = ["qemu-system-arm", "-M", BOARDS[target], "-nographic", "-monitor", "none", "-serial", "none"]
        guest = ["-semihosting", "-kernel", link(library(package, target, profile), "vectors").path]
    output = run(*qemu, "-plugin", tracer(), *guest, timeout=600)
    lines = [line.split("\t") for line in output.splitlines() if line.startswith(("trace\t", "call\t"))]
    if not lines or [line[0] for line in lines] != ["trace", "call"] * (len(lines) // 2):
        sys.exit(f"{output[-2000:]}\nthe tracer did not see every call")
    found = defaultdict(list)
    for trace, (_, label, stack) in zip(lines[::2], lines[1::2]):
        instructions, code_hash, data_hash, lowest_store = map(int, trace[1:])
        found[label].append(Trace(instructions, code_hash, data_hash, max(0, int(stack) - lowest_store)))
    return found


def each(check, jobs):
    """Runs `check(*job)` side by side, prints the faults that they return, and fails if there is one."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for found in pool.map(lambda job: check(*job), jobs) for fault in found] + WARNINGS[:1]
    if faults:
        sys.exit("\n".join(f"FAILED {fault}" for fault in faults))
