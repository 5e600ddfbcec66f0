use std::time::Duration;

use jiff::{Timestamp, tz::TimeZone};

use super::processes::{Machine, ms, now, set_time};
use crate::{
    display::Display,
    running::{
        Ticker, Writer,
        timer::{self, Face, Fate, TimerChange},
    },
};

/// A `timer` command's process.
struct Started {
    display: Display,
    writer: Writer,
    ticker: Ticker,
}

fn change(machine: &mut Machine, change: TimerChange, face: &Face, wall: Duration) -> Started {
    let mut display = machine.open();
    let (writer, ticker, _) = machine.drive(&mut display, |context| change.make(face, context, wall)).0.unwrap();
    Started { display, writer, ticker }
}

fn wall(time: &str) -> Duration {
    Duration::from_secs(time.parse::<Timestamp>().unwrap().as_second() as u64)
}

fn text(machine: &mut Machine) -> String {
    let mut display = machine.open();
    let module = display.module(0).unwrap();
    let ram = module.remembered().0.lit_image().ram;
    module.board().text(&ram)
}

#[test]
fn a_hundred_pauses_lose_no_time() {
    let (mut machine, face) = (Machine::new(), Face::default());
    let mut _process = change(&mut machine, TimerChange::CountDown(ms(300_000)), &face, Duration::ZERO);
    for _ in 0..200 {
        set_time(now() + 337);
        _process = change(&mut machine, TimerChange::Toggle, &face, Duration::ZERO);
    }
    let (_, timer) = timer::find(&mut machine.open()).unwrap();
    assert_eq!(timer.count.read(ms(now())), ms(300_000 - 100 * 337));
}

#[test]
fn a_timer_has_run_out_only_if_it_was_still_there_at_its_end() {
    for (after, fate) in [(999, Fate::Gone), (1000, Fate::RunOut)] {
        for restarts in [false, true] {
            let (mut machine, face, start) = (Machine::new(), Face::default(), TimerChange::CountDown(ms(1000)));
            let _process = change(&mut machine, start, &face, Duration::ZERO);
            let (_, timer) = timer::find(&mut machine.open()).unwrap();
            set_time(now() + after);
            let _next = restarts.then(|| change(&mut machine, start, &face, Duration::ZERO));
            if !restarts {
                machine.once(timer::cancel).unwrap();
            }
            // The process that waits is slow to look.
            set_time(now() + 500);
            assert_eq!(timer::fate(&mut machine.open(), &timer), fate);
        }
    }
}

#[test]
fn a_timer_to_a_time_follows_a_step_of_the_wall_clock() {
    let (mut machine, morning) = (Machine::new(), wall("2026-12-24T06:00:00Z"));
    let until = TimerChange::until("2027-09-13", morning, &TimeZone::UTC).unwrap();
    let Started { mut display, mut writer, mut ticker } = change(&mut machine, until, &Face::default(), morning);
    assert_eq!(text(&mut machine), "263d");
    for (time, shown) in
        [("2027-09-12T23:58:30Z", "1.30"), ("2027-09-12T20:00:00Z", "4.00"), ("2027-10-01T00:00:00Z", "0.00")]
    {
        set_time(now() + 1000);
        machine.drive(&mut display, |context| ticker.advance(&mut writer, context, wall(time))).0.unwrap();
        assert_eq!(text(&mut machine).trim(), shown);
    }
}

#[test]
fn until_takes_the_next_such_time_in_the_zone_and_refuses_the_past() {
    let (zone, evening) = (TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap(), wall("2027-03-27T21:00:00Z"));
    for (text, time) in [
        ("22:30", "2027-03-27T21:30:00Z"),
        ("22:00", "2027-03-28T20:00:00Z"),
        ("6:30", "2027-03-28T04:30:00Z"),
        ("2027-09-13", "2027-09-12T22:00:00Z"),
        ("2027-09-13 06:30", "2027-09-13T04:30:00Z"),
        ("2027-09-13T06:30:15", "2027-09-13T04:30:15Z"),
    ] {
        assert_eq!(TimerChange::until(text, evening, &zone).unwrap(), TimerChange::CountDownTo(wall(time)), "{text}");
    }
    for (text, cause) in [
        ("2027-03-27", "is in the past"),
        ("1969-01-01", "is in the past"),
        ("9000-01-01", "too far away"),
        ("2027-02-30", "is no time"),
        ("24:01", "is no time"),
        ("6:3", "is no time"),
    ] {
        assert!(TimerChange::until(text, evening, &zone).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn decimals_show_where_they_fit_and_exactly_when_paused() {
    for (start, decimals, elapsed, shown) in [
        (TimerChange::CountUp, 2, 12_349, "12.34"),
        (TimerChange::CountUp, 1, 62_349, "1.02.3"),
        (TimerChange::CountUp, 2, 62_349, "1.02.3"),
        (TimerChange::CountUp, 2, 602_349, "10.02"),
        (TimerChange::CountUp, 0, 110 * 3_600_000, "4d"),
        (TimerChange::CountDown(ms(20_000)), 2, 7_659, "12.35"),
    ] {
        let (mut machine, face) = (Machine::new(), Face { decimals: Some(decimals), ..Face::default() });
        let _process = change(&mut machine, start, &face, Duration::ZERO);
        set_time(now() + elapsed);
        change(&mut machine, TimerChange::Pause, &Face::default(), Duration::ZERO);
        assert_eq!(text(&mut machine).trim(), shown);
    }
}
