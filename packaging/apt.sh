# shellcheck shell=bash
# Sourced. Installs Debian packages on demand.

# need_packages PKG...: installs those that are missing, and does nothing if none is.
need_packages() {
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    # Scripts that run side by side take turns, because apt's own timeout covers only one of its locks.
    apt=(flock /var/lib/apt "${apt[@]}")

    echo "Installing ${missing[*]}" >&2
    # Exported, so that a script which this one runs does not update again.
    if [[ -z ${APT_LISTS_UPDATED-} ]]; then
        # An unrelated source may be down.
        "${apt[@]}" update >&2 || echo "apt-get update failed; trying with the package lists as they are" >&2
        export APT_LISTS_UPDATED=1
    fi
    # Not from stdin, which belongs to the caller. Only dpkg's progress is dropped; errors go to stderr.
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >/dev/null
}
