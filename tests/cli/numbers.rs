//! A number means what its writer meant, or else segctl says that it may not.

use crate::bench::Bench;

/// What eight digits show after `write ARGUMENTS`, and the warnings that it gave.
#[track_caller]
fn written(arguments: &str) -> (String, Vec<String>) {
    let bench = Bench::new();
    let outcome = bench.run(&format!("segctl -b max7219 write {arguments}"));
    assert_eq!(outcome.status, 0, "{arguments}: {}", outcome.stderr);
    let warnings = outcome.stderr.lines().filter_map(|line| line.strip_prefix("segctl: warning: "));
    let text = bench.json("segctl -b max7219 status --json")["text"].as_str().unwrap().to_owned();
    (text, warnings.map(str::to_owned).collect())
}

#[track_caller]
fn assert_shows_in_silence(arguments: &str, shown: &str) {
    assert_eq!(written(arguments), (shown.to_owned(), vec![]), "{arguments}");
}

#[track_caller]
fn assert_warns_once(arguments: &str, shown: &str, warning: &str) {
    let (text, warnings) = written(arguments);
    assert_eq!((&*text, warnings.len()), (shown, 1), "{arguments}: {warnings:?}");
    assert!(warnings[0].contains(warning), "{arguments}: {warnings:?}");
}

#[test]
fn rounding_away_what_may_be_a_group_warns_once_and_names_thousands() {
    for (arguments, shown) in [
        ("--decimals 0 33,844", "34"),
        ("--decimals 1 12,000", "12.0"),
        ("--decimals 2 -1,234°C", "-1.23°C"),
        ("--at 1-4 --overflow round --fallback ---- 33,844", "33.84"),
        ("--decimals 0 - <<<$'1,5\\n33,844\\n35,001\\n36,900'", "37"),
    ] {
        assert_warns_once(arguments, shown, "give --thousands , if it groups the digits");
    }
}

#[test]
fn a_comma_that_cannot_group_or_loses_no_place_gives_no_warning() {
    for (arguments, shown) in [
        ("--decimals 1 0,123", "0.1"),
        ("--decimals 1 1234,567", "1234.6"),
        ("--decimals 1 12,34", "12.3"),
        ("--decimals 1 12.345", "12.3"),
        ("--decimals 3 12,345", "12.345"),
        ("--overflow round 12,345", "12.345"),
        ("12,345", "12.345"),
        ("--decimals 0 --thousands none 33,844", "34"),
    ] {
        assert_shows_in_silence(arguments, shown);
    }
}

#[test]
fn groups_with_one_meaning_are_read_by_every_option_for_numbers_and_stay_text_without_one() {
    for (arguments, shown) in [
        ("--decimals 0 1,234,567", "1234567"),
        ("--zero-pad -1,234.5", "-001234.5"),
        ("--fallback ---- 1.234,5", "1234.5"),
        ("--unit A 1,234,567", "1234567A"),
        ("--at 1-4 --overflow round 1,234.5", "1235"),
        ("1,234,567", "1.234.567"),
    ] {
        assert_shows_in_silence(arguments, shown);
    }
}

#[test]
fn thousands_gives_a_grouped_number_its_true_value() {
    for (arguments, shown) in [
        ("--thousands , 33,844", "33844"),
        ("--thousands , 33844.5", "33844.5"),
        ("--thousands , --zero-pad -33,844", "-0033844"),
        ("--thousands . --decimals 0 33.844", "33844"),
        ("--thousands . --decimals 1 33,844", "33.8"),
        ("--thousands . --at 1-4 --overflow round 1.234,56", "1235"),
        ("--thousands ' ' 1 234,5 A", "1234.5 A"),
        ("--thousands ' ' --unit A - <<<'1\u{202f}234\u{a0}567'", "1234567A"),
        ("--thousands '\u{202f}' '1\u{202f}234'", "1234"),
        ("--thousands \"'\" -1’234.5", "-1234.5"),
        ("--thousands ’ \"1'234\"", "1234"),
    ] {
        assert_shows_in_silence(arguments, shown);
    }
}

#[test]
fn groups_that_thousands_does_not_name_are_refused_or_get_the_fallback() {
    let bench = Bench::new();
    bench.refused("write --thousands , 1.234,5", "\"1.234,5\" is not a number in the form 1,234,567.8");
    bench.refused("write --thousands . 21.5", "\"21.5\" is not a number in the form 1.234.567,8");
    bench.refused("write --decimals 0 1’234", "if they are, give --thousands");
    assert_shows_in_silence("--thousands , --fallback --- 21,5", "---");
}

#[test]
fn thousands_is_refused_where_it_makes_no_sense() {
    let bench = Bench::new();
    for (arguments, expected) in [
        ("--thousands _ 1", "give a comma, a point, an apostrophe, a space or the word none"),
        ("--thousands '' 1", "give a comma"),
        ("--thousands , --segments a", "cannot be used with '--segments'"),
        ("--thousands , --raw 01", "cannot be used with '--raw"),
    ] {
        bench.refused(&format!("write {arguments}"), expected);
    }
}

#[test]
fn a_value_keeps_its_own_unit_with_one_warning_if_the_given_unit_differs() {
    let warning = "its own unit \"°C\", and is not converted to --unit \"°F\"";
    assert_warns_once("--unit °F 21.5°C", "21.5°C", warning);
    assert_warns_once("--unit °F - <<<$'70\\n21°C\\n22°C'", "22°C", warning);
    assert_shows_in_silence("--unit °C 21.5℃", "21.5°C");
    assert_shows_in_silence("--unit °C 21.5 °C", "21.5 °C");
}
