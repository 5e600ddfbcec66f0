"""Judges the runs that the guest recorded. usage: python3 -m pi.check FOLDER"""

import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from judging import Failure, expect, judge
from pi.recording import CLK, NEIGHBOUR_STB, STB, Event, Run

# Restated from the datasheet and the font, not taken from segctl.
DIGITS = dict(enumerate(["3f", "06", "5b", "4f", "66", "6d", "7d"]))


def load(name: str) -> Run:
    return Run.load(Path(sys.argv[1]), name)


def quiet(name: str) -> Run:
    """A run that must have succeeded and printed nothing."""
    run = load(name)
    expect(f"{name}: status and output", (run.status, run.output), (0, ""))
    return run


def ram(*digits: str) -> str:
    """The frame that fills all 14 bytes, two for each grid."""
    return "c0 " + " ".join(f"{digit} 00" for digit in (*digits, *["00"] * (7 - len(digits))))


def expect_level(run: Run, level: int) -> None:
    expect(f"{run.name}: the last frame", run.frames()[-1:], [f"{0x88 + level:02x}"])


def init() -> None:
    frames = quiet("init").frames()
    expect("the frames after the first", frames[1:], ["03", "40", ram(), "8b"])
    if not re.fullmatch("8[0-7]", frames[0]):
        raise Failure(f"the first frame, {frames[0]}, does not turn the display off")


def write() -> None:
    expect("frames", quiet("write").frames(), ["00", "40", ram("06", "db", "4f", "66"), "8b"])


def bright() -> None:
    expect("frames", quiet("bright").frames(), ["00", "40", ram("06", "db", "4f", "66"), "8e"])


def bright_first() -> None:
    expect("frames", quiet("bright-first").frames(), ["03", "40", ram(), "8e"])


def key_read() -> None:
    expect("frames", load("keys").frames(), ["42" + " rd" * 6])


def rests_high(line: int) -> None:
    for name in ("init", "write", "bright", "keys"):
        levels = load(name).levels(line)
        expect(f"{name}: first and last level", levels[:1] + levels[-1:], [1, 1])


def refused(name: str, *phrases: str) -> None:
    run = load(name)
    expect("status", run.status, 1)
    expect(f"missing from {run.output!r}", [phrase for phrase in phrases if phrase not in run.output], [])
    expect("frames", run.frames(), [])


def two_writers() -> None:
    frames = quiet("writers").frames()
    pictures = [frame for frame in frames if frame.startswith("c0")]
    expect("frames", frames, [frame for picture in pictures for frame in ("03", "40", picture, "8b")])
    # Each refresh must advance one digit and keep the other.
    waiting = [[DIGITS[n] for n in (1, 2, 3)], [DIGITS[n] for n in (4, 5, 6)]]
    shown = ["00", "00"]
    turns: list[int] = []
    for picture in pictures:
        writer = int(picture.split()[1] == shown[0])
        shown[writer] = waiting[writer].pop(0) if waiting[writer] else "nothing more"
        expect(f"refresh {len(turns) + 1}", picture, ram(*shown))
        turns.append(writer)
    expect("digits never shown", waiting, [[], []])
    if turns in (sorted(turns), sorted(turns, reverse=True)):
        raise Failure("one writer had finished before the other got a turn")


def shared_level(first: str) -> None:
    for step, level in (("set", 5), ("kept", 5), ("set-back", 1), ("kept-back", 1)):
        expect_level(quiet(f"{first}-first.{step}"), level)


def shared_folder(first: str) -> None:
    expect("mode and group", load(f"{first}-first.folder").output, "770 gpio\n")


def no_overwrite() -> None:
    quiet("overwrite.set")
    tried = load("overwrite.tried")
    if "Permission denied" not in tried.output:
        raise Failure(f"the outsider's copy was not denied: {tried.output!r}")
    expect_level(quiet("overwrite.write"), 1)


def not_believed(trap: str) -> None:
    # Unless the bait works where it is trusted, ignoring it proves nothing.
    expect_level(quiet("bait.believed"), 7)
    quiet(f"{trap}.planted")
    for user in ("member", "root"):
        run = load(f"{trap}.{user}")
        expect(f"{run.name}: status", run.status, 0)
        expect_level(run, 3)


def not_written(trap: str) -> None:
    before = load(f"{trap}.before")
    expect("status of the first listing", before.status, 0)
    expect("status of root's write", load(f"{trap}.root").status, 0)
    expect("the planted files", load(f"{trap}.after").output, before.output)


def no_line_taken(name: str, status: int, *phrases: str) -> None:
    run = load(name)
    expect("status", run.status, status)
    expect(f"missing from {run.output!r}", [phrase for phrase in phrases if phrase not in run.output], [])
    expect("events", run.events, [])


def second_node() -> None:
    pictures = [frame for frame in quiet("second-node").frames() if frame.startswith("c0")]
    expect("pictures", pictures, [ram(*["00"] * 6, DIGITS[n]) for n in (1, 2)])


def neighbour() -> None:
    run = quiet("neighbour")
    expect_level(run, 3)
    expect("levels of the neighbour's STB", set(run.levels(NEIGHBOUR_STB)), {1})
    first_clock = next(at for at, event in enumerate(run.events) if event.line == CLK)
    if Event(NEIGHBOUR_STB, "out", 0) not in run.events[:first_clock]:
        raise Failure("CLK was driven before the neighbour's STB")


CHECKS: dict[str, Callable[[], None]] = {
    "init sends the datasheet's start-up": init,
    "write sends one whole refresh": write,
    "bright after a write sends the same picture with the new level": bright,
    "bright as the first command sends a whole refresh": bright_first,
    "STB stays low through a key read": key_read,
    "STB rests high": partial(rests_high, STB),
    "CLK rests high": partial(rests_high, CLK),
    "a held line is named with its holder": partial(refused, "held", "CLK (line 27)", '"sysfs"'),
    "a missing permission names the group": partial(refused, "denied", "/dev/gpiochip0", "group gpio"),
    "two writers take turns and keep each other's digit": two_writers,
    "the level is shared when a member comes first": partial(shared_level, "member"),
    "the level is shared when root comes first": partial(shared_level, "root"),
    "a member shares the level where /run/lock is closed": partial(shared_level, "closed-member"),
    "root shares the level where /run/lock is closed": partial(shared_level, "closed-root"),
    "doctor names I²C and takes no line": partial(no_line_taken, "i2c", 1, "I²C", "CLK (line 3)"),
    "pins given as lines are refused": partial(no_line_taken, "header", 2, "line 21", "line 20", "line 16"),
    "lines held through a second device node are waited for": second_node,
    "a member makes the folder for the group": partial(shared_folder, "member"),
    "root makes the folder for the group": partial(shared_folder, "root"),
    "an outsider cannot replace the picture": no_overwrite,
    "an outsider's folder is not believed": partial(not_believed, "folder"),
    "an outsider's folder is not written to": partial(not_written, "folder"),
    "an outsider's link is not believed": partial(not_believed, "link"),
    "an outsider's link is not written through": partial(not_written, "link"),
    "a neighbour's STB is high before CLK moves": neighbour,
}

if __name__ == "__main__":
    sys.exit(judge(CHECKS))
