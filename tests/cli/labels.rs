//! `write --label`.

use crate::bench::Bench;

#[track_caller]
fn assert_shows(arguments: &str, shown: &str) {
    assert_eq!(Bench::new().text_after_write("tm1650", arguments), shown, "{arguments}");
}

#[test]
fn a_label_stands_on_the_left_and_the_value_gets_the_other_digits() {
    for (arguments, shown) in [
        ("--label C --number --overflow round \"temp=48.3'C\"", "C48.3"),
        ("--label L --number --overflow round '12.66 1.61 0.67 8/184 11441'", "L12.7"),
        ("--label CPU 7", "CPU7"),
        ("--label C 7", "C  7"),
        ("--label C. 7", "C.  7"),
        ("--label 'C ' --align left 7", "C 7"),
        ("--label C --zero-pad 7", "C007"),
        ("--label C --at 2-3 7", "C7"),
        ("--label C --segments g d", "C-_"),
        ("--label '' 1234", "1234"),
    ] {
        assert_shows(arguments, shown);
    }
    assert_eq!(Bench::new().text_after_write("tm1637-clock", "--label t 5:23"), "t5:23");
}

#[test]
fn a_label_stays_beside_a_fallback() {
    assert_shows("--label C --fallback Err oops", "CErr");
    assert_shows("--label C --fallback --- 1234", "C---");
    assert_shows("--label C --fallback ----", "C---");
}

#[test]
fn a_label_stays_beside_a_stale_value() {
    for (options, stale) in [("", "39 40 40 40"), ("--fallback E", "39 79")] {
        let bench = Bench::with_four_digits();
        bench.ok(&format!("segctl write --label C --stale 50ms {options} 21"));
        bench.await_ram(stale);
    }
}

#[test]
fn a_label_stands_still_while_the_value_scrolls_and_then_remains_alone() {
    let pictures = Bench::new().pictures(3, "write --label C --overflow scroll --step 1ms 123");
    assert_eq!(pictures, ["39 00 06", "39 06 5b", "39 5b 4f", "39 4f 00", "39 00 00"]);
}

#[test]
fn every_line_of_a_stream_has_the_label() {
    let pictures = Bench::new().pictures(3, "write --label C - <<<$'1\\n\\n23'");
    assert_eq!(pictures, ["39 00 06", "39 00 00", "39 5b 4f"]);
}

#[test]
fn a_label_without_a_glyph_warns_once() {
    let outcome = Bench::with_four_digits().run("seq 3 | segctl write --label Ж -");
    assert_eq!((outcome.status, outcome.stderr.matches("no glyph for 'Ж'").count()), (0, 1), "{outcome:?}");
}

#[test]
fn a_label_that_leaves_no_room_or_has_no_text_beside_it_is_refused() {
    for (arguments, expected) in [
        ("--label LOAD 1", "--label: \"LOAD\" takes 4 digits and leaves no room for the value"),
        ("--label LOAD --fallback ---- - <<<1", "leaves no room"),
        ("--label C --at 2 --overflow scroll 1", "leaves no room"),
        ("--label HELLO 1", "--label: \"HELLO\" needs 5 digits and there is room for 4"),
        ("--label CPU 48", "\"48\" needs 2 digits and there is room for 1"),
        ("--label CPU --fallback Err 1", "--fallback: \"Err\" needs 3 digits and there is room for 1"),
        ("--label C", "nothing to write"),
        ("--label C --raw 01", "cannot be used with '--raw"),
    ] {
        Bench::with_four_digits().refused(&format!("write {arguments}"), expected);
    }
}
