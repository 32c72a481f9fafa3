"""Checks under QEMU that each case has one trace of code and data addresses, whatever the keys."""

import sys

import cross

CONTROLS = {"control branch": "code_hash", "control address": "data_hash"}
PROFILES = {cross.M4: cross.CORE_PROFILES, cross.M0: cross.CORE_PROFILES, cross.AARCH64: ["opt-3"]}


def check(target, profile):
    traces, where = cross.traces("cases", target, profile), f"{cross.CORES.get(target, 'aarch64')} {profile}"
    faults = [
        f"{where}: missed the {label}"
        for label, field in CONTROLS.items()
        if len({getattr(trace, field) for trace in traces.pop(label)}) < 2
    ]
    faults += [f"{where}: {label} depends on the keys" for label, found in traces.items() if len(set(found)) > 1]
    inputs = min(map(len, traces.values()))
    print(f"{where}: {len(traces)} cases on {inputs} inputs each, {len(faults)} faults", flush=True)
    return faults


cross.tracer()
cross.each(check, [(target, profile) for target in sys.argv[1:] for profile in PROFILES[target]])
