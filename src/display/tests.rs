use std::time::Duration;

use proptest::prelude::*;

use super::{
    store::{StateDir, Store},
    *,
};
use crate::{
    chips::{Dimming, Key, LineOption, Verdict},
    doctor::check_chip,
    draw::{Screen, View, draw},
    picture::{
        ChipRam, Claim, Content, Image, Ink, Layer, LayerName, Level, Mode, Owner, Patch, Picture, Spot, Stale, Timing,
        WriterId,
    },
    running::Context,
    sim::{Conditions, Simulator},
    testing::{Bench, board, rising_in, seeded},
    warning::{Warning, WarningKind},
};

#[test]
fn one_write_restores_mode_ram_and_level_after_a_reset() {
    let mut bench = Bench::new(&board("tanix-tx3-mini"));
    bench.change(Change::Start(Some(Level(6)))).unwrap();
    bench.write_byte(8, 0x01).unwrap();
    bench.replace_chip(Conditions::default());
    bench.write_byte(0, 0x3f).unwrap();
    let chip = bench.module().simulator().unwrap();
    assert_eq!(chip.view().shining, [0x3f, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]);
    assert_eq!(chip.caption()[1], "fd628: 5 grids, on, level 6");
    assert_eq!(bench.module().take_warnings(), []);
}

#[test]
fn a_scan_of_all_ff_is_no_key_but_a_fault_of_the_wiring() {
    let mut bench = Bench::new(&board("led-and-key"));
    bench.replace_chip(Conditions { unplugged: true, ..Conditions::default() });
    let scan = bench.scan_keys().unwrap();
    assert_eq!(scan.bytes, [0xff; 4]);
    assert!(scan.down.unwrap_err().explained().contains("check the chip's power and the wiring of STB, CLK and DIO"));
    bench.replace_chip(Conditions::default());
    assert_eq!(bench.scan_keys().unwrap().down.unwrap(), []);
}

#[test]
fn a_missing_chip_behind_a_weak_pull_up_gives_no_phantom_keys() {
    for (name, rise) in [("mc2102", 9000), ("led-and-key", 20_000), ("tm1628", 90_000)] {
        let mut bench = Bench::new(&board(name));
        bench.replace_chip(Conditions { unplugged: true, ..rising_in(rise) });
        let scan = bench.scan_keys().unwrap();
        assert!(scan.down.is_err(), "{name}: {:02x?}", scan.bytes);
    }
}

#[test]
fn doctor_says_that_no_chip_answers() {
    let mut bench = Bench::new(&board("mc2102"));
    assert_eq!(bench.failed_checks(), [""; 0]);
    bench.replace_chip(Conditions { unplugged: true, ..Conditions::default() });
    let [failure] = &bench.failed_checks()[..] else { panic!("one check should fail") };
    assert!(failure.starts_with("chip: no chip answers") && failure.ends_with("are not swapped"), "{failure}");
}

#[test]
fn doctor_times_a_slow_rise_and_fails_only_on_a_line_that_stays_low() {
    let mut bench = Bench::new(&board("mc2102"));
    bench.replace_chip(rising_in(20_000));
    let rise = check_chip(bench.module()).pop().unwrap();
    assert!(rise.verdict == Verdict::Ok && rise.detail.contains("DIO reads high within 4.6"), "{rise:?}");
    bench.replace_chip(Conditions { stuck_low: true, ..Conditions::default() });
    let [failure] = &bench.failed_checks()[..] else { panic!("one check should fail") };
    assert!(failure.starts_with("rise: the simulated DIO stays low; look for a short"), "{failure}");
}

#[test]
fn doctor_leaves_the_picture_as_it_was() {
    for name in crate::board::catalog::names() {
        let mut bench = Bench::new(&board(name));
        bench.write_byte(3, 0x02).unwrap();
        let state = |module: &mut Module| (module.remembered(), module.simulator().unwrap().caption());
        let before = state(bench.module());
        assert_eq!(bench.failed_checks(), [""; 0]);
        assert_eq!(state(bench.module()), before);
        // The probe's key reads are no commands of these two, which have no keys that segctl can read.
        let is_expected = |warning: &Warning| ["fd655", "fd6551"].contains(&name) && warning.cause.contains("command");
        assert_eq!(bench.module().take_warnings().into_iter().find(|warning| !is_expected(warning)), None, "{name}");
    }
}

#[test]
fn a_chip_that_scans_only_while_lit_is_lit_again_when_it_answers_after_a_power_cut() {
    let mut bench = Bench::new(&board("tm1650"));
    bench.write_byte(0, 0x06).unwrap();
    bench.replace_chip(Conditions { unplugged: true, ..Conditions::default() });
    assert!(bench.scan_keys().is_err());
    bench.replace_chip(Conditions::default());
    bench.scan_keys().unwrap();
    assert_eq!(bench.module().simulator().unwrap().view().shining, [0x06, 0, 0, 0]);
}

#[test]
fn a_second_reader_of_keys_that_a_read_clears_gets_the_first_ones_reading() {
    let (mut bench, key) = (Bench::new(&board("ht16k33")), board("ht16k33").key("KS1.K2").unwrap());
    bench.module().simulator().unwrap().press((key, Duration::ZERO..Duration::MAX));
    let mut other = bench.open_again();
    crate::running::keys::KeyScanner::default()
        .scan(&mut Context::new(&mut other), 0, crate::chips::Detail::AllBits)
        .unwrap();
    assert_eq!(bench.scan_keys().unwrap().down.unwrap(), [key]);
    // The other's own simulated chip has no key down.
    let shared = store_of(&bench, "sim-0-70").load_keys().unwrap();
    assert_eq!((shared.bytes[0], shared.down), (0x02, vec![key]));
}

#[test]
fn doctor_warns_of_key_bytes_that_the_chip_never_sends() {
    for (named, wired) in [("tm1651", "tm1637"), ("mc2102", "tm1628")] {
        let (mut bench, chip) = (Bench::new(&board(named)), board(wired).chip);
        let mut other = Simulator::new(&chip, &LineOption::usual_interface(chip.lines), Conditions::default());
        other.press((Key { scan: 1, input: 2 }, Duration::ZERO..Duration::MAX));
        *bench.module().simulator().unwrap() = other;
        let checks = check_chip(bench.module());
        let keys = checks.iter().find(|check| check.name == "keys").unwrap();
        assert!(keys.detail.ends_with(&format!("which no {named} sends")), "{keys:?}");
        assert_eq!(
            keys.verdict,
            Verdict::Warned { remedy: "check that wire, and that --board names this chip".to_owned() }
        );
    }
}

fn store_of(bench: &Bench, name: &str) -> Store {
    Store::new(StateDir::chosen(bench.state.path().to_owned()), name)
}

/// Whatever one board may have left, damaged or not, for another to find.
fn any_picture() -> impl Strategy<Value = Picture> {
    let bytes = || prop::collection::vec(any::<u8>(), 0..70);
    let notice = (bytes(), bytes(), any::<Option<u8>>());
    let parts = (bytes(), any::<bool>(), any::<Option<u8>>(), 0..20_u8, any::<[bool; 2]>(), prop::option::of(notice));
    (any_board(), parts).prop_map(|(name, (mut ram, has_right_size, grids, level, [on, is_written], notice))| {
        let blank = board(name).blank_picture();
        if has_right_size {
            ram.resize(blank.own.ram.len(), 0xff);
        }
        let layer = |(covers, ram, level): (_, _, Option<u8>)| {
            let content = Content::Digits(Patch { covers, ram }, level.map(|level| Level(level % 20)));
            Layer::plain(LayerName::notice(), content, Duration::ZERO)
        };
        let own =
            Image { ram, mode: grids.map(|grids| Mode { grids: grids % 10 }), level: Level(level), on, ..blank.own };
        let chip_ram = if is_written { ChipRam::AsRemembered } else { ChipRam::Undefined };
        let claim = |(bits, ram, level): (Vec<u8>, _, Option<u8>)| {
            let patch = Patch { covers: bits.clone(), ram };
            let stale = level.map(|_| Stale { at: Duration::ZERO, fallback: patch.clone(), scroll: None });
            let owner = Some(Owner { writer: WriterId(1), afterwards: Some(patch) });
            Claim { bits, timing: Timing { stale, ..Timing::default() }, owner, indivisible: None }
        };
        let (layers, claims) = (Vec::from_iter(notice.clone().map(layer)), Vec::from_iter(notice.map(claim)));
        Picture { chip_ram, layers, claims, ..Picture::new(blank.board, own) }
    })
}

fn any_board() -> impl Strategy<Value = &'static str> {
    prop::sample::select(crate::board::catalog::names().collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn no_picture_that_another_chip_or_board_left_makes_any_chip_panic(picture in any_picture()) {
        for name in crate::board::catalog::names() {
            let (mut bench, board) = (Bench::new(&board(name)), board(name));
            let file = bench.module().store.path();
            let leave_picture = || store_of(&bench, file.file_stem().unwrap().to_str().unwrap()).save(picture.clone());
            let poke = if board.chip.pixels().is_none() { Change::Poke(vec![(3, 1)]) } else { Change::ClearAll };
            let switch = Change::Switch { lamps: Vec::new(), ink: Ink::LED, stale_at: None };
            for change in [switch, Change::Dim(Dimming::Off), Change::Dim(Dimming::By(1)), poke, Change::RemoveTimer(None)] {
                leave_picture();
                prop_assert!(crate::testing::apply(&mut Context::new(&mut bench.open_again()), change).is_ok(), "{name}");
            }
            leave_picture();
            let mut display = bench.open_again();
            let module = display.module(0).unwrap();
            check_chip(module);
            draw(&board, &View::of(&module.remembered().0.image()), Screen { color: true, columns: 80 });
        }
    }
}

#[test]
fn a_chip_whose_new_mode_stops_its_keys_still_reads_them_if_its_first_command_darkens_it() {
    for name in ["tanix-tx3-mini", "fd620", "pt6312"] {
        let (mut bench, key) = (Bench::new(&board(name)), Key { scan: 1, input: 1 });
        let simulator = bench.module().simulator().unwrap();
        simulator.hears_every_run = true;
        simulator.press((key, Duration::ZERO..Duration::MAX));
        bench.change(Change::Dim(Dimming::Off)).unwrap();
        assert_eq!(bench.scan_keys().unwrap().down.unwrap(), [key], "{name}");
        assert_eq!(bench.module().simulator().unwrap().state().on, Some(false));
        assert_eq!(bench.module().take_warnings(), []);
    }
}

#[test]
fn a_warning_of_the_wires_does_not_hide_one_of_a_layer() {
    let mut bench = Bench::new(&board("mc2102"));
    bench.replace_chip(Conditions { stuck_low: true, ..Conditions::default() });
    let mut patch = Patch::empty(bench.module().board().chip.ram_bytes);
    patch.set(Spot { byte: 0, shift: 0, mask: 0xff }, 0x06);
    bench.change(Change::Dim(Dimming::Off)).unwrap();
    for _ in 0..2 {
        bench.scan_keys().unwrap();
        let step = ModuleValue::new(Content::Digits(patch.clone(), None), Controls::default());
        bench.change(Change::Put(Placement::Layer(LayerName::of_segctl("test")), Box::new(step))).unwrap();
    }
    let concerns: Vec<WarningKind> = bench.module().take_warnings().iter().map(|warning| warning.kind).collect();
    assert_eq!(concerns, [WarningKind::DataLine, WarningKind::DarkLayer]);
}
