use super::*;
use crate::{
    testing::board,
    text::{Format, Overflow, lay_out},
};

fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

/// On two digits.
fn layout(text: &str) -> Layout {
    lay_out(text, &board("mc2102").places()[..2], Format { overflow: Overflow::Scroll, ..Format::default() }).unwrap()
}

fn read(moment: &DueValue) -> String {
    let figure = |cell: &Cell| "0123456789-".chars().find(|figure| layout(&figure.to_string()).step(0).contains(cell));
    let cells = moment.layout.step(moment.step);
    cells.iter().map(|cell| if *cell == Cell::default() { '_' } else { figure(cell).unwrap() }).collect()
}

fn options() -> TimingOptions {
    TimingOptions { step: ms(100), loops: Some(1), ..TimingOptions::default() }
}

/// Plays lines that are written at their times, until the input ends at `end`. Gives each thing that
/// happens in the first five seconds, as `TIME=WHAT`.
fn play(options: TimingOptions, lines: &[(u64, &str)], end: u64) -> String {
    let (mut schedule, mut lines, mut now, mut log) =
        (Schedule::new(options, ms(0)), lines.iter().peekable(), ms(0), Vec::new());
    while now <= ms(5000) {
        while let Some((_, text)) = lines.next_if(|(time, _)| ms(*time) <= now && schedule.wants_line()) {
            match *text {
                "" => schedule.add_gap(now),
                text => schedule.add_line(now, text, layout(text)),
            }
        }
        if lines.peek().is_none() && now >= ms(end) {
            schedule.end_input();
        }
        let happening = match schedule.next(now) {
            Next::Show(moment) => read(&moment),
            Next::TakeDown => "down".to_owned(),
            Next::Done => return log.join(" ") + &format!(" {}=done", now.as_millis()),
            Next::LeaveToKeeper => return log.join(" ") + &format!(" {}=leave", now.as_millis()),
            Next::Wait(None) if !schedule.wants_line() => return log.join(" ") + " for ever",
            Next::Wait(time) => {
                let input = schedule.wants_line().then(|| ms(lines.peek().map_or(end, |(time, _)| *time)));
                let until = time.into_iter().chain(input).min().expect("something is still to come");
                assert!(until > now, "it would spin");
                now = until;
                continue;
            }
        };
        log.push(format!("{}={happening}", now.as_millis()));
    }
    log.join(" ")
}

#[test]
fn every_line_shows_in_turn_and_waits_for_the_scroll_before_it() {
    assert_eq!(
        play(options(), &[(0, "1"), (0, "123"), (50, "4")], 50),
        "0=_1 0=_1 100=12 200=23 300=3_ 400=__ 400=_4 400=done"
    );
}

#[test]
fn an_endless_scroll_gives_way_only_between_passes() {
    let log = play(TimingOptions { loops: None, ..options() }, &[(0, "123"), (550, "4")], 550);
    assert!(log.ends_with("400=__ 500=_1 600=12 700=23 800=3_ 900=__ 900=_4 900=done"), "{log}");
}

#[test]
fn with_latest_the_same_line_lets_a_scroll_run_on_and_another_ends_it_at_once() {
    let lines = [(0, "1234"), (150, "1234"), (250, "1234"), (330, "5"), (330, "7")];
    assert_eq!(
        play(TimingOptions { latest: true, ..options() }, &lines, 330),
        "0=_1 100=12 200=23 300=34 330=_7 330=done"
    );
}

#[test]
fn dwell_paces_a_file_and_calms_the_latest() {
    let lines = [(0, "1"), (10, "2"), (20, "3"), (700, "4")];
    assert_eq!(play(TimingOptions { dwell: ms(200), ..options() }, &lines, 700), "0=_1 200=_2 400=_3 700=_4 900=done");
    assert_eq!(
        play(TimingOptions { dwell: ms(200), latest: true, ..options() }, &lines, 700),
        "0=_1 200=_3 700=_4 900=done"
    );
}

#[test]
fn a_stream_goes_stale_once_for_each_silence_also_before_its_first_line() {
    let stale = TimingOptions {
        stale: Some(StaleOption { after: ms(300), text: layout("--"), at_rest: Vec::new() }),
        ..options()
    };
    let lines = [(400, "1"), (650, "2"), (2000, "3")];
    assert_eq!(play(stale.clone(), &lines, 2100), "300=-- 400=_1 650=_2 950=-- 2000=_3 2100=leave");
    // Lines that only wait for their turn are no silence.
    let paced = TimingOptions { dwell: ms(500), ..stale };
    assert_eq!(play(paced, &[(0, "1"), (0, "2"), (0, "3")], 0), "0=_1 500=_2 1000=_3 1500=-- 1500=done");
}

#[test]
fn a_gap_takes_a_blinking_line_down_once_that_has_had_its_dwell() {
    let blink = TimingOptions { blink: Some(ms(500)), dwell: ms(700), ..options() };
    assert_eq!(play(blink, &[(0, "1"), (0, "")], 0), "0=_1 700=down 700=done");
}

#[test]
fn a_notice_is_taken_down_after_its_time_which_a_newer_line_starts_again() {
    let notice = TimingOptions { notice_for: Some(ms(600)), ..options() };
    assert_eq!(
        play(notice.clone(), &[(0, "1"), (400, "2"), (2000, "3")], 2000),
        "0=_1 400=_2 1000=down 2000=_3 2600=down 2600=done"
    );
    assert_eq!(play(notice, &[(0, "123")], 0), "0=_1 100=12 200=23 300=3_ 400=__ 500=_1 600=down 600=done");
}

#[test]
fn blinking_goes_on_until_the_notice_ends_or_for_ever() {
    let blink = TimingOptions { blink: Some(ms(500)), ..options() };
    let timed = TimingOptions { notice_for: Some(ms(1200)), ..blink.clone() };
    assert_eq!(play(timed, &[(100, "1"), (300, "2")], 300), "100=_1 300=_2 1500=down 1500=done");
    assert_eq!(play(blink, &[(0, "1")], 0), "0=_1 for ever");
}

#[test]
fn a_new_line_keeps_the_beat_and_the_same_line_again_puts_the_stored_end_off() {
    let options =
        TimingOptions { blink: Some(ms(500)), notice_for: Some(ms(900)), latest: true, step: ms(5000), ..options() };
    let mut schedule = Schedule::new(options, ms(0));
    for (time, text) in [(100, "1"), (300, "123"), (700, "123")] {
        schedule.add_line(ms(time), text, layout(text));
        let Next::Show(moment) = schedule.next(ms(time)) else { panic!("{text} should show") };
        assert_eq!((moment.beat_since, moment.end), (ms(100), Some(ms(time + 900))));
    }
}
