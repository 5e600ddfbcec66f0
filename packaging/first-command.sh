# shellcheck shell=bash
# Sourced from the top of the checkout.

readme=$PWD/README.md

# check_first_command SEGCTL...: that this segctl, given the arguments of the README's first command, draws what the
# README shows. It gets a home and a folder of pictures of its own, so that nothing on this machine has a say.
check_first_command() {
    local transcript arguments home drawing
    transcript=$(awk '/^```/ && inside { exit } inside; /^```console/ { inside = 1 }' "$readme")
    read -ra arguments <<<"${transcript#'$ cargo run -q -- '}"
    home=$(mktemp -d)
    drawing=$(env -i HOME="$home" LANG=C.UTF-8 SEGCTL_CONFIG=/dev/null SEGCTL_STATE_DIR="$home" "$@" "${arguments[@]}" 2>&1) ||
        drawing+=$'\n'"(status $?)"
    rm -rf "$home"
    diff <(tail -n +2 <<<"$transcript") - <<<"$drawing" ||
        { echo "$* does not run the README's first command as shown" >&2 && return 1; }
}
