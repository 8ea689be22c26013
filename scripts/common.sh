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

# need_r [NAME]...: installs Debian's R, the packages that the checks use and these, if any is missing.
need_r() {
    local names=(MatchIt bit64 data.table jsonlite sandwich testthat tibble "$@")
    local packages=("${names[@]/#/r-cran-}")
    Rscript -e 'invisible(lapply(commandArgs(TRUE), find.package))' "${names[@]}" >/dev/null 2>&1 ||
        install_packages r-base-dev "${packages[@],,}"
}

# need_r_package: installs bindings/r for this shell's R, in target/r unless R_BUILD_FOLDER names
# another folder. The build is a quick one.
need_r_package() {
    need_r
    local folder=${R_BUILD_FOLDER:-$PWD/target/r}
    export R_LIBS=$folder/library
    mkdir -p "$R_LIBS"
    CARGO_TARGET_DIR=$folder CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false \
        CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 R CMD INSTALL --clean bindings/r
}

# need_conda NAME PACKAGE...: puts these packages of conda-forge on the path, in target/conda/NAME.
need_conda() {
    local prefix=$PWD/target/conda/$1 packages=("${@:2}") installer
    if [[ $(cat "$prefix/packages" 2>/dev/null) != "${packages[*]}" ]]; then
        installer=$(command -v micromamba || command -v conda) || { echo "This needs micromamba or conda."; exit 2; }
        rm -rf "$prefix"
        "$installer" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "${packages[@]}"
        echo "${packages[*]}" >"$prefix/packages"
    fi
    export PATH=$prefix/bin:$PATH
}

host=$(rustc --print host-tuple)
# Where cargo-fuzz puts the targets.
fuzzers=${CARGO_TARGET_DIR:-target}/$host/release
# Every target has a corpus.
targets=(fuzz/corpus/*)
targets=("${targets[@]##*/}")

# is_self_test TARGET: whether it belongs to the crate in selftest/.
is_self_test() { [[ -e selftest/proptest-regressions/$1.txt ]]; }
