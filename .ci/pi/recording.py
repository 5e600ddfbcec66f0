"""Reads what the guest recorded, and turns the kernel's GPIO events into what a chip would receive."""

import re
from dataclasses import dataclass
from pathlib import Path

from judging import Failure

STB, CLK, DIO, NEIGHBOUR_STB = 17, 27, 22, 23

# `gpio_value: 529 set 1`, or `gpio_direction: 534  in (0)`, where the number is an error code.
EVENT = re.compile(r"gpio_(?:value|direction): (\d+) +(set|get|in|out) \(?(-?\d+)")


@dataclass(frozen=True)
class Event:
    line: int
    action: str
    value: int


@dataclass(frozen=True)
class Run:
    name: str
    status: int
    output: str
    events: list[Event]

    @staticmethod
    def load(folder: Path, name: str) -> "Run":
        base = int((folder / "base").read_text())
        status, output, trace = ((folder / f"{name}.{part}").read_text() for part in ("status", "output", "trace"))
        events = [Event(int(line) - base, action, int(value)) for line, action, value in EVENT.findall(trace)]
        # The header's controller has 54 lines; the others belong to the firmware.
        return Run(name, int(status), output, [event for event in events if 0 <= event.line < 54])

    def levels(self, line: int) -> list[int]:
        """Every level that was written to the line, in order."""
        return [event.value for event in self.events if event.line == line and event.action == "set"]

    def frames(self) -> list[str]:
        """One string for each time that STB was low: bytes in hex, and `rd` for a byte that was read."""
        frames: list[str] = []
        level = {STB: 1, CLK: 1, DIO: 1}
        bits = ""
        driven = False
        for event in self.events:
            if event.line == DIO and event.action in ("in", "out"):
                driven = event.action == "out"
            if event.action != "set" or event.line not in level or level[event.line] == event.value:
                continue
            level[event.line] = event.value
            if event.line == CLK and event.value:
                if level[STB]:
                    raise Failure(f"{self.name}: CLK rose while STB was high, after the frames {frames}")
                bits += str(level[DIO]) if driven else "r"
            elif event.line == STB and event.value:
                frames.append(" ".join(byte_name(bits[at : at + 8]) for at in range(0, len(bits), 8)))
                bits = ""
        if not level[STB]:
            raise Failure(f"{self.name}: the last frame never ended")
        return frames


def byte_name(bits: str) -> str:
    """The bits come least significant first. A broken byte is shown as it came."""
    if re.fullmatch("[01]{8}", bits):
        return f"{int(bits[::-1], 2):02x}"
    return "rd" if bits == "r" * 8 else f"<{bits}>"
