"""Judges what check.steps recorded. usage: python3 -m chips.check FOLDER"""

import json
import struct
import sys
from collections.abc import Callable
from functools import partial

from chips.recording import Run, load, recorded
from judging import Failure, expect, judge

# Restated from the datasheets and linux/input.h, not taken from segctl.
MU203_WINDOW_NS = 3_000_000
INPUT_EVENT = struct.Struct("16xHHi")
EV_KEY, KEY_VOLUMEUP = 1, 115

DAC = "I²S audio (i2s@7e203000) uses DIO (line 22)"
HT16K33_1234 = ("e0 21", "e0 a0", "e0 00 06 00 5b 00 00 00 4f 00 66 00 00 00 00 00 00 00", "e0 e7", "e0 81")
# A 1 on the last digit of the nearer chip, whose word comes second.
MAX7219_CHAIN = (
    *(f"{word} {word}" for word in ("0f 00", "09 00", "0b 07", "0a 07")),
    "01 00 01 30",
    *(f"{digit:02x} 00 {digit:02x} 00" for digit in range(2, 9)),
    "0c 01 0c 01",
)


def succeeded(name: str) -> Run:
    run = load(name)
    expect(f"status after {run.output!r}", run.status, 0)
    return run


def sends(name: str, *frames: str) -> None:
    run = succeeded(name)
    expect("output and frames", (run.output, run.contents()), ("", list(frames)))


def reads_keys(name: str, answer: str, *pressed: str) -> None:
    run = succeeded(name)
    expect("key reads", {frame for frame in run.contents() if frame != "40"}, {f"42 {answer}"})
    report = json.loads(run.output)
    expect("bytes and keys", (report["bytes"], report["pressed"]), (list(bytes.fromhex(answer)), list(pressed)))


def misses_chip(name: str) -> None:
    run = load(name)
    expect(f"status and cause in {run.output!r}", (run.status, "no chip answers" in run.output), (1, True))


def says(name: str, status: int, frames: int, phrase: str) -> None:
    run = load(name)
    found = (run.status, len(run.frames), phrase in run.output)
    expect(f"status, frames and {phrase!r} in {run.output!r}", found, (status, frames, True))


def prints(name: str, *phrases: str) -> None:
    output = succeeded(name).output
    expect(f"what {output!r} lacks", [phrase for phrase in phrases if phrase not in output], [])


def fails_with(name: str, phrase: str) -> None:
    run = load(name)
    expect(f"status and {phrase!r} in {run.output!r}", (run.status, phrase in run.output), (1, True))


def shares_the_folder(name: str) -> None:
    lines = [line for line in succeeded(name).output.splitlines() if line != "Terminated"]
    expect("the output", lines, ["closed to others: /run/lock/segctl"])


def warns_once() -> None:
    says("owned.first", 0, 3, f"warning: {DAC}")
    expect("the second write's output", succeeded("owned.later").output, "")


def fits_window(name: str) -> None:
    sends(name, "e0 10 " + "00 " * 38 + "03")
    [frame] = load(name).frames
    if frame.ended - frame.began > MU203_WINDOW_NS:
        raise Failure(f"the frame ended {frame.ended - frame.began} ns after BUSY fell")


def input_events() -> None:
    succeeded("uinput")
    events = INPUT_EVENT.iter_unpack(recorded("uinput.events").read_bytes())
    keys = [(code, value) for kind, code, value in events if kind == EV_KEY]
    expect("keys and values", keys, [(KEY_VOLUMEUP, 1), (KEY_VOLUMEUP, 0)] * 2)


def tap_and_hold() -> None:
    events = ["press", "tap", "release", "press", "hold", "release"]
    expect("events", succeeded("uinput").output.splitlines(), [f"{event} S1" for event in events])


def ends_a_first_process(signal: str, number: int) -> None:
    for command in ("watch", "stream"):
        expect(f"the status of the {command}", load(f"first-process.{command}.{signal}").status, 128 + number)


def with_rise(rise_ns: int) -> dict[str, Callable[[], None]]:
    checks = {
        "key bytes on three wires": partial(reads_keys, f"three-wire.keys.{rise_ns}", "01 00 00 10", "S1", "S8"),
        "the key byte on two wires": partial(reads_keys, f"two-wire.keys.{rise_ns}", "ed", "KS3.K2"),
        "an acknowledged write": partial(sends, f"acknowledged.{rise_ns}", "40", "c0 06 5b 4f 66 00 00", "8b"),
        "no acknowledge is an error": partial(misses_chip, f"unacknowledged.{rise_ns}"),
    }
    return {f"{title}, with a rise of {rise_ns / 1000:g} µs": check for title, check in checks.items()}


CHECKS: dict[str, Callable[[], None]] = {
    "a refresh on three wires": partial(
        sends, "three-wire.write", "40", "c0 06 00 5b 00 4f 00 66 00 6d 00 7d 00 07 00 7f 00", "8b"
    ),
    **with_rise(300),
    **with_rise(30_000),
    **with_rise(120_000),
    "doctor names the device that has a line": partial(says, "owned.doctor", 1, 0, DAC),
    "the first write since boot warns of that device, and works": warns_once,
    "a strict kernel's refusal names the line and its owner": partial(says, "strict.with-tree", 1, 0, DAC),
    "without a device tree it names the line": partial(says, "strict.without-tree", 1, 0, "uses DIO (line 22);"),
    "an MU203's serial frame is inside BUSY's window": partial(fits_window, "mu203.serial"),
    "an MU203's parallel frame is inside BUSY's window": partial(fits_window, "mu203.parallel"),
    "a reader of /dev/input sees a key go down and up": input_events,
    "--tap tells a tap from a hold": tap_and_hold,
    "SIGINT ends a container's first process": partial(ends_a_first_process, "INT", 2),
    "SIGTERM ends a container's first process": partial(ends_a_first_process, "TERM", 15),
    "a first process warns that its keeper dies": partial(says, "first-process.stale", 0, 3, "nothing outlives"),
    "an I²C bus that is off": partial(says, "i2c.off", 1, 0, "raspi-config nonint do_i2c 0"),
    "an I²C bus without i2c-dev": partial(says, "i2c.no-driver", 1, 0, "modprobe i2c-dev"),
    "an HT16K33 on I²C, with a stop after each command": partial(sends, "i2c.write", *HT16K33_1234),
    "a TM1650 on I²C": partial(sends, "i2c.tm1650", "68 06", "6a 5b", "6c 4f", "6e 66", "48 41"),
    "keys on I²C": partial(says, "i2c.keys", 0, 6, "KS1.K2"),
    "doctor names the bus": partial(says, "i2c.doctor", 0, 6, "I²C bus /dev/i2c-1"),
    "no other address is tried if nobody answers": partial(says, "i2c.nobody", 1, 1, "nothing answers at address 71"),
    "an address that a driver owns is refused": partial(says, "i2c.owned", 1, 0, "a kernel driver owns address 77"),
    "send reaches no other device": partial(says, "i2c.stranger", 2, 0, "address 76, which is not this chip's"),
    "a stuck bus": partial(says, "i2c.stuck", 1, 1, "is stuck"),
    "a chain on SPI, in mode 0 and with a pulse for each frame": partial(sends, "spi.write", *MAX7219_CHAIN),
    "I²C's pins lead to the bus and its picture": partial(sends, "i2c.pins", *HT16K33_1234),
    "they do so without a device tree too": partial(sends, "i2c.no-tree", *HT16K33_1234),
    "I²C's pins under wrong numbers get the bus as a remedy": partial(says, "i2c.header-pins", 1, 0, "as in --i2c 1"),
    "SPI's pins lead to the bus and its picture": partial(sends, "spi.pins", *MAX7219_CHAIN),
    "a member of gpio keeps a picture": partial(says, "groups.gpio", 0, 3, "brightness 5"),
    "a member of i2c alone can name the bus's pins": partial(sends, "groups.i2c", *HT16K33_1234),
    "root shares that picture": partial(sends, "groups.root", *HT16K33_1234),
    "an outsider is told which group to join": partial(says, "groups.outsider", 1, 0, "join group i2c"),
    "root corrects a folder that it made before udev": partial(shares_the_folder, "boot.folder-of-root"),
    "root trusts the folder of tmpfiles before udev": partial(shares_the_folder, "boot.folder-of-tmpfiles"),
    "a container with its own node loses no layer": partial(prints, "container", "16 layers"),
    "a write fails if no keeper can be started": partial(fails_with, "no-keeper", "no keeper can be started"),
    "it leaves nothing that looks live": partial(fails_with, "no-keeper", '"text":""'),
    "a clock warns if TZ moves the bright table": partial(prints, "zone.variable", "give it --zone"),
    "--zone does not move it": lambda: expect("output", succeeded("zone.option").output, ""),
    "setup's file in /etc is readable by all": partial(prints, "setup", "mode 644"),
    "setup names the file that hides it": partial(prints, "setup", "reads /.config/segctl/config.toml and not"),
}

if __name__ == "__main__":
    sys.exit(judge(CHECKS))
