#!/bin/sh
# Makes liblinematch_r.a in the package's src folder, from which Makevars runs this.
set -eu
PATH=$PATH:${HOME:-}/.cargo/bin
needed=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' rust/Cargo.toml)
refuse() {
    echo "linematch needs Rust $needed or later to build, but $1. See https://rustup.rs" >&2
    exit 1
}
# CRAN asks for both versions in the log. An old cargo would only say that the manifest is wrong.
for tool in cargo rustc; do
    command -v "$tool" >/dev/null || refuse "$tool is not on the PATH"
    version=$("$tool" --version) || refuse "$tool does not run"
    echo "$version"
    echo "$version" | awk -v needed="$needed" '{
        split($2, has, "."); split(needed, wants, ".")
        exit !(has[1] * 1000 + has[2] >= wants[1] * 1000 + wants[2])
    }' || refuse "this is $version"
done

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
