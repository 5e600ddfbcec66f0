//! A model of a multiplexed panel: which LEDs light for a pattern, given some faults.

use super::{
    Clause, explain,
    lines::{ActiveLines, Line, LineFault, Rails, Side, bit},
};
use crate::{
    board::Board,
    chips::{Crossing, Drive, Matrix, Pin},
    panel_test::pins,
    parse::names::listed,
    picture::Image,
};

/// A pattern, and whether the operator has found it as it was drawn.
pub(in crate::panel_test) struct Sighting<'a> {
    pub(in crate::panel_test) image: &'a Image,
    pub(in crate::panel_test) subject: &'a str,
    pub(in crate::panel_test) was_good: bool,
}

#[derive(Clone, Copy)]
enum Fault {
    /// No LED lights at all.
    DarkPanel,
    /// A short between its two pins darkens an LED too.
    DeadLed(Crossing),
    Line(LineFault),
}

/// Some crossings: for each grid, the bits of its segments. The LEDs of a port stand as grid 0.
type Crossings = Vec<u64>;

/// The LEDs that a board has.
struct Panel<'a> {
    board: &'a Board,
    matrix: &'a Matrix,
    leds: Vec<Crossing>,
    fitted: Crossings,
}

/// The cause of the bad patterns among these. `None` if there is none.
pub(in crate::panel_test) fn of_lights(board: &Board, sightings: &[Sighting]) -> Option<String> {
    let bad: Vec<&str> =
        sightings.iter().filter(|sighting| !sighting.was_good).map(|sighting| sighting.subject).collect();
    bad.first()?;
    let Some(matrix) = pins::matrix(board) else { return Some(format!("these were not as drawn: {}", listed(&bad))) };
    let panel = Panel::new(board, matrix);
    let patterns: Vec<_> =
        sightings.iter().map(|sighting| (panel.driven_by(sighting.image), sighting.was_good)).collect();
    let fits =
        |faults: &[Fault]| patterns.iter().all(|(driven, was_good)| panel.looks_right(driven, faults) == *was_good);
    Some(explain(&panel.faults(), fits, |fault| panel.describe(fault), &bad))
}

fn line_of(pin: Pin) -> Line {
    match pin {
        Pin::Grid(number) => Line { side: Side::Scanned, number },
        Pin::Segment(number) => Line { side: Side::Crossing, number },
    }
}

fn pin_of(Line { side, number }: Line) -> Pin {
    if side == Side::Scanned { Pin::Grid(number) } else { Pin::Segment(number) }
}

impl<'a> Panel<'a> {
    fn new(board: &'a Board, matrix: &'a Matrix) -> Self {
        let leds: Vec<Crossing> = board.spots().map(|spot| matrix.crossing(spot)).collect();
        let mut fitted = vec![0; 1 + leds.iter().map(|led| usize::from(led.grid)).max().unwrap_or(0)];
        leds.iter().for_each(|led| fitted[usize::from(led.grid)] |= bit(led.segment));
        Self { board, matrix, leds, fitted }
    }

    /// What a short to a fixed voltage does to glass is not known, so that is not tried on an LCD.
    fn faults(&self) -> Vec<Fault> {
        let lines: Vec<Line> = pins::under(self.board, self.board.spots()).into_iter().map(line_of).collect();
        let mut of_lines = LineFault::all_of(&lines);
        of_lines.retain(|fault| self.matrix.drive != Drive::Lcd || !matches!(fault, LineFault::AlwaysActive(_)));
        let of_leds = self.leds.iter().copied().map(Fault::DeadLed);
        [Fault::DarkPanel].into_iter().chain(of_leds).chain(of_lines.into_iter().map(Fault::Line)).collect()
    }

    /// The crossings that the chip drives for an image, also those that have no LED.
    fn driven_by(&self, image: &Image) -> Crossings {
        let segments = self.leds.iter().filter(|led| !led.is_on_port()).map(|led| led.segment);
        let on_grids = (1..self.fitted.len() as u8)
            .flat_map(|grid| segments.clone().map(move |segment| Crossing { grid, segment }));
        let mut driven = vec![0; self.fitted.len()];
        for crossing in on_grids.chain(self.matrix.port_crossings()) {
            if self.matrix.spot(crossing).get(&image.ram) != 0 {
                driven[usize::from(crossing.grid)] |= bit(crossing.segment);
            }
        }
        driven
    }

    /// Whether exactly those LEDs light that are driven. The chip scans one grid after another, and an LED lights if
    /// both of its lines are ever active together.
    fn looks_right(&self, driven: &Crossings, faults: &[Fault]) -> bool {
        let mut lit = vec![0; driven.len()];
        lit[0] = driven[0];
        for (grid, &segments) in (1..).zip(&driven[1..]) {
            let mut active = ActiveLines { scanned: bit(grid), crossing: segments };
            for fault in faults {
                if let Fault::Line(fault) = fault {
                    active = fault.applied_to(active);
                }
            }
            while active.scanned != 0 {
                lit[1 + active.scanned.trailing_zeros() as usize] |= active.crossing;
                active.scanned &= active.scanned - 1;
            }
        }
        for fault in faults {
            match fault {
                Fault::DarkPanel => lit.fill(0),
                Fault::DeadLed(led) => lit[usize::from(led.grid)] &= !bit(led.segment),
                Fault::Line(_) => {}
            }
        }
        (0..lit.len()).all(|grid| (lit[grid] ^ driven[grid]) & self.fitted[grid] == 0)
    }

    fn name_of(&self, led: Crossing) -> String {
        self.board.parts_with(|spot| spot == self.matrix.spot(led)).unwrap_or_else(|| led.to_string())
    }

    fn describe(&self, fault: Fault) -> Clause {
        match fault {
            Fault::DarkPanel => {
                Clause::new("the whole panel is".to_owned(), &["missing", "turned round", "of the wrong polarity"])
            }
            Fault::DeadLed(led) if led.is_on_port() => {
                Clause::new(format!("{}, on {led}, is", self.name_of(led)), &["dead", "cut off"])
            }
            Fault::DeadLed(led) => {
                let [grid, segment] = led.pins();
                let subject =
                    format!("{}, between {}, is", self.name_of(led), pins::names(self.board, &[segment, grid]));
                Clause::new(subject, &["dead", "cut off", "bridged"])
            }
            Fault::Line(fault) => {
                let leds_on = |line| {
                    let leds = self.leds.iter().filter(|led| !led.is_on_port() && led.pins().contains(&pin_of(line)));
                    leds.map(|&led| format!("the LED at {led}")).collect()
                };
                fault.describe(|line| pins::name(self.board, pin_of(line)), |line| self.rails(line), leds_on)
            }
        }
    }

    fn rails(&self, line: Line) -> Option<Rails> {
        match (self.matrix.drive, line.side) {
            (Drive::CommonCathode, Side::Crossing) | (Drive::CommonAnode, Side::Scanned) => Some(Rails::ACTIVE_HIGH),
            (Drive::CommonCathode, Side::Scanned) | (Drive::CommonAnode, Side::Crossing) => Some(Rails::ACTIVE_LOW),
            (Drive::Vacuum, _) => Some(Rails { active: "the supply or to ground", resting: "VEE" }),
            (Drive::Lcd, _) => None,
        }
    }
}
