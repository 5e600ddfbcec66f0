//! `decode --csv`.

use super::readings::sequence;
use crate::bench::Bench;

const HEADER: &str = "time,text,leds,pressed\n";

#[test]
fn each_picture_and_each_key_is_a_row_of_four_fields_with_the_time_of_text() {
    let bench = Bench::new();
    let commands = [("write 21.5", 30), ("led led2=on led5=on", 30), ("--sim-press S2 keys", 1)];
    bench.file("capture.csv", sequence(&bench, "led-and-key", &commands).csv());
    let times = bench.ok("segctl -b led-and-key decode --text capture.csv | cut -f1");
    let rows: Vec<String> = times
        .lines()
        .zip(["21.5,,", "21.5,led2 led5,", ",,S2"])
        .map(|(time, rest)| format!("{time},{rest}\n"))
        .collect();
    assert_eq!(
        bench.ok("segctl -b led-and-key decode --csv --settle 5ms capture.csv"),
        HEADER.to_owned() + &rows.concat()
    );
    assert_eq!(rows.len(), 3);
}

#[test]
fn a_text_stays_text_a_number_stays_a_number_and_a_quote_swallows_no_row() {
    let frames = "c0 48 06\nc0 40 79\nc0 40 6d\nc0 06 22\nc0 06 5b\n";
    let output = Bench::new().file("frames.txt", frames).ok("segctl -b tm1637 decode --csv frames.txt");
    assert_eq!(output, format!("{HEADER},'=1,,\n,'-E,,\n,-5,,\n,\"1\"\"\",,\n,12,,\n"));
}

#[test]
fn rows_are_printed_as_they_arrive() {
    let bench = Bench::new();
    let mut decode = bench.start("segctl decode --csv -");
    decode.feed("40\nc0 06\n8f\n");
    assert_eq!([(); 2].map(|()| decode.next_line()), [HEADER, ",1,,\n"]);
}

#[test]
fn csv_goes_with_no_other_form_and_wins_over_json_from_the_environment() {
    let bench = Bench::new();
    bench.file("frames.txt", "c0 06\n");
    for (arguments, expected) in [
        ("decode --csv --json", "--csv and --json do not go together"),
        ("decode --csv --text", "cannot be used with"),
        ("decode --csv --force", "cannot be used with"),
        ("decode --csv --learn panel.toml --shows 1", "cannot be used with"),
        ("-b ht1621 decode --csv", "no digits or LEDs to read"),
    ] {
        bench.refused(&format!("{arguments} frames.txt"), expected);
    }
    assert_eq!(bench.ok("SEGCTL_JSON=1 segctl decode --csv frames.txt"), format!("{HEADER},1,,\n"));
}
