"""Runs the cases under valgrind, and steps through those of AVX-512, which valgrind hides."""

import cross

# The program judges its own cases, since the controls make valgrind report errors in any event.
VALGRIND = ["valgrind", "--quiet", "--error-limit=no", "--leak-check=no"]


def check(profile):
    program = cross.program("cases", "cases", "x86_64-unknown-linux-gnu", profile)
    log = program.with_name("valgrind.log")
    for command in [*VALGRIND, f"--log-file={log}", program, "valgrind"], [program, "step"]:
        print(f"x86-64 {profile}: {cross.run(*command)}", end="", flush=True)
    return []


cross.OUT /= "host"
cross.each(check, [(profile,) for profile in cross.PROFILES])
