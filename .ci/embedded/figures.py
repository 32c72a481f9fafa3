"""Prints the costs on the given targets and checks their limits. `--write` puts them in the docs."""

import re
import sys
from pathlib import Path
from statistics import mean

import cross

PAGE = Path("docs/embedded.md")
LENGTHS = [5, 9, 16, 32, 64]
KEYS = ["u8", "i16", "u32", "i32", "f32", "u64", "i64", "f64"]
TITLES = {"opt-3": "Flash", "opt-z": 'Flash at "z"'}


def table(header, rows):
    def line(cells):
        return "| " + " | ".join(f"{cell:,}" if isinstance(cell, int) else cell for cell in cells) + " |\n"

    return line(header) + line(["---"] + ["---:"] * (len(header) - 1)) + "".join(map(line, rows))


def cortex_m(target):
    traces = cross.traces("figures", target, "opt-3")
    archives = {profile: cross.library("figures", target, profile) for profile in TITLES}

    def instructions(call, length, order="random"):
        return round(mean(trace.instructions for trace in traces[f"{call}_{length} {order}"]))

    def flash(call, length, profile="opt-3"):
        return cross.link(archives[profile], f"{call}_{length}").flash

    def stack(call, length):
        return max(t.stack for order in orders for t in traces[f"{call}_{length} {order}"])

    def row(title, figure, call, *more):
        return [title, *(figure(call, length, *more) for length in LENGTHS)]

    ours, peer, orders = ["sort", "sort_slice", "median"], "sort_unstable", ["sorted", "random", "reversed"]
    rows = [row(f"Instructions, `{call}`", instructions, call) for call in ours]
    rows += [row(f"Instructions, `{peer}`, {order}", instructions, peer, order) for order in orders]
    for profile, title in TITLES.items():
        rows += [row(f"{title}, `{call}`", flash, call, profile) for call in ["sort", "median", peer]]
    rows += [row(f"Stack, `{call}`", stack, call) for call in [*ours, peer]]

    compact = {profile: [flash("compact", key, profile) for key in KEYS] for profile in archives}
    compact_rows = [[TITLES[profile], *sizes] for profile, sizes in compact.items()]

    limits = [(f"bytes of sort_slice at {profile}", max(sizes), 256) for profile, sizes in compact.items()]
    limits.append(("instructions for 16 keys", instructions("sort", 16), 420 if target == cross.M4 else 811))
    if target == cross.M4:
        limits.append(("bytes for 16 keys", flash("sort", 16), 1200))
    faults = [f"{figure} {what}, above {limit}" for what, figure, limit in limits if figure > limit]
    tables = table(["`u32` keys", *LENGTHS], rows), table(["`sort_slice`", *(f"`{key}`" for key in KEYS)], compact_rows)
    return "\n".join(tables), faults


def aarch64(target):
    counts = {tuple(label.split()): trace.instructions for label, [trace] in cross.traces("figures", target, "opt-3").items()}
    calls = list(dict.fromkeys(label[:2] for label in counts))
    lengths = list(dict.fromkeys(label[2] for label in counts))
    rows, faults = [], []
    for call, key in calls:
        pairs = [(counts[call, key, length, "picked"], counts[call, key, length, "scalar"]) for length in lengths]
        rows.append([f"`{call}`, `{key}`", *(f"{picked:,} / {scalar:,}" for picked, scalar in pairs)])
        faults += [
            f"{call} of {length} {key} takes {picked} instructions, and {scalar} on the scalar back end"
            for length, (picked, scalar) in zip(lengths, pairs)
            if picked > scalar
        ]
    return table(["Keys", *lengths], rows), faults


def check(target):
    tables[target], faults = aarch64(target) if target == cross.AARCH64 else cortex_m(target)
    print(f"{target}\n{tables[target]}", flush=True)
    return [f"{target}: {fault}" for fault in faults]


tables = {}
cross.tracer()
cross.each(check, [(target,) for target in sys.argv[1:] if target != "--write"])
if "--write" in sys.argv:
    page = PAGE.read_text()
    for target, text in tables.items():
        page, found = re.subn(rf"(<!-- {target} -->\n\n)(\n?\|.*\n)+", lambda match: match[1] + text, page)
        if found != 1:
            sys.exit(f"{PAGE} has no table marked {target}")
    PAGE.write_text(page)
