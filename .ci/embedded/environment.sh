# Sourced by the check scripts: moves to the repository's root and finds the tools.

set -euo pipefail
script=$(realpath "$0")
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$PWD/.ci/embedded
export CROSS_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")/cross

skip() {
  echo "SKIPPED ${script#"$PWD"/}: $1" >&2
  exit 0
}

# need PROGRAM PACKAGE...: installs the Debian packages if the program is missing.
need() {
  command -v "$1" >/dev/null && return
  [[ $EUID == 0 ]] && command -v apt-get >/dev/null || skip "needs $1 (Debian: ${*:2})"
  # The lock keeps parts that run side by side from installing at once.
  flock "$script" apt-get update -qq
  flock "$script" apt-get install -qq -y --no-remove --no-install-recommends "${@:2}" >/dev/null
}

# cross TARGET...: sets the array `cross` to the prefix for commands that build for the targets.
cross() {
  local with_cross=${SORTWIRE_SHARED:-../shared}/with-cross target
  need python3 python3
  [[ $* != *thumb* ]] || need arm-none-eabi-ld binutils-arm-none-eabi
  if [[ -x $with_cross ]]; then
    cross=("$(realpath "$with_cross")")
    flock "$script" "$with_cross" true # Its first call sets it up.
    return
  fi
  for target; do
    [[ -d $(rustc --print target-libdir --target "$target") ]] || skip "needs \`rustup target add $*\`"
  done
  [[ $* != *thumb* ]] || need qemu-system-arm qemu-system-arm
  if [[ $* == *aarch64* ]]; then
    need qemu-aarch64 qemu-user
    need aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu libc6-dev-arm64-cross
  fi
  cross=(env CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 -L /usr/aarch64-linux-gnu")
}

# side_by_side FUNCTION...: runs each in its own shell, so that a skip ends only that one.
side_by_side() {
  local part pids=() pid status=0
  for part; do
    "$part" &
    pids+=($!)
  done
  for pid in "${pids[@]}"; do wait "$pid" || status=1; done
  return $status
}
