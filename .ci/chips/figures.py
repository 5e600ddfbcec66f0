"""Prints the table of docs/performance.md from what figures.steps recorded. usage: python3 -m chips.figures FOLDER"""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from chips.recording import Frame, Run, load
from judging import expect

NS_IN_MS = 1e6


@dataclass(frozen=True)
class Process:
    """One command under the stopwatch. Times are in nanoseconds."""

    started: int
    exited: int
    peak_bytes: int
    lines: list[tuple[int, str]]
    frames: list[Frame]


def processes(run: Run) -> list[Process]:
    expect(f"status after {run.output!r}", run.status, 0)
    found = []
    lines: list[tuple[int, str]] = []
    for line in run.output.splitlines():
        stamp, text = line.split(" ", 1)
        lines.append((int(stamp), text))
        if text.startswith("exit "):
            started, exited = lines[0][0], lines[-1][0]
            frames = [frame for frame in run.frames if started < frame.ended < exited]
            found.append(Process(started, exited, 1024 * int(text.split()[1]), lines[1:-1], frames))
            lines = []
    return found


def on_the_bus(run: Run) -> float:
    return median(each.frames[-1].ended - each.frames[0].began for each in processes(run)) / NS_IN_MS


def start_to_last_edge(run: Run) -> float:
    return median(each.frames[-1].ended - each.started for each in processes(run)) / NS_IN_MS


def start_to_exit(run: Run) -> float:
    return median(each.exited - each.started for each in processes(run)) / NS_IN_MS


def cpu_percent(run: Run) -> float:
    first, last = processes(run)
    before, after = (sum(int(text.split()[0]) for _, text in each.lines) for each in (first, last))
    return 100 * (after - before) / (last.started - first.started)


def worst_key_delay(run: Run) -> float:
    [watch] = processes(run)
    downs = [frame.began for frame in run.frames if frame.chip == "finger"][::2]
    events = [stamp for stamp, text in watch.lines if text == "press S1"]
    return max(event - down for down, event in zip(downs, events, strict=True)) / NS_IN_MS


def worst_report_delay(run: Run) -> float:
    [watch] = processes(run)
    ends = [frame.ended for frame in run.frames]
    return max(stamp - max(end for end in ends if end < stamp) for stamp, _ in watch.lines[1:]) / NS_IN_MS


def beside_floor(title: str, name: str, measure: Callable[[Run], float], unit: str = " ms") -> None:
    run, floor_run = load(name), load(f"{name}.floor")
    figure, floor = measure(run), measure(floor_run)
    # A floor that does other work would be no floor.
    expect(f"{name}: the floor's frames", set(floor_run.contents()), set(run.contents()))
    print(f"| {title} | {figure:.2f}{unit} | {floor:.2f}{unit} | {figure / floor:.2f} |")


def without_floor(title: str, figure: str) -> None:
    print(f"| {title} | {figure} | | |")


def taps_seen(run: Run) -> str:
    expect(f"status after {run.output!r}", run.status, 0)
    return f"{run.output.count('press S1')} of 20"


def time_and_memory(run: Run) -> str:
    [stream] = processes(run)
    return f"{(stream.exited - stream.started) / 1e9:.2f} s, {stream.peak_bytes / 1e6:.1f} MB"


def late_frames(run: Run) -> str:
    writes = len(processes(run))
    return f"{len(run.frames) - writes} in {writes} writes"


def main() -> None:
    print("| Emulated | Figure | Floor | Ratio |\n|---|---|---|---|")
    beside_floor("A write with the options of a recipe, process start to last edge", "recipe", start_to_last_edge)
    beside_floor("The same, built as the packages are and with a static floor", "static", start_to_last_edge)
    beside_floor("`write 12345678`, process start to last edge", "refresh", start_to_last_edge)
    beside_floor("The same, first edge to last", "refresh", on_the_bus)
    beside_floor("The same, process start to exit", "refresh", start_to_exit)
    beside_floor("Not segctl: the same write as most drivers clock it, with two sleeps per bit", "usual", on_the_bus)
    beside_floor("TM1637 with a 120 µs rise: `write 1234`, first edge to last", "tm1637", on_the_bus)
    beside_floor("HT16K33 on the kernel's I²C at 100 kHz: `write 1234`, on the bus", "i2c", on_the_bus)
    beside_floor("The same, process start to exit", "i2c", start_to_exit)
    beside_floor("MAX7219 on the kernel's SPI at 500 kHz: `write 1`, on the bus", "spi", on_the_bus)
    beside_floor("The same, process start to exit", "spi", start_to_exit)
    beside_floor("`keys --watch`, idle, share of the CPU", "idle", cpu_percent, "%")
    beside_floor("The same with `--scan 100ms`", "slow-idle", cpu_percent, "%")
    without_floor("An idle stream, share of the CPU", f"{cpu_percent(load('idle-stream')):.2f}%")
    without_floor("The keeper of a blinking clock and three pages", f"{cpu_percent(load('dashboard')):.2f}%")
    report_delay = worst_report_delay(load("watched"))
    without_floor("A write's last edge to its line from `status --watch`, worst of twenty", f"{report_delay:.1f} ms")
    without_floor("`status --watch` beside a still picture", f"{cpu_percent(load('idle-watch')):.2f}%")
    without_floor("Key down to event read from a pipe, worst of twenty", f"{worst_key_delay(load('presses')):.1f} ms")
    without_floor("Taps of 40 ms that are seen beside six busy streams", taps_seen(load("taps")))
    for count in (300, 3000):
        without_floor(f"`seq {count}` into `write -`", time_and_memory(load(f"stream.{count}")))
    beside_floor("MU203, BUSY's fall to the frame's end, serial", "mu203.serial", on_the_bus)
    beside_floor("The same, parallel", "mu203.parallel", on_the_bus)
    beside_floor("Serial, with each write read back as on a Pi 5", "mu203-rp1.serial", on_the_bus)
    beside_floor("Parallel, with each write read back", "mu203-rp1.parallel", on_the_bus)
    without_floor("Serial, beside a process that hogs the core: frames sent again", late_frames(load("hog")))


if __name__ == "__main__":
    main()
