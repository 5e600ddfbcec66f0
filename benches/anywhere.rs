//! `cargo bench`: segctl's own work, on the simulator. Each figure is a median.

mod common;

use std::{fs, hint::black_box, path::Path};

use common::{board, median_time, report, run, scratch_folder, segctl};
use segctl::{
    capture::Decoder,
    chips::LineOption,
    display::{Connection, Display, Simulation, Target},
    text::{Format, lay_out},
};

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
    Display::open(board, connection).unwrap()
}

fn refresh(display: &mut Display) {
    display.refresh(|_, picture| picture.ram.iter_mut().for_each(|byte| *byte = byte.wrapping_add(37))).unwrap();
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
    let capture = fs::read(&trace).unwrap();
    let decode = || {
        let mut decoder = Decoder::new(&capture[..], &board, [None; 3]).unwrap();
        std::iter::from_fn(|| decoder.next_frame().unwrap()).count()
    };
    report("decode 10 MB of VCD", median_time(5, decode));

    let mut write = segctl(folder.path());
    write.args(["--sim", "write", "12345678"]);
    report("run `segctl --sim write 12345678`", median_time(201, || run(&mut write)));
}
