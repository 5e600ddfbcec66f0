//! `doctor` at simulated chips that are not, or not only, what the board says.

use std::time::Duration;

use super::{
    check_chip,
    order_report::report,
    swaps::{self, Outcome, orders},
};
use crate::{
    bus::{Crossed, Link, Medium, Nanos},
    chips::{self, Check, Chip, LineOption, SendReason, Verdict},
    picture::Image,
    sim::Conditions,
    testing::{Bench, Wired, board, rising_in},
};

/// A speed that every chip takes.
const HERTZ: u64 = 50_000;

fn answering_chips() -> impl Iterator<Item = Chip> {
    chips::all().filter(Chip::can_answer)
}

fn remedy(check: &Check) -> &str {
    match &check.verdict {
        Verdict::Failed { remedy } | Verdict::Warned { remedy } => remedy,
        Verdict::Ok | Verdict::Skipped => panic!("{check:?} has no remedy"),
    }
}

/// The check with this name, where the board is `named` and `real` is on its wires.
fn check(named: &str, real: &Chip, conditions: Conditions, name: &str) -> Check {
    let mut bench = Bench::new(&board(named));
    bench.put_in(real, conditions);
    let checks = check_chip(bench.module());
    let faults = bench.module().simulator().unwrap().take_faults();
    assert!(!faults.iter().any(|fault| fault.contains("driven high")), "{} as {named}: {faults:?}", real.name);
    checks.into_iter().find(|check| check.name == name).unwrap_or_else(|| panic!("{} as {named}: no {name}", real.name))
}

#[test]
fn a_board_passes_with_its_own_family_and_fails_with_each_other_one_on_two_wires() {
    let families = [("tm1637", "a TM1637"), ("tm1650", "a TM1650"), ("ht16k33", "an HT16K33")];
    for rise in [300, 30_000, 120_000] {
        for (named, _) in families {
            for (real, speaker) in families {
                let check = check(named, &board(real).chip, rising_in(rise), "chip");
                if named == real {
                    assert_eq!(check.verdict, Verdict::Ok, "{check:?}");
                } else {
                    assert!(check.has_failed() && check.detail.starts_with(speaker), "{real} as {named}: {check:?}");
                    assert!(remedy(&check).contains(real), "{check:?}");
                }
            }
        }
    }
}

#[test]
fn every_chip_that_answers_passes_under_its_own_name() {
    for chip in answering_chips() {
        assert_eq!(check(chip.name, &chip, Conditions::default(), "chip").verdict, Verdict::Ok, "{}", chip.name);
    }
}

#[test]
fn a_chip_without_keys_admits_that_a_tm1637_would_pass_for_it() {
    let check = check("fd6551", &board("tm1637").chip, Conditions::default(), "chip");
    assert_eq!(check.detail, "answers, though a TM1637 or a chip like it would answer alike");
}

#[test]
fn key_bytes_of_another_maker_on_three_wires_are_a_warning_that_names_that_maker() {
    for (named, real, speaker) in [("mc2102", "tm1628", "a TM16xx"), ("tm1638", "mc2204", "an MC2003")] {
        let check = check(named, &board(real).chip, Conditions::default(), "keys");
        assert!(!check.has_failed() && check.detail.contains(speaker), "{check:?}");
    }
}

#[test]
fn an_ht16k33_is_asked_for_the_keys_that_are_down_now() {
    let mut bench = Bench::new(&board("ht16k33"));
    let key = bench.module().board().key("KS2.K3").unwrap();
    bench.write_byte(0, 0).unwrap();
    bench.module().simulator().unwrap().press((key, Duration::ZERO..Duration::MAX));
    // Another reader has just cleared the chip's key data.
    bench.module().send(&[0xe0, 0x40], &mut []).unwrap();
    assert!(check_chip(bench.module()).iter().any(|check| check.detail == "KS2.K3 is down"));
}

/// The outcome where the line named for wire `n` of `named` leads to wire `wiring[n]` of `real`. A wire that `real`
/// lacks leads nowhere. The simulated chip must never be fought over, and never get a pulse that is too short.
fn search(named: &Chip, real: &Chip, wiring: &[usize], conditions: Conditions) -> Outcome {
    let (interface, mut wired) = (LineOption::usual_interface(named.lines), Wired::new(real, HERTZ, conditions));
    let names: Vec<String> = interface.names().into_iter().map(str::to_owned).collect();
    let outcome = wired.talk(|link| {
        let mut crossed = Crossed { pins: link.medium.pins().unwrap(), order: wiring };
        let medium = Medium::Pins(&mut crossed);
        let mut miswired =
            Link { medium, interface: &interface, speed: link.speed, names: &names, warnings: Vec::new() };
        swaps::search(&mut miswired, &interface, named.address).unwrap()
    });
    let faults = wired.simulator.take_faults();
    let is_harmful =
        |fault: &String| ["driven high", "pulse", "start", "set-up"].iter().any(|harm| fault.contains(harm));
    assert!(!faults.iter().any(is_harmful), "{} {wiring:?}: {faults:?}", real.name);
    outcome
}

fn search_and_report(named: &str, real: &Chip, wiring: &[usize], rise: Nanos) -> Check {
    let named = board(named).chip;
    let outcome = search(&named, real, wiring, rising_in(rise));
    report(outcome, &named, &LineOption::usual_interface(named.lines), &[])
}

fn each_wiring() -> Vec<(Chip, Vec<usize>)> {
    let wirings = |chip: Chip| orders(chip.lines.len()).into_iter().map(move |order| (chip.clone(), order));
    answering_chips().flat_map(wirings).collect()
}

#[test]
fn three_wires_have_six_orders_and_the_named_one_comes_first() {
    assert_eq!(orders(3), [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]);
}

#[test]
fn every_chip_that_answers_is_found_from_every_order_without_a_short_circuit() {
    for (chip, wiring) in each_wiring() {
        for conditions in [Conditions::default(), rising_in(120_000)] {
            let Outcome::Answers(order, answer) = search(&chip, &chip, &wiring, conditions) else {
                panic!("{} wired {wiring:?} is not found", chip.name)
            };
            assert!(order.iter().enumerate().all(|(wire, &line)| wiring[line] == wire), "{} {wiring:?}", chip.name);
            assert!(chip.protocol.replies.contains(&answer.reply), "{}: {answer:?}", chip.name);
        }
    }
}

#[test]
fn wrong_orders_leave_a_simulated_chip_showing_what_it_did() {
    for (chip, wiring) in each_wiring() {
        let mut wired = Wired::new(&chip, HERTZ, Conditions::default());
        let image = Image { ram: vec![0x15; chip.ram_bytes], ..board(chip.name).blank_pattern() };
        wired.talk(|link| chip.driver.refresh(link, &image, SendReason::Start)).unwrap();
        let (before, interface) = (wired.simulator.view(), wired.interface.clone());
        wired.talk(|link| link.rewired(&interface, &wiring, |link| swaps::search(link, &interface, None))).unwrap();
        assert!(wired.simulator.view() == before, "{} wired {wiring:?}", chip.name);
    }
}

#[test]
fn a_slow_pull_up_is_no_chip() {
    for (chip, wiring) in each_wiring() {
        let unplugged = Conditions { unplugged: true, ..rising_in(600_000) };
        assert_eq!(search(&chip, &chip, &wiring, unplugged), Outcome::Silence, "{} wired {wiring:?}", chip.name);
    }
}

#[test]
fn a_line_that_reads_zeros_because_it_is_held_low_is_named_and_is_no_chip() {
    for (chip, wiring) in each_wiring() {
        let data_line = wiring.iter().position(|&wire| wire == wiring.len() - 1).unwrap();
        let outcome = search(&chip, &chip, &wiring, Conditions { stuck_low: true, ..Conditions::default() });
        assert_eq!(outcome, Outcome::StaysLow(data_line), "{} wired {wiring:?}", chip.name);
    }
}

#[test]
fn swaps_gives_the_order_and_the_address_of_an_ht16k33() {
    let check =
        search_and_report("ht16k33", &board("ht16k33").chip.with_option("address", "72").unwrap(), &[1, 0], 30_000);
    assert_eq!(check.detail, "the lines are swapped: a chip answers with --clk DIO --dio CLK --address 72");
    assert_eq!(check.verdict, Verdict::Ok);
}

#[test]
fn swaps_fails_on_another_family_and_names_it_with_its_lines() {
    for (real, speaker) in [("tm1637", "a TM1637"), ("tm1650", "a TM1650")] {
        let check = search_and_report("ht16k33", &board(real).chip, &[1, 0], 30_000);
        assert!(check.has_failed() && check.detail.starts_with(speaker), "{check:?}");
        assert!(check.detail.contains("with --clk DIO --dio CLK,"), "{check:?}");
    }
}

#[test]
fn a_chip_on_two_of_three_named_lines_is_found_from_every_order() {
    for real in ["tm1637", "tm1650", "ht16k33"] {
        for (wiring, rise) in orders(3).into_iter().flat_map(|wiring| [(wiring.clone(), 300), (wiring, 120_000)]) {
            let check = search_and_report("mc2102", &board(real).chip, &wiring, rise);
            let line_of = |wire| ["STB", "CLK", "DIO"][wiring.iter().position(|&led_to| led_to == wire).unwrap()];
            let flags = format!("with --clk {} --dio {},", line_of(0), line_of(1));
            assert!(check.has_failed() && check.detail.contains(&flags), "{real} {wiring:?}: {check:?}");
            assert!(remedy(&check).contains("leave out --stb") && remedy(&check).contains(real), "{check:?}");
        }
    }
}
