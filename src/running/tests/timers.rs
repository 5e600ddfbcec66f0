use std::time::Duration;

use jiff::Timestamp;

use super::processes::{Machine, ms, now, set_time, step_wall_clock, utc};
use crate::{
    running::timer::{TimerChange, TimerSpec, TimerStatus},
    system::zone::Zone,
};

fn change(machine: &mut Machine, change: TimerChange, spec: &TimerSpec) {
    machine.once(|context| spec.change(&change, context)).unwrap();
}

fn wall(time: &str) -> Duration {
    Duration::from_secs(time.parse::<Timestamp>().unwrap().as_second() as u64)
}

/// Sets the wall clock, and starts a timer until the time that the text means.
fn count_down_to(machine: &mut Machine, text: &str, start: &str) {
    step_wall_clock(wall(start).as_millis() as u64);
    change(machine, TimerChange::until(text, wall(start), &utc()).unwrap(), &TimerSpec::default());
}

/// What the keeper shows once it has seen a step of the wall clock to this time.
fn text_after_step(machine: &mut Machine, time: &str) -> String {
    set_time(now() + 2000);
    step_wall_clock(wall(time).as_millis() as u64);
    machine.run_keepers();
    text(machine).trim().to_owned()
}

fn text(machine: &mut Machine) -> String {
    let mut display = machine.open();
    let module = display.module(0).unwrap();
    let ram = module.remembered().0.lit_image().ram;
    module.board().text(&ram)
}

#[test]
fn a_hundred_pauses_lose_no_time() {
    let (mut machine, spec) = (Machine::new(1), TimerSpec::default());
    change(&mut machine, TimerChange::CountDown(ms(300_000)), &spec);
    for _ in 0..200 {
        set_time(now() + 337);
        change(&mut machine, TimerChange::Toggle, &spec);
    }
    assert_eq!(spec.find(&mut machine.open()).unwrap().timer.count.read(ms(now())), ms(300_000 - 100 * 337));
}

#[test]
fn a_timer_has_run_out_only_if_it_was_still_there_at_its_end() {
    for (after, status) in [(999, TimerStatus::Gone), (1000, TimerStatus::RunOut)] {
        for restarts in [false, true] {
            let (mut machine, spec, start) = (Machine::new(1), TimerSpec::default(), TimerChange::CountDown(ms(1000)));
            change(&mut machine, start.clone(), &spec);
            let timer = spec.find(&mut machine.open()).unwrap();
            set_time(now() + after);
            match restarts {
                true => change(&mut machine, start, &spec),
                false => machine.once(|context| spec.cancel(context)).unwrap(),
            }
            // The process that waits is slow to look.
            set_time(now() + 500);
            assert_eq!(timer.status(&mut machine.open()), status);
        }
    }
}

#[test]
fn a_timer_to_a_date_follows_a_step_of_the_wall_clock() {
    let mut machine = Machine::new(1);
    count_down_to(&mut machine, "2027-09-13", "2026-12-24T06:00:00Z");
    assert_eq!(text(&mut machine), "263d");
    for (time, shown) in
        [("2027-09-12T23:58:30Z", "1.30"), ("2027-09-12T20:00:00Z", "4.00"), ("2027-10-01T00:00:00Z", "0.00")]
    {
        assert_eq!(text_after_step(&mut machine, time), shown);
    }
}

#[test]
fn a_time_of_the_day_that_the_wall_clock_jumps_over_by_more_than_a_minute_means_the_next() {
    for (until, step, shown, has_rung) in [
        ("06:30", "2026-12-25T18:00:00Z", "12.30", false),
        ("06:30", "2026-12-25T06:31:01Z", "23.58", false),
        ("06:30", "2026-12-25T06:30:59Z", "0.00", true),
        ("06:30", "2026-12-20T05:00:00Z", "90.00", false),
        ("08:00+01:30", "2026-12-25T18:00:00Z", "12.30", false),
    ] {
        let mut machine = Machine::new(1);
        count_down_to(&mut machine, until, "2026-12-24T23:00:00Z");
        let timer = TimerSpec::default().find(&mut machine.open()).unwrap();
        assert_eq!(text_after_step(&mut machine, step), shown, "{step}");
        assert_eq!(timer.status(&mut machine.open()) == TimerStatus::RunOut, has_rung, "{step}");
    }
}

#[test]
fn until_takes_the_next_such_time_in_the_zone_and_refuses_the_past() {
    let (zone, evening) = (Zone::parse("CET-1CEST,M3.5.0,M10.5.0/3").unwrap(), wall("2027-03-27T21:00:00Z"));
    for (text, time) in [
        ("22:30", "2027-03-27T21:30:00Z"),
        ("22:00", "2027-03-28T20:00:00Z"),
        ("6:30", "2027-03-28T04:30:00Z"),
        ("2027-09-13", "2027-09-12T22:00:00Z"),
        ("2027-09-13 06:30", "2027-09-13T04:30:00Z"),
        ("2027-09-13T06:30:15", "2027-09-13T04:30:15Z"),
    ] {
        let change = TimerChange::until(text, evening, &zone).unwrap();
        assert!(matches!(change, TimerChange::CountDownTo(target, _) if target == wall(time)), "{text}: {change:?}");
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
        let mut machine = Machine::new(1);
        change(&mut machine, start, &TimerSpec { decimals: Some(decimals), ..TimerSpec::default() });
        set_time(now() + elapsed);
        change(&mut machine, TimerChange::Pause, &TimerSpec::default());
        assert_eq!(text(&mut machine).trim(), shown);
    }
}
