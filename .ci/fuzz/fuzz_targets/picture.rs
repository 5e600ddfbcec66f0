//! A line with a board's name, and then a remembered picture. It is read, moved on in time, and edited.

#![no_main]

use std::{fs, path::Path, time::Duration};

use segctl::{
    board::Board,
    chips::{Dimming, LineOption},
    display::{Change, Connection, Controls, Display, ModuleConfig, Simulation, Target},
    draw::{View, draw},
    gpio::LineName,
    picture::{PageCommand, Patch, Picture},
    running::timer::TimerSpec,
    system::time::Now,
    warning::WarningKind,
};
use segctl_fuzz::{SCREEN, board_and_rest};

/// The boot that tests/samples names. It stands for the present one, because the times of another are forgotten.
const SAMPLES_BOOT: &str = "5c1f0e7a-93d4-4b62-8a05-7e2b6c4d91f3";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((board, record)) = board_and_rest(input) else { return };
    let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap();
    let record = String::from_utf8_lossy(record).replace(SAMPLES_BOOT, boot.trim());
    let folder = tempfile::tempdir().unwrap();
    let address = board.chip.address.map(|address| format!("-{address:02x}")).unwrap_or_default();
    let file = folder.path().join(format!("sim-0{address}.json"));
    fs::write(&file, &record).unwrap();

    let mut display = open(&board, folder.path());
    let (mut picture, _) = display.module(0).unwrap().remembered();
    look_at(&board, &picture);
    for seconds in [0, 1, 10, 4000, 100_000_000] {
        let (Now { wall, boot }, later) = (display.time(), Duration::from_secs(seconds));
        picture.advance(Now { wall: wall + later, boot: boot + later });
        look_at(&board, &picture);
    }
    if let Some(timer) = TimerSpec::default().find(&mut display) {
        timer.status(&mut display);
    }

    let changes = [
        Change::Dim(Dimming::On),
        Change::TurnPages(PageCommand::Next),
        Change::Poke(vec![(0, 1)]),
        Change::write(Patch::whole(board.blank_image().ram), Controls::default()),
    ];
    // Each may be the first to meet the record. The length chooses, so that the input stays a plain file.
    let _ = display.apply(&[changes[record.len() % changes.len()].clone()]);
    let _ = display.apply(&[Change::ClearAll]).unwrap();

    let mut next = open(&board, folder.path());
    next.module(0).unwrap().remembered();
    let warnings = next.take_warnings();
    assert!(!warnings.iter().any(|warning| warning.kind == WarningKind::DamagedPicture), "saved a damaged picture");
});

fn open(board: &Board, folder: &Path) -> Display {
    let interface = LineOption::usual_interface(board.chip.lines);
    let connection = Connection {
        target: Target::Simulator(Simulation { line: Some(LineName::Offset(0)), ..Simulation::default() }),
        speed: board.chip.usual_speed(&interface),
        interface,
        trace: None,
        state_dir: Some(folder.to_owned()),
    };
    let plan = ModuleConfig { name: String::new(), connection, bright: None };
    Display::open(board.clone().into(), vec![plan]).unwrap()
}

/// As `status` does.
fn look_at(board: &Board, picture: &Picture) {
    let image = picture.image();
    draw(board, &View::of(&image), SCREEN);
    board.chip.extra_status(&image);
    board.text(&picture.lit_image().ram);
    board.lit_leds(&image.ram);
    for page in picture.pages.layers() {
        board.text(&picture.image_of_layer(page).ram);
    }
    for layer in picture.pages.layers().chain(&picture.layers) {
        board.digits_under(layer);
    }
    for (bits, _) in picture.going_stale() {
        board.digits_among(bits);
    }
}
