"""Reads what the guest recorded, from the folder that the command line names."""

import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Frame:
    """A line of /proc/chips. Times are in nanoseconds."""

    chip: str
    began: int
    ended: int
    content: str


@dataclass(frozen=True)
class Run:
    status: int
    output: str
    frames: list[Frame]

    def contents(self) -> list[str]:
        return [frame.content for frame in self.frames]


def recorded(file: str) -> Path:
    return Path(sys.argv[1], file)


def load(name: str) -> Run:
    status, output, log = (recorded(f"{name}.{part}").read_text() for part in ("status", "output", "frames"))
    rows = (line.split() for line in log.splitlines())
    frames = [Frame(chip, int(began), int(ended), " ".join(content)) for chip, began, ended, *content in rows]
    return Run(int(status), output, frames)
