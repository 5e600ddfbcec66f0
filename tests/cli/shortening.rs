//! `write --overflow shorten`.

use crate::bench::Bench;

/// On fourteen segments, `status` can tell k from K.
#[track_caller]
fn assert_four_letters_show(arguments: &str, shown: &str) {
    let text = Bench::new().text_after_write("adafruit-alnum", &format!("--overflow shorten {arguments}"));
    assert_eq!(text, shown, "{arguments}");
}

#[test]
fn a_count_that_is_too_long_for_four_digits_gets_a_prefix() {
    let bench = Bench::with_four_digits();
    for (count, ram) in [("31150", "4f 86 5b 75"), ("55507", "6d ed 6d 75"), ("12345678", "06 db 4f 55")] {
        bench.ok(&format!("segctl write --overflow shorten {count}"));
        assert_eq!(bench.ram(""), ram, "{count}");
    }
}

#[test]
fn a_number_is_rounded_once_and_gets_a_prefix_only_if_it_must() {
    for (number, shown) in [
        ("12.3456", "12.35"),
        ("9999.4", "9999"),
        ("9999.5", "10.0k"),
        ("31149.9", "31.1k"),
        ("31150", "31.2k"),
        ("999499", "999k"),
        ("999949", "1.00M"),
        ("-31150", "-31k"),
        ("-123456", "-0.1M"),
        ("1e9", "1.00G"),
        ("100000000000000", "100T"),
    ] {
        assert_four_letters_show(number, shown);
    }
}

#[test]
fn shortening_works_with_the_other_options_for_numbers_and_on_a_stream() {
    for (arguments, shown) in [
        ("--decimals 0 31150", "31k"),
        ("--decimals 0 --zero-pad 31150", "031k"),
        ("--unit W 31150", "31kW"),
        ("--label P 31150", "P31k"),
        ("--thousands , 33,844", "33.8k"),
        ("1,234,567", "1.23M"),
        ("--fallback ---- 1234567890123456", "----"),
        ("- <<<$'1\\n55507'", "55.5k"),
    ] {
        assert_four_letters_show(arguments, shown);
    }
}

#[test]
fn the_most_exact_form_wins_and_then_the_larger_prefix() {
    let shown = |board, number| Bench::new().text_after_write(board, &format!("--overflow shorten {number}"));
    assert_eq!(shown("max7219", "1500345728"), "1.500346G");
    assert_eq!(shown("max7219", "'123456789 A'"), "123.46 MA");
    // Here a point would take a digit.
    assert_eq!(shown("tm1637-clock", "31150000"), "31M");
}

#[test]
fn what_no_prefix_can_make_fit_is_refused() {
    let bench = Bench::with_four_digits();
    for (arguments, expected) in [
        ("1234567890123456", "needs 16 digits and there is room for 4; choose --overflow scroll"),
        ("--at 1-2 12345", "needs 5 digits and there is room for 2"),
        ("HELLO", "needs 5 digits"),
        ("1e99999999999", "the exponent is too large"),
        ("--segments a", "--overflow shorten is for numbers"),
    ] {
        bench.refused(&format!("write --overflow shorten {arguments}"), expected);
    }
    bench.refused("write 31150", "choose --overflow shorten");
}
