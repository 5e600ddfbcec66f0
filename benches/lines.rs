//! `cargo bench --bench lines -- /dev/gpiochip0 17 27 22`: a full refresh of an LED&KEY board on real
//! lines, beside two baselines. It drives the three lines that are named. Each figure is a median.

mod common;

use std::{
    fs::{self, File},
    path::Path,
    process::{Command, ExitCode, Stdio},
    thread::sleep,
    time::Duration,
};

use common::{median, median_time, report, run, scratch_folder, segctl};
use gpiocdev_uapi::v2::{self, LineConfig, LineFlags, LineRequest, LineValues, Offsets};

const STB: u64 = 1;
const CLK: u64 = 2;
const DIO: u64 = 4;
/// "12345678" at level 3.
const FRAMES: [&[u8]; 3] =
    [&[0x40], &[0xc0, 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x07, 0, 0x7f, 0], &[0x8b]];

struct Lines(File);

impl Lines {
    fn take(device: &str, offsets: &[u32]) -> Self {
        let mut config = LineConfig { flags: LineFlags::OUTPUT | LineFlags::BIAS_PULL_UP, ..LineConfig::default() };
        config.add_values(&LineValues { bits: STB | CLK | DIO, mask: STB | CLK | DIO });
        let request =
            LineRequest { offsets: Offsets::from_slice(offsets), config, num_lines: 3, ..LineRequest::default() };
        Self(v2::get_line(&File::open(device).unwrap(), request).unwrap())
    }

    fn set(&self, mask: u64, bits: u64) {
        v2::set_line_values(&self.0, &LineValues { bits, mask }).unwrap();
    }

    fn refresh(&self, send_bit: fn(&Self, u64)) {
        for frame in FRAMES {
            self.set(STB, 0);
            frame.iter().for_each(|byte| (0..8).for_each(|bit| send_bit(self, u64::from(byte >> bit & 1) * DIO)));
            self.set(STB, STB);
        }
    }

    /// The floor, which keeps no minimum time.
    fn bare_bit(&self, data: u64) {
        self.set(CLK | DIO, data);
        self.set(CLK, CLK);
    }

    fn usual_bit(&self, data: u64) {
        self.set(CLK, 0);
        self.set(DIO, data);
        sleep(Duration::from_micros(1));
        self.set(CLK, CLK);
        sleep(Duration::from_micros(1));
    }
}

/// From STB's first fall to its last rise in a trace, which must hold the same bytes as the baselines send.
fn time_on_bus(trace: &Path) -> Duration {
    let decoded = segctl(trace.parent().unwrap()).args(["decode", "--json"]).arg(trace).stdout(Stdio::piped()).output();
    let lines = String::from_utf8(decoded.unwrap().stdout).unwrap();
    let reports = lines.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let frames: Vec<Vec<u8>> =
        reports.filter_map(|report| serde_json::from_value(report["bytes"].clone()).ok()).collect();
    assert_eq!(frames, FRAMES);
    let text = fs::read_to_string(trace).unwrap();
    let ticks: Vec<u64> = text.lines().filter_map(|line| line.strip_prefix('#')?.parse().ok()).collect();
    // The first and the last stamp are margins.
    Duration::from_nanos(100 * (ticks[ticks.len() - 2] - ticks[1]))
}

/// The share of one CPU that a command uses once it has started.
fn idle_share(command: &mut Command) -> f64 {
    const WATCHED: Duration = Duration::from_secs(5);
    let mut child = command.spawn().unwrap();
    let used_after = |wait| {
        sleep(wait);
        let numbers = fs::read_to_string(format!("/proc/{}/schedstat", child.id())).unwrap();
        Duration::from_nanos(numbers.split(' ').next().unwrap().parse().unwrap())
    };
    let (before, after) = (used_after(Duration::from_secs(2)), used_after(WATCHED));
    assert!(child.try_wait().unwrap().is_none(), "{command:?} ended");
    child.kill().and_then(|()| child.wait()).unwrap();
    (after - before).div_duration_f64(WATCHED)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let offsets: Vec<u32> = arguments.iter().filter_map(|argument| argument.parse().ok()).collect();
    let ([device, stb, clk, dio], 3) = (&arguments[..], offsets.len()) else {
        eprintln!("usage: cargo bench --bench lines -- DEVICE STB CLK DIO, as in /dev/gpiochip0 17 27 22");
        return ExitCode::from(2);
    };
    let lines = Lines::take(device, &offsets);
    let floor = median_time(21, || lines.refresh(Lines::bare_bit));
    report("on the bus: bare ioctls, no delays", floor);
    report("on the bus: three writes and two sleeps a bit", median_time(21, || lines.refresh(Lines::usual_bit)));
    drop(lines);

    let folder = scratch_folder();
    let trace = folder.path().join("trace.vcd");
    let wired = |arguments: &[&str]| {
        let mut command = segctl(folder.path());
        command.args(["--gpiochip", device, "--stb", stb, "--clk", clk, "--dio", dio]).args(arguments);
        command
    };
    let on_bus = median(21, || {
        run(wired(&["write", "12345678"]).arg("--trace").arg(&trace));
        time_on_bus(&trace)
    });
    report(&format!("on the bus: segctl, {:.2} times the floor", on_bus.div_duration_f64(floor)), on_bus);
    let recipe = ["write", "--label", "L", "--overflow", "round", "--fallback", "----", "0.12"];
    report("a recipe's write from start to exit", median_time(21, || run(&mut wired(&recipe))));
    println!("`segctl keys --watch` idles at {:.2}% of one CPU", 100.0 * idle_share(&mut wired(&["keys", "--watch"])));
    ExitCode::SUCCESS
}
