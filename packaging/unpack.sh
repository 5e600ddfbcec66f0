# shellcheck shell=bash
# Sourced. Unpacks Debian packages of any architecture into a cache, without installing them.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/segctl

# private_apt apt-get|apt-cache ARG...: the system's sources, but package lists of our own,
# so that dpkg need not learn a foreign architecture and nothing needs root.
private_apt() {
    "$1" -qq -o Dir::State::Lists="$cache/apt/lists" -o Dir::State::status=/dev/null \
        -o Dir::Cache="$cache/apt" -o Dir::Cache::pkgcache=packages.bin -o APT::Sandbox::User="$(id -un)" \
        -o APT::Architectures="$(dpkg --print-architecture),arm64,armhf" "${@:2}"
}

# Call before private_apt when something has to be downloaded.
update_private_lists() {
    mkdir -p "$cache/apt/lists/partial"
    {
        # apt fails at once if another update is running.
        flock 9
        # An unrelated source may be down, and a package that is really missing fails by name later.
        private_apt apt-get update >&2 || echo "apt-get update failed; trying with the package lists as they are" >&2
    } 9>"$cache/apt/update.lock"
}

# unpack_packages FOLDER PKG[:ARCH][=VERSION]...: FOLDER appears only once it is complete.
unpack_packages() (
    local folder=$1 draft file
    shift
    echo "Downloading $*" >&2
    draft=$(mktemp -d "$folder.XXXXXX")
    trap 'rm -rf "$draft"' EXIT
    cd "$draft" || exit
    private_apt apt-get download "$@" >&2 || exit
    for file in *.deb; do
        dpkg-deb --extract "$file" root || exit
    done
    mv -T root "$folder"
)
