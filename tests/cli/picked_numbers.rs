//! `write --after` and `--scale`, and what keeps a number's meaning: its sign, its unit and its prefix.

use crate::bench::Bench;

/// What four digits read after `write ARGUMENTS`, in capitals, because seven segments have one shape for `k` and `K`.
#[track_caller]
fn shown(arguments: &str) -> String {
    Bench::new().text_after_write("tm1650", arguments).trim().to_uppercase()
}

/// Checks that `write ARGUMENTS` lights what `write EXPECTED` does, and returns its stderr.
#[track_caller]
fn assert_shows(arguments: &str, expected: &str) -> String {
    let bench = Bench::with_four_digits();
    bench.ok(&format!("segctl write --align right -- '{expected}'"));
    let wanted = bench.ram("");
    let outcome = bench.run(&format!("segctl clear && segctl write {arguments}"));
    assert_eq!((outcome.status, bench.ram("")), (0, wanted), "{arguments}: {outcome:#?}");
    outcome.stderr
}

#[test]
fn after_takes_the_number_that_follows_its_words() {
    for (words, text, number) in [
        ("Core 0", "Core 0: +45.0°C", "45.0"),
        ("=", "3V3_SYS_V volt(9)=3.29V", "3.29"),
        ("time", "64 bytes: time=1.2 ms", "1.2"),
        ("temp1", "temp10: 7 temp1_max: 8 temp1:9", "9"),
        ("Power", r#"{"ApparentPower":61,"Power": "-45"}"#, "-45"),
        ("t", "t: none, t=12:30, t=3", "3"),
        ("Küche", "Küche = “21,5”", "21.5"),
        ("-v", "-v 5", "5"),
        ("temp", r#"{"cpu-temp":55,"cpu.temp":56,"temp":21}"#, "21"),
        ("temp", "\x1b[1;34mtemp\x1b[0m: \x1b[32m21.5\x1b[0m", "21.5"),
        ("node_load1", "# HELP node_load1 1m load average.\n# TYPE node_load1 gauge\nnode_load1 0.21", "0.21"),
        ("change", "price $7 change -$1.25", "-1.25"),
    ] {
        assert_eq!(shown(&format!("--after '{words}' -- '{text}'")), number, "{text}");
    }
    assert_eq!(shown("--number --after b 'a=1 b=2'"), "2");
}

#[test]
fn a_dead_sensor_gets_the_fallback_and_not_its_limit() {
    for (words, text, cause) in [
        ("temp1", "temp1: N/A (crit = +120.0°C)", "no number after \"temp1\", but \"N/A"),
        ("temp1", "temp10: +45.0°C", "does not find \"temp1\" as whole words"),
        ("temp1", "fan 3 temp1: ", "finds nothing after \"temp1\""),
        ("temp", r#"{"temp":null,"hum":45}"#, "no number after"),
        ("temp", r#"{"temp":"","hum":45}"#, "no number after"),
        ("temp", "temp=\"\" 5", "no number after"),
        ("in0", "in0: \n+12V: 12.1", "no number after"),
        ("in0", "in0= 3V3_SYS 3.29", "no number after"),
        ("DHT", "DHT-22 is dead", "no number after"),
        ("PM2", "PM2.5: 12", "no number after"),
        ("Time", "Time: 2026-10-21T03:48", "no number after"),
    ] {
        Bench::with_four_digits().refused(&format!("write --after {words} '{text}'"), cause);
        assert_eq!(shown(&format!("--after {words} --fallback ---- '{text}'")), "----");
    }
}

#[test]
fn a_number_is_found_in_an_argument_that_is_longer_than_a_text_may_be() {
    assert_eq!(shown("--after last \"$(seq 5000) last=7\""), "7");
}

#[test]
fn scale_moves_the_point_before_any_rounding() {
    for (arguments, number) in [
        ("0.001 --overflow round 21875", "21.88"),
        ("1e-3 --decimals 1 -- -449", "-0.4"),
        ("0,1 215", "21.5"),
        (".001 0", "0.000"),
        ("100 0.456", "45.6"),
        ("1000 1.5", "1500"),
        ("1000 --overflow shorten '3412345 kB'", "3.41G"),
        ("0.001 --unit A 66mA --decimals 2", "0.07A"),
    ] {
        assert_eq!(shown(&format!("--scale {arguments}")), number, "{arguments}");
    }
}

#[test]
fn after_and_scale_are_refused_where_they_make_no_sense() {
    let bench = Bench::with_four_digits();
    for factor in ["2", "0", "=-10", "0.0011", "1/1000", "1,000", "1e99", "ten"] {
        let gap = if factor.starts_with('=') { "" } else { " " };
        bench.refused(&format!("write --scale{gap}{factor} 1"), "give a power of ten");
    }
    bench.refused("write --scale 10 on", "not a number, which --scale needs");
    bench.refused("write --scale 10 1:30", "not a number, which --scale needs");
    bench.refused("write --after '' 1", "give the words");
    for option in ["--after a", "--scale 10"] {
        for other in ["--segments a", "--raw 01"] {
            bench.refused(&format!("write {option} {other}"), "cannot be used with");
        }
    }
}

#[test]
fn a_sign_belongs_to_its_number_across_a_currency_symbol() {
    for text in ["-$12", "−€12", "-£ 12", "-US$12", "-R$ 12", "$-12", "today: -₹12"] {
        assert_eq!(shown(&format!("--number -- '{text}'")), "-12", "{text}");
    }
    for text in ["$12", "+$12", "Total-$12", "tea - $12", "PRICE$12"] {
        assert_eq!(shown(&format!("--number -- '{text}'")), "12", "{text}");
    }
}

#[test]
fn a_date_or_a_time_is_not_one_number() {
    for text in ["2026-10-21T03:48", "12:34", "up 1:02:03", "21/10/2026", "10/21/26", "2026/1/2 ok"] {
        Bench::with_four_digits().refused(&format!("write --number '{text}'"), "is not one decimal number");
        assert_eq!(shown(&format!("--number --fallback ---- '{text}'")), "----");
    }
    for (text, number) in [
        ("temp1:45", "45"),
        ("21.5:45", "21.5"),
        ("58/70", "58"),
        ("10-20", "10"),
        ("7: 45", "7"),
        ("12/15/20 ms", "12"),
        ("1013:21:45", "1013"),
    ] {
        assert_eq!(shown(&format!("--number '{text}'")), number);
    }
}

#[test]
fn a_number_keeps_a_unit_that_differs_by_a_prefix_or_by_its_scale_of_temperature() {
    for (unit, text, kept) in [
        ("G", "466M", "466M"),
        ("V", "66 mV", "66mV"),
        ("°C", "+72°F", "72°F"),
        ("C", "72 F", "72F"),
        ("mV", "3.3V", "3.3V"),
        ("G", "12 MB free", "12MB"),
        ("G", "512B", "512B"),
        ("W", "1.2kW", "1.2kW"),
        ("m", "66 mm", "66mm"),
        ("s", "1 ms", "1ms"),
    ] {
        let stderr = assert_shows(&format!("--number --unit {unit} '{text}'"), kept);
        assert!(stderr.contains("warning: the value keeps its own unit"), "{text}: {stderr}");
    }
}

#[test]
fn a_prefix_is_seen_however_the_two_units_are_spelled() {
    for (unit, text) in [
        ("Mbps", "900 Kbit/s"),
        ("Mbit", "1.2 Gbits/sec"),
        ("s", "120 msec"),
        ("kW", "1200 Watts"),
        ("°C", "70 degrees F"),
    ] {
        let outcome = Bench::new().run(&format!("segctl -b tm1640 write --number --unit {unit} '{text}'"));
        assert!(outcome.status == 0 && outcome.stderr.contains("keeps its own unit"), "{text}: {outcome:#?}");
    }
}

#[test]
fn a_hint_says_that_a_minus_sign_stands_apart_from_the_number() {
    for text in ["ST,GS,-  12.5,kg", "-CHF 12.50", "-kr 12"] {
        assert!(Bench::new().hints(&format!("segctl write --number -- '{text}'"))[0].contains("stands apart"));
    }
}

#[test]
fn a_unit_may_spell_the_numbers_own_in_another_way() {
    for (arguments, expected) in [
        ("--unit °C \"t=48'C\"", "48°C"),
        ("--unit ° 72°F", "72°"),
        ("--unit G '15 GiB'", "15G"),
        ("--unit G '15 free'", "15G"),
        ("--unit G 0B", "0G"),
        ("--unit m 512M", "512m"),
        ("--unit g 23Gi", "23g"),
        ("--unit mb '12 MB'", "12mb"),
        ("--unit M '12 m'", "12M"),
        ("--unit M '15 minutes'", "15M"),
        ("--unit P '998 hPa'", "998P"),
        ("--unit °C 'C=21 F=70'", "21°C"),
        ("--unit V --scale 0.001 --decimals 2 '66 mV'", "0.07V"),
    ] {
        assert!(!assert_shows(&format!("--number {arguments}"), expected).contains("warning"), "{arguments}");
    }
}

#[test]
fn shorten_raises_a_numbers_own_prefix() {
    for (arguments, expected) in [
        ("1014M", "1.0G"),
        ("12345k", "12M"),
        ("123456k", "123M"),
        ("1500GB", "1.5TB"),
        ("1234kW", "1.2MW"),
        ("12345m", "12km"),
        ("1234Pa", "1kPa"),
        ("--number --unit M 1014M", "1.0G"),
        ("--unit K 12345", "12kK"),
        ("--unit M 12345", "12kM"),
    ] {
        assert_shows(&format!("--overflow shorten {arguments}"), expected);
    }
}

#[test]
fn shorten_refuses_where_two_prefixes_might_stand_together() {
    for value in ["12345K", "12345Mi", "12345T", "12345mV", "12345hPa", "12345Miles", "--unit kW 12345"] {
        Bench::with_four_digits().refused(&format!("write --overflow shorten {value}"), "cannot tell which prefix");
    }
}

#[test]
fn the_space_before_a_unit_goes_if_the_number_fits_in_no_other_way() {
    assert_shows("--overflow round --fallback ---- '21.5 °C'", "22°C");
    assert_shows("--fallback ---- '950 W'", "950W");
    assert_shows("--overflow round '21.5 W'", "22 W");
}

#[test]
fn a_hint_says_that_the_number_is_one_of_several() {
    let bench = Bench::with_four_digits();
    for (text, taken) in [("Core 0: +45.0°C", 0), ("3V3_SYS_V volt(9)=3.29V", 3), ("64 bytes: time=1.2 ms", 64)] {
        let [hint] = &bench.hints(&format!("segctl write --number '{text}'"))[..] else { panic!("{text}") };
        assert!(hint.contains(&format!("takes \"{taken}\"")) && hint.contains("--after"), "{hint}");
    }
    assert_eq!(bench.hints("printf '1 2\\n3 4\\n' | segctl write --number -").len(), 1);
    for arguments in ["--number 'CPU0 48.3 at 12:30'", "--after b 'a=1 b=2 c=3'"] {
        assert_eq!(bench.hints(&format!("segctl write {arguments}")), [""; 0]);
    }
}

#[test]
fn a_hint_says_that_a_comma_may_group_the_digits() {
    let bench = Bench::with_four_digits();
    assert!(bench.hints("segctl write --number 'Subscribers: 1,234'")[0].contains("give --thousands"));
    assert_eq!(bench.hints("segctl write --number --thousands none 'Price: 1,234'"), [""; 0]);
}
