# Sourced by the other scripts.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# need_tool NAME: installs the cargo subcommand if it is missing. These tools only drive cargo, so
# an unoptimised build serves as well and is much quicker to make.
need_tool() {
    cargo "$1" --version >/dev/null 2>&1 ||
        CARGO_PROFILE_DEV_DEBUG=false cargo install "cargo-$1" --locked --debug
}

# install_packages NAME...: installs Debian packages.
install_packages() {
    local as_root=()
    [[ $EUID == 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update --quiet
    "${as_root[@]}" apt-get install --yes --quiet --no-install-recommends "$@"
}

# make_scratch: sets $scratch to a folder that is removed when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# need_python: puts the Python tools of scripts/requirements.txt on the path, in target/venv.
need_python() {
    if ! cmp -s scripts/requirements.txt target/venv/requirements.txt; then
        python3 -m venv target/venv ||
            { install_packages python3-venv && python3 -m venv target/venv; }
        target/venv/bin/pip install --quiet --requirement scripts/requirements.txt
        cp scripts/requirements.txt target/venv/
    fi
    PATH=$PWD/target/venv/bin:$PATH
}

# need_r: installs Debian's R, and the packages that the checks use, if any is missing.
need_r() {
    Rscript -e 'for (it in c("MatchIt", "sandwich", "jsonlite", "lintr")) find.package(it)' \
        >/dev/null 2>&1 || install_packages r-cran-{matchit,sandwich,jsonlite,lintr}
}

host=$(rustc --print host-tuple)
targets=(differential exhaustive metamorphic certified certificate floats classic parse windows)
