#!/bin/sh
# Makes liblinematch_r.a in the package's src folder, from which Makevars runs this.
set -eu
PATH=$PATH:${HOME:-}/.cargo/bin
command -v cargo >/dev/null || {
    echo "linematch needs Rust 1.88 or later to build, and cargo is not on the PATH." >&2
    exit 1
}
rustc --version

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
target=${CARGO_TARGET_DIR:-$scratch/target}

# A source tarball brings its crates, and must neither use the network nor write to the user's home.
if [ -f rust/vendor.tar.xz ]; then
    tar -xJf rust/vendor.tar.xz -C "$scratch"
    export CARGO_HOME="$scratch/home"
    set -- --offline --config 'source.crates-io.replace-with="vendored"' \
        --config "source.vendored.directory='$scratch/vendor'"
fi

cargo build --release --locked --jobs 2 --manifest-path rust/Cargo.toml --target-dir "$target" "$@"
cp "$target/release/liblinematch_r.a" .
