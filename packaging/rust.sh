# shellcheck shell=bash
# Sourced from the top of the checkout. Finds a Rust compiler where rustup has none to give.

. packaging/apt.sh
. packaging/unpack.sh

oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

# Fails where rustup is absent or cannot reach its server.
try_rustup() {
    command -v rustup >/dev/null && RUST_BACKTRACE=0 timeout 120 rustup --quiet "$@" >&2
}

# unpack_rust PKG...: their builds of Rust $oldest_rust, into the current folder.
unpack_rust() {
    local version
    version=$(private_apt apt-cache madison rustc-web |
        awk -v series="$oldest_rust." 'index($3, series) == 1 && !found++ { print $3 }')
    if [[ -z $version ]]; then
        echo "Neither rustup nor apt offers Rust $oldest_rust; install rustup, or use Debian 12" >&2
        return 1
    fi
    unpack_packages "${@/%/=$version}"
}

unpack_compiler() {
    unpack_rust rustc-web cargo-web libstd-rust-web-{dev,"$oldest_rust"}
    mkdir bin
    ln -s ../usr/bin/cargo bin/cargo
    # Debian's rustc expects its libraries under /usr.
    cat >bin/rustc <<END
#!/bin/bash
usr=\${0%/bin/rustc}/usr
LD_LIBRARY_PATH=\$usr/lib/$(gcc -print-multiarch) exec "\$usr/bin/rustc" --sysroot "\$usr" "\$@"
END
    chmod +x bin/rustc
}

# use_debian_rust [ARCH|source]: puts Debian 12's rustc and cargo $oldest_rust first in PATH,
# with the standard library for ARCH, or its source, beside the host's.
use_debian_rust() {
    local extra=${1-} root=$cache/rust-$oldest_rust
    need_packages gcc libc6-dev libcurl4 libhttp-parser2.9 libllvm19 libpcre3 libsqlite3-0 libssh2-1

    cached "$root" unpack_compiler
    case $extra in
    "") ;;
    source)
        cached "$root-source" unpack_rust rust-web-src
        mkdir -p "$root/usr/lib/rustlib/src"
        ln -sfT "$root-source"/usr/src/rustc-* "$root/usr/lib/rustlib/src/rust"
        ;;
    *)
        cached "$root-$extra" unpack_rust libstd-rust-web-{dev,"$oldest_rust"}":$extra"
        ln -sf "$root-$extra"/usr/lib/rustlib/*-linux-* "$root/usr/lib/rustlib/"
        ;;
    esac
    export PATH=$root/bin:$PATH RUSTC=$root/bin/rustc
}

# use_rust_for arm64|armhf: lets cargo make static binaries for that package, if it is given
# --target "$target" "${build_std[@]}".
# shellcheck disable=SC2034 # The caller uses build_std.
use_rust_for() {
    local gnu libc
    # Debian's armhf C library needs ARMv7, so the Pi Zero gets armel's. A static binary has no ABI to share with the OS.
    case $1 in
    arm64) target=aarch64-unknown-linux-gnu gnu=aarch64-linux-gnu libc=arm64 ;;
    armhf) target=arm-unknown-linux-gnueabi gnu=arm-linux-gnueabi libc=armel ;;
    esac
    need_packages gcc libc6-dev "gcc-$gnu" "libc6-dev-$libc-cross"
    # In RUSTFLAGS, because the user's own RUSTFLAGS would override any other place and undo the static link.
    # Debian 12's linker aligns for pages of 4 KiB on 32 bits, and a Pi 5's kernel has pages of 16 KiB.
    export RUSTFLAGS="-C target-feature=+crt-static -C linker=$gnu-gcc -C link-arg=-Wl,-z,max-page-size=65536"
    build_std=()
    if [[ -d $(rustc --print target-libdir --target "$target") ]] || try_rustup target add "$target"; then
        return
    fi

    echo "rustup has no $target; using Debian's Rust $oldest_rust" >&2
    if [[ $1 == arm64 ]]; then
        use_debian_rust arm64
    else
        # Debian has no standard library for ARMv6.
        use_debian_rust source
        build_std=("-Zbuild-std=std,panic_abort")
        export RUSTC_BOOTSTRAP=1
    fi
}
