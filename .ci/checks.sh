# shellcheck shell=bash
# Sourced from the project's root. Builds segctl, and moves to an empty folder in which it drives the simulator.
. packaging/apt.sh

cargo build --quiet --locked
root=$PWD
PATH=$(realpath "${CARGO_TARGET_DIR:-target}")/debug:$PATH
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch" || exit
export root SEGCTL_SIM=1 SEGCTL_CONFIG=/dev/null SEGCTL_STATE_DIR=$scratch/state

passed=0 failed=0

# check NAME EXPECTED ACTUAL
check() {
    if [[ $2 == "$3" ]]; then
        echo "ok      $1"
        passed=$((passed + 1))
    else
        printf 'FAILED  %s\n  expected: %s\n  found:    %s\n' "$1" "$2" "$3"
        failed=$((failed + 1))
    fi
}

finish() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}
