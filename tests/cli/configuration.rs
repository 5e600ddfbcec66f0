use crate::bench::{Bench, saved_forms};

const SAMPLE: &str = include_str!("../samples/config-v1.toml");

#[test]
fn a_version_1_configuration_is_read_whole_however_it_was_saved() {
    for form in [SAMPLE.into()].into_iter().chain(saved_forms(SAMPLE)) {
        let bench = Bench::new();
        bench.file("segctl/config.toml", form);
        assert_eq!(bench.frames("write 1")[..3], ["00", "40", "c0 00 00 00 00 00 00 06 00 00 00 00 00 00 00"]);
        assert!(bench.read("state/sim-17.json").contains("mc2204"));
        assert_eq!(bench.ok("segctl -d büro keys"), "{\"bytes\":[1,0,0,16],\"pressed\":[\"S1\",\"S8\"]}\n");
        assert_eq!(bench.trace("init"), bench.trace("--speed 250k init"));
        assert_ne!(bench.trace("init"), bench.trace("--speed 500k init"));
        let lcd = bench.trace("-d lcd init");
        assert!(lcd.contains("DAT7") && lcd.contains("RESET"));
    }
}

#[test]
fn a_flag_beats_a_named_display_which_beats_the_environment_which_beats_the_file() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "digits = 1\n[displays.named]\ndigits = 3\n");
    for (command, digits) in [
        ("segctl", 1),
        ("SEGCTL_DIGITS= segctl", 1),
        ("SEGCTL_DIGITS=2 segctl", 2),
        ("SEGCTL_DIGITS=2 segctl -d named", 3),
        ("SEGCTL_DIGITS=2 segctl -d named --digits 4", 4),
    ] {
        bench.ok(&format!("{command} write --overflow clip 88888"));
        assert_eq!(bench.ram("").matches("7f").count(), digits, "{command}");
    }
}

#[test]
fn a_path_in_the_file_starts_at_the_files_folder() {
    let bench = Bench::new();
    bench.file("etc/segctl.toml", "board = 'panel.toml'").file("etc/panel.toml", "chip = 'mc2003'\ndigits = ['GR2']");
    assert!(bench.frames("write --config etc/segctl.toml 1")[2].starts_with("c0 00 00 06"));
}

#[test]
fn a_mistake_is_reported_with_its_line_and_what_would_be_valid() {
    for (text, expected) in [
        ("\nstrobe = 17", "line 2: unknown key \"strobe\"; valid: board, digits"),
        ("[displays.a]\n\nalign = 3", "line 3: unknown key \"align\""),
        ("speed = '9M'", "line 1: 9M is out of range"),
        ("display = 'rihgt'\n[displays.right]", "line 1: unknown configured display \"rihgt\"; valid: right"),
        ("stb = 17\nstb = 18", "line 2: not valid TOML"),
    ] {
        Bench::new().file("segctl/config.toml", text).refused("write 1", expected);
    }
    Bench::new().refused("--config missing.toml write 1", "cannot read missing.toml");
    Bench::new().refused("--config /dev/zero write 1", "limit of 1 MiB");
}

#[test]
fn no_flip_undoes_a_flip_from_the_file_or_the_environment() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "digits = 1\nflip = true");
    for (command, ram) in [("segctl", "30"), ("segctl --no-flip", "06"), ("SEGCTL_FLIP=1 segctl --no-flip", "06")] {
        bench.ok(&format!("{command} write 1"));
        assert_eq!(bench.ram(""), ram, "{command}");
    }
    bench.file("segctl/config.toml", "no-flip = true").refused("init", "unknown key \"no-flip\"");
}

#[test]
fn the_file_takes_the_other_names_of_the_lines() {
    let bench = Bench::new();
    for (lines, expected) in [
        (
            "board = 'max7219'\nload = 17\nclk = 27\ndin = 22",
            "STB (line 17) is pin 11, CLK (line 27) is pin 13, DIO (line 22)",
        ),
        ("board = 'max7219'\ncs = 5\nclk = 27\ndin = 22", "STB (line 5) is pin 29"),
        ("board = 'tm1637'\nSCL = 27\nsda = 22", "CLK (line 27) is pin 13, DIO (line 22)"),
    ] {
        assert!(bench.file("segctl/config.toml", lines).ok("segctl doctor").contains(expected), "{lines}");
    }
    bench
        .file("segctl/config.toml", "dio = 22\nsda = 2")
        .refused("init", "`dio` is given twice; `sda` is another name");
}

#[test]
fn a_version_2_file_is_read_whole() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", include_str!("../samples/config-v2.toml"));
    bench.ok("segctl write ABCDEFGH1234; segctl -d clock write 7");
    assert_eq!(bench.json("segctl -d letters status --json")["modules"][1]["text"], "EFGH");
    assert_eq!(bench.ram("-d figures"), "30 6d 79 33");
    let pictures = "sim-22.json sim-i2c-1-70.json sim-i2c-1-71.json sim-spidev0.0.json\n";
    assert_eq!(bench.ok("cd state; echo *.json"), pictures);
}
