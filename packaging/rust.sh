# shellcheck shell=bash
# Sourced from the top of the checkout. Finds a Rust compiler where rustup has none to give.

. packaging/apt.sh
. packaging/unpack.sh

oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

# Fails where rustup is absent or cannot reach its server.
try_rustup() {
    command -v rustup >/dev/null && timeout 120 rustup --quiet "$@" >&2
}

# use_debian_rust [ARCH]: puts Debian 12's rustc and cargo $oldest_rust first in PATH,
# with the standard library for ARCH beside the host's.
use_debian_rust() {
    local arch=${1-} root=$cache/rust-$oldest_rust version
    need_packages gcc libc6-dev libcurl4 libhttp-parser2.9 libllvm19 libpcre3 libsqlite3-0 libssh2-1

    if [[ ! -d $root || ($arch && ! -d $root-$arch) ]]; then
        update_private_lists
        version=$(private_apt apt-cache madison rustc-web |
            awk -v series="$oldest_rust." 'index($3, series) == 1 && !found++ { print $3 }')
        if [[ -z $version ]]; then
            echo "Neither rustup nor apt offers Rust $oldest_rust; install rustup, or use Debian 12" >&2
            return 1
        fi
        [[ -d $root ]] ||
            unpack_packages "$root" {rustc-web,cargo-web,libstd-rust-web-dev,"libstd-rust-web-$oldest_rust"}="$version"
        [[ -z $arch || -d $root-$arch ]] ||
            unpack_packages "$root-$arch" libstd-rust-web-{dev,"$oldest_rust"}":$arch=$version"
    fi
    [[ -z $arch ]] || ln -sf "$root-$arch"/usr/lib/rustlib/*-linux-* "$root/usr/lib/rustlib/"

    # Debian's rustc expects its libraries under /usr.
    mkdir -p "$root/bin"
    ln -sf ../usr/bin/cargo "$root/bin/cargo"
    printf '#!/bin/bash\nLD_LIBRARY_PATH=%q exec %q --sysroot %q "$@"\n' \
        "$root/usr/lib/$(gcc -print-multiarch)" "$root/usr/bin/rustc" "$root/usr" >"$root/bin/rustc"
    chmod +x "$root/bin/rustc"
    export PATH=$root/bin:$PATH RUSTC=$root/bin/rustc
}
