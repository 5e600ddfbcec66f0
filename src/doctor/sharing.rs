//! Whether the configured displays can share the lines that they are given. It takes no line.

use crate::{
    bus::{Interface, Role, Wire},
    chips::{Check, Chip},
    gpio::{Controller, LineName},
    parse::names::listed,
};

/// One display of the configuration, with the line of each of its wires.
pub struct Configured {
    /// What messages call it, such as `display left`.
    name: String,
    chip: Chip,
    controller: Option<String>,
    wires: Vec<(Wire, LineName)>,
}

impl Configured {
    /// If the controller can be opened, its name and its lines are resolved, so that two names for one line compare
    /// equal.
    pub fn new(
        name: String,
        chip: Chip,
        interface: &Interface,
        controller: Option<String>,
        lines: Vec<LineName>,
    ) -> Self {
        let opened = Controller::find(controller.as_deref()).ok();
        let by_number = |line: LineName| {
            opened.as_ref().and_then(|opened| opened.offset(&line).ok()).map_or(line, LineName::Offset)
        };
        let wires = interface.0.iter().copied().zip(lines.into_iter().map(by_number)).collect();
        Self { name, chip, controller: opened.map(|opened| opened.info.name).or(controller), wires }
    }

    fn role_of(&self, line: &LineName) -> Option<Role> {
        self.wires.iter().find(|(_, own)| own == line).map(|(wire, _)| wire.role)
    }

    fn select_line(&self) -> Option<&LineName> {
        self.wires.iter().find(|(wire, _)| wire.role == Role::Select).map(|(_, line)| line)
    }

    /// Whether each of its lines has the same job for the other display.
    fn is_wired_like(&self, other: &Self) -> bool {
        self.wires.iter().all(|(wire, line)| other.role_of(line) == Some(wire.role))
    }

    /// Why this display's chip would be upset by the traffic for another, if it would.
    fn upset_by(&self, other: &Self) -> Option<&'static str> {
        let Some(select) = self.select_line() else { return self.upset_on_two_wires_by(other) };
        if other.role_of(select).is_some() {
            let is_one_display = self.is_wired_like(other);
            return (!is_one_display).then_some("a select line must serve one chip alone");
        }
        let is_misused = |(wire, line): &(Wire, LineName)| match (wire.role, other.role_of(line)) {
            (_, None) | (Role::Data, _) => false,
            (own, Some(others)) => own != others,
        };
        self.wires.iter().any(is_misused).then_some("a shared clock or control line must have the same job on both")
    }

    /// [`Self::upset_by`] for a chip without a select line, which listens to all traffic that moves both of its
    /// lines.
    fn upset_on_two_wires_by(&self, other: &Self) -> Option<&'static str> {
        if self.wires.iter().any(|(_, line)| other.role_of(line).is_none()) {
            return None;
        }
        let [own, others] = [self, other].map(|display| display.chip.i2c_addresses());
        let is_one_display = self.chip.name == other.chip.name && own == others;
        let has_own_addresses = !own.is_empty() && !others.is_empty() && own.iter().all(|at| !others.contains(at));
        let can_share = self.is_wired_like(other) && (is_one_display || has_own_addresses);
        (!can_share).then_some("a chip on two wires takes all traffic on them for its own, and may short DIO")
    }

    fn clash_with(&self, other: &Self) -> Option<String> {
        let reason = self.upset_by(other).or(other.upset_by(self)).filter(|_| self.controller == other.controller)?;
        let shared = self.wires.iter().filter(|(_, line)| other.role_of(line).is_some());
        let shared = listed(&shared.map(|(_, line)| line.to_string()).collect::<Vec<_>>());
        let [one, other] = [self, other].map(|display| format!("{} ({})", display.name, display.chip.name));
        Some(format!("{one} and {other} cannot share {shared}: {reason}"))
    }
}

/// A failure for each pair of displays that clash. With fewer than two displays there is nothing to say.
pub fn check_sharing(displays: &[Configured]) -> Vec<Check> {
    let mut checks = Vec::new();
    for (index, display) in displays.iter().enumerate() {
        for clash in displays[index + 1..].iter().filter_map(|other| display.clash_with(other)) {
            checks.push(Check::failed("sharing", clash, "move one of them to lines of its own"));
        }
    }
    if checks.is_empty() && displays.len() > 1 {
        checks.push(Check::ok("sharing", format!("no two of the {} displays clash on a line", displays.len())));
    }
    checks
}
