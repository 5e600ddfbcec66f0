//! `write --number`.

use crate::bench::Bench;

#[track_caller]
fn assert_finds(options: &str, printed: &str, shown: &str) {
    let bench = Bench::new();
    bench.file("printed", printed);
    for source in ["-- \"$(cat printed)\"", "- <printed"] {
        bench.ok("segctl -b max7219 clear");
        assert_eq!(bench.text_after_write("max7219", &format!("--number {options} {source}")), shown, "{printed}");
    }
}

#[test]
fn a_field_of_a_systems_own_tools_gives_its_number() {
    for (printed, shown) in [
        // uptime and /proc/loadavg
        ("load average: 0.00, 1.61, 0.67", "0.00"),
        ("load average: 0,89, 1,58, 1,57", "0.89"),
        ("0,00,", "0.00"),
        ("3.66 1.61 0.67 8/184 11441", "3.66"),
        // iwconfig
        ("Signal level=-52 dBm  ", "-52"),
        ("-52 dBm", "-52"),
        ("          Link Quality=58/70  Signal level=-52 dBm  ", "58"),
        ("          Bit Rate=72.2 Mb/s   Tx-Power=20 dBm   ", "72.2"),
        // upower
        ("    percentage:          86%", "86"),
        ("    energy-rate:         17.95 W", "17.95"),
        ("    energy-rate:         12,546 W", "12.546"),
        ("    capacity:            93,2099%", "93.2099"),
        // vcgencmd
        ("temp=48.3'C", "48.3"),
        ("volt=0.8500V", "0.8500"),
        ("frequency(48)=1500345728", "1.500346G"),
    ] {
        assert_finds("--overflow shorten", printed, shown);
    }
}

#[test]
fn figures_that_belong_to_a_name_are_passed_over() {
    for printed in ["CPU0 48.3", "CPU12: 48.3", "v1.2.3 48.3", "DHT-22 48.3", "Küché2 🌡 +48.3°C", "temp(48.3)"] {
        assert_finds("", printed, "48.3");
    }
}

#[test]
fn a_number_keeps_its_sign_its_point_and_its_exponent_but_no_punctuation() {
    for (printed, shown) in [
        ("t=−3,5 °C", "-3.5"),
        ("t=-.5", "-0.5"),
        ("t=.5", "0.5"),
        ("t=48312e-3;", "48.3"),
        ("wait...5", "5.0"),
        ("temp,5", "5.0"),
        ("It is 5.", "5.0"),
        ("5eggs", "5.0"),
    ] {
        assert_finds("--decimals 1", printed, shown);
    }
}

#[test]
fn groups_and_units_follow_the_other_options() {
    assert_finds("", "total: 1,234,567, and rising", "1234567");
    assert_finds("--thousands ,", "blocked: 33,844 today", "33844");
    assert_finds("--thousands ' '", "total 1\u{202f}234,5 678", "1234.5");
    assert_finds("--thousands ' '", "12 34", "12");
    assert_finds("--unit °", "temp=48.3'C", "48.3°");
    let outcome = Bench::new().run("segctl -b max7219 write --number --decimals 0 'blocked: 33,844'");
    assert!(outcome.status == 0 && outcome.stderr.contains("give --thousands"), "{outcome:?}");
}

#[test]
fn a_text_without_a_clear_number_is_refused_or_gets_the_fallback() {
    for (printed, cause) in [
        ("", "--number finds no number in \"\""),
        ("Signal level=unknown", "--number finds no number in \"Signal level=unknown\""),
        ("wlan0 no wireless extensions.", "its figures belong to a name"),
        ("throttled=0x50000", "--number finds \"0x50000\", which is not one decimal number"),
        ("inet 192.168.1.42", "--number finds \"192.168.1.42\""),
        ("CHF 1’234", "give --thousands"),
    ] {
        let bench = Bench::with_four_digits();
        bench.refused(&format!("write --number '{printed}'"), cause);
        assert_eq!(bench.text_after_write("tm1650", &format!("--number --fallback ---- '{printed}'")), "----");
    }
}

#[test]
fn a_stream_reports_a_line_without_a_number_and_goes_on() {
    let bench = Bench::new();
    let outcome = bench.run("printf 't=1\\nerror\\nt=3\\n' | segctl --digits 1 write --number -");
    assert!(outcome.status == 2 && outcome.stderr.contains("line 2: --number finds no number"), "{outcome:?}");
    assert_eq!(bench.ram(""), "4f");
}

#[test]
fn number_is_refused_where_there_is_no_text() {
    for other in ["--segments a", "--raw 01", "--poke 0=01", "--pixels 1=red"] {
        Bench::new().refused(&format!("write --number {other}"), "'--number' cannot be used with");
    }
}
