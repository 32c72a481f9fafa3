"""Checks that the constant-time cases link no panic or formatting code and use no static RAM."""

import cross


def check(target, profile):
    archive = cross.library("cases", target, profile)
    cases, where = cross.link(archive, "CASES"), f"{cross.CORES[target]} {profile}"
    faults = [f"{where}: links {name}" for name in cases.panic_or_formatting()]
    if cases.static_ram:
        faults.append(f"{where}: uses {cases.static_ram} bytes of static RAM")
    if not cross.link(archive, "control_that_panics").panic_or_formatting():
        faults.append(f"{where}: missed the control that panics")
    if not cross.link(archive, "control_with_static_ram").static_ram:
        faults.append(f"{where}: missed the control with static RAM")
    print(f"{where}: {len(cases.symbols)} symbols in {cases.flash} bytes, {len(faults)} faults", flush=True)
    return faults


cross.each(check, [(target, profile) for target in cross.CORES for profile in cross.CORE_PROFILES])
