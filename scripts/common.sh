# Sourced by the other scripts.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# need_tool NAME: installs the cargo subcommand if it is missing. These tools only drive cargo, so
# an unoptimised build serves as well and is much quicker to make.
need_tool() {
    cargo "$1" --version >/dev/null 2>&1 ||
        CARGO_PROFILE_DEV_DEBUG=false cargo install "cargo-$1" --locked --debug
}

# make_scratch: sets $scratch to a folder that is removed when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

host=$(rustc --print host-tuple)
targets=(differential exhaustive metamorphic certified certificate floats classic parse windows)
