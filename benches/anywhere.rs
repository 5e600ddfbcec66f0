//! `cargo bench`: segctl's own work, on the simulator. Each figure is a median.

mod common;

use std::{
    fs::{self, File},
    hint::black_box,
    io::Write,
    path::Path,
    process::Command,
    sync::atomic::{AtomicU8, Ordering},
    thread,
    time::Duration,
};

use common::{median_time, report, run, scratch_folder, segctl};
use segctl::{
    board::{Board, catalog},
    chips::LineOption,
    display::{Change, Connection, Controls, Display, ModuleConfig, Simulation, Target},
    picture::Patch,
    text::{Format, lay_out},
};
use zip::{ZipWriter, write::SimpleFileOptions};

const MEGABYTE: usize = 1_000_000;
/// A trace's ticks are taken for samples.
const SESSION_METADATA: &str =
    "[device 1]\ncapturefile=logic-1\nsamplerate=10 MHz\nprobe1=STB\nprobe2=CLK\nprobe3=DIO\nunitsize=1\n";
/// The longest rest between two changes that a session keeps, so that its bus is always busy.
const LONGEST_REST: usize = 100;

fn board() -> Board {
    catalog::load(Path::new("led-and-key"), Path::new("")).unwrap()
}

fn simulated(state: &Path, trace: Option<&Path>) -> Display {
    let board = board();
    let interface = LineOption::usual_interface(board.chip.lines);
    let connection = Connection {
        target: Target::Simulator(Simulation::default()),
        speed: board.chip.usual_speed(&interface),
        interface,
        trace: trace.map(Path::to_owned),
        state_dir: Some(state.to_owned()),
    };
    Display::open(board.into(), vec![ModuleConfig { name: String::new(), connection, bright: None }]).unwrap()
}

fn refresh(display: &mut Display) {
    static ROUND: AtomicU8 = AtomicU8::new(0);
    let ram = vec![ROUND.fetch_add(37, Ordering::Relaxed); display.row().boards()[0].chip.ram_bytes];
    assert!(display.apply(&[Change::write(Patch::whole(ram), Controls::default())]).unwrap().has_reached_any);
}

/// The first megabyte or so of a trace's samples, a byte each, ending between two frames.
fn samples_of(trace: &Path) -> Vec<u8> {
    const AT_REST: u8 = 0b111;
    let (mut samples, mut levels, mut last_tick) = (Vec::new(), AT_REST, 0);
    for line in fs::read_to_string(trace).unwrap().lines() {
        match *line.as_bytes() {
            [b'#', ..] => {
                let context: usize = line[1..].parse().unwrap();
                samples.extend(std::iter::repeat_n(levels, (context - last_tick).min(LONGEST_REST)));
                last_tick = context;
                if levels == AT_REST && samples.len() >= MEGABYTE {
                    break;
                }
            }
            [b'0', code] => levels &= !(1 << (code - b'a')),
            [b'1', code] => levels |= 1 << (code - b'a'),
            _ => {}
        }
    }
    samples
}

fn write_session(path: &Path, samples: &[u8], repeats: usize) {
    let mut zip = ZipWriter::new(File::create(path).unwrap());
    zip.start_file("metadata", SimpleFileOptions::default()).unwrap();
    zip.write_all(SESSION_METADATA.as_bytes()).unwrap();
    for part in 1..=repeats {
        zip.start_file(format!("logic-1-{part}"), SimpleFileOptions::default()).unwrap();
        zip.write_all(samples).unwrap();
    }
    zip.finish().unwrap();
}

/// The most memory that a run of `command` has, in bytes, as Linux reports it while it runs.
/// `getrusage` would count this process's memory too, which the child has until it starts segctl.
fn peak_memory(command: &mut Command) -> usize {
    let mut child = command.spawn().unwrap();
    let mut kibibytes = 0;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
            kibibytes = peak.trim_end_matches("kB").trim().parse().unwrap();
        }
        thread::sleep(Duration::from_millis(1));
    }
    kibibytes * 1024
}

fn decode_sessions(folder: &Path, trace: &Path) {
    let (samples, session) = (samples_of(trace), folder.join("capture.sr"));
    for megabytes in [10, 100] {
        write_session(&session, &samples, megabytes);
        let mut decode = segctl(folder);
        decode.args(["decode", "--json"]).arg(&session);
        report(
            &format!("run `segctl decode` on a .sr of {megabytes} MB of samples"),
            median_time(5, || run(&mut decode)),
        );
        println!("{:<52} {:>7.1} MB", "its peak memory", peak_memory(&mut decode) as f64 / MEGABYTE as f64);
    }
}

fn main() {
    let (board, folder) = (board(), scratch_folder());
    let (places, format) = (board.places(), Format { decimals: Some(2), ..Format::default() });
    report("lay out a number with rounding", median_time(10_001, || lay_out(black_box("-1234.567"), &places, format)));

    let mut display = simulated(folder.path(), None);
    report("refresh the simulator and save the picture", median_time(2001, || refresh(&mut display)));

    let trace = folder.path().join("capture.vcd");
    let mut display = simulated(folder.path(), Some(&trace));
    while fs::metadata(&trace).unwrap().len() < 10_000_000 {
        refresh(&mut display);
    }
    let mut decode = segctl(folder.path());
    decode.args(["decode", "--json"]).arg(&trace);
    report("run `segctl decode` on 10 MB of VCD", median_time(5, || run(&mut decode)));
    decode_sessions(folder.path(), &trace);

    let mut write = segctl(folder.path());
    write.args(["--sim", "write", "--label", "L", "--overflow", "round", "--fallback", "----", "0.12"]);
    report("run `segctl --sim write` with the options of a recipe", median_time(201, || run(&mut write)));
}
