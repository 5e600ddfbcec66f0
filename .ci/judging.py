"""What the judges of the emulated machines share."""

from collections.abc import Callable, Mapping


class Failure(Exception):
    """A check found something other than it expected."""


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise Failure(f"{what}: expected {wanted!r}, found {found!r}")


def judge(checks: Mapping[str, Callable[[], None]]) -> int:
    """Runs every check, prints its verdict, and returns the exit status."""
    failed = 0
    for title, check in checks.items():
        try:
            check()
        except Failure as failure:
            failed += 1
            print(f"FAILED  {title}\n        {failure}")
        else:
            print(f"ok      {title}")
    print(f"{len(checks) - failed} passed, {failed} failed")
    return 1 if failed else 0
