# shellcheck shell=bash
# Sourced from the top of the checkout.

package_version() {
    sed -n '0,/^version = /s/^version = "\(.*\)"/\1/p' Cargo.toml
}

# built_deb ARCH: prints the path of the package that build-deb left, and fails if there is none.
built_deb() {
    local deb
    deb=target/debian/segctl_$(package_version)_$1.deb
    [[ -f $deb ]] || { echo "There is no $deb; run packaging/build-deb $1" >&2 && return 1; }
    echo "$deb"
}
