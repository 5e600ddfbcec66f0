//! A panel with faults, as a circuit of copper and LEDs. It shares no code with the model that finds causes.

use crate::{
    board::Board,
    chips::{Crossing, Key, Matrix, Pin},
    panel_test::pins,
    picture::{Image, Spot},
};

/// A track on the board. The keys are taken to have tracks of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Track {
    Light(Pin),
    Scan(u8),
    Input(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    Open(Track),
    ToSupply(Track),
    ToGround(Track),
    Short(Track, Track),
    Swap(Track, Track),
    DeadLed(Crossing),
    NoLeds,
    StuckKey(Key),
    DeadKey(Key),
    LinkedKeys(Key, Key),
    SwappedKeys(Key, Key),
}

/// A board with a three-wire chip, whose SEG pins source current and whose GR pins sink it.
pub(super) struct Panel<'a> {
    pub(super) board: &'a Board,
    pub(super) faults: &'a [Fault],
}

fn other_of<T: PartialEq + Copy>(thing: T, one: T, other: T) -> Option<T> {
    if thing == one { Some(other) } else { (thing == other).then_some(one) }
}

fn pairs<T: Copy>(things: &[T]) -> Vec<(T, T)> {
    things.iter().enumerate().flat_map(|(at, &one)| things[..at].iter().map(move |&earlier| (earlier, one))).collect()
}

impl Panel<'_> {
    fn matrix(&self) -> &Matrix {
        pins::matrix(self.board).unwrap()
    }

    /// This track and all that are shorted to it.
    fn net(&self, track: Track) -> Vec<Track> {
        let mut net = vec![track];
        for fault in self.faults.iter().chain(self.faults) {
            if let Fault::Short(one, other) = *fault {
                let joined: Vec<Track> = net.iter().filter_map(|&track| other_of(track, one, other)).collect();
                net.extend(joined);
            }
        }
        net
    }

    /// The chip's pin that is soldered to a track, and the other way round.
    fn swapped(&self, track: Track) -> Track {
        let swaps =
            self.faults.iter().filter_map(|fault| if let Fault::Swap(a, b) = *fault { Some((a, b)) } else { None });
        swaps.fold(track, |track, (one, other)| other_of(track, one, other).unwrap_or(track))
    }

    /// Whether a track is high or low while the chip drives `pins`. `None` if it floats. A sink is stronger than a
    /// source.
    fn voltage(&self, track: Track, pins: &[Track]) -> Option<bool> {
        let net = self.net(track);
        let has = |fault: fn(Track) -> Fault| net.iter().any(|&track| self.faults.contains(&fault(track)));
        let drivers: Vec<Track> =
            net.iter().map(|&track| self.swapped(track)).filter(|pin| pins.contains(pin)).collect();
        match () {
            _ if self.faults.contains(&Fault::Open(track)) => None,
            _ if has(Fault::ToGround) => Some(false),
            _ if has(Fault::ToSupply) => Some(true),
            _ if drivers.is_empty() => None,
            _ => Some(!drivers.iter().any(|pin| matches!(pin, Track::Light(Pin::Grid(_))))),
        }
    }

    /// Whether each LED shines as the image has it.
    pub(super) fn shows(&self, image: &Image) -> bool {
        let (matrix, mode) = (self.matrix(), image.mode.unwrap());
        let pins_while_scanning = |grid| {
            let lit =
                matrix.segments(mode).filter(|&segment| matrix.spot(Crossing { grid, segment }).get(&image.ram) == 1);
            lit.map(Pin::Segment).chain([Pin::Grid(grid)]).map(Track::Light).collect()
        };
        let slots: Vec<Vec<Track>> = (1..=mode.grids).map(pins_while_scanning).collect();
        let shines = |spot: Spot| {
            let led = matrix.crossing(spot);
            let [cathode, anode] = led.pins().map(Track::Light);
            let conducts = |pins: &Vec<Track>| {
                self.voltage(cathode, pins) == Some(false) && self.voltage(anode, pins) == Some(true)
            };
            let is_dead = self.faults.contains(&Fault::DeadLed(led)) || self.faults.contains(&Fault::NoLeds);
            !is_dead && slots.iter().any(conducts)
        };
        self.board.spots().all(|spot| shines(spot) == (spot.get(&image.ram) == 1))
    }

    /// What the chip reads while a finger is on this key, or on none.
    pub(super) fn keys_down(&self, finger: Option<Key>) -> Vec<Key> {
        let mut closed = Vec::from_iter(finger);
        for fault in self.faults {
            match (*fault, finger) {
                (Fault::StuckKey(key), _) => closed.push(key),
                (Fault::DeadKey(dead), _) => closed.retain(|&key| key != dead),
                (Fault::LinkedKeys(one, other), Some(key)) => closed.extend(other_of(key, one, other)),
                (Fault::SwappedKeys(one, other), Some(key)) if closed.first() == Some(&key) => {
                    closed[0] = other_of(key, one, other).unwrap_or(key)
                }
                _ => {}
            }
        }
        let is_down = |key: &Key| {
            let at_chip = self.swapped(Track::Input(key.input));
            let is_fed = |closed: &Key| {
                self.net(at_chip).contains(&Track::Input(closed.input))
                    && !self.faults.contains(&Fault::Open(Track::Input(closed.input)))
                    && self.voltage(Track::Scan(closed.scan), &[Track::Scan(key.scan)]) == Some(true)
            };
            self.voltage(at_chip, &[]).unwrap_or_else(|| closed.iter().any(is_fed))
        };
        self.board.chip.every_key().filter(is_down).collect()
    }
}

fn faults_of_tracks(tracks: &[Track]) -> Vec<Fault> {
    let alone = tracks.iter().flat_map(|&track| [Fault::Open(track), Fault::ToSupply(track), Fault::ToGround(track)]);
    alone.chain(pairs(tracks).into_iter().flat_map(|(a, b)| [Fault::Short(a, b), Fault::Swap(a, b)])).collect()
}

/// Every single fault that a board's lights can have.
pub(super) fn faults_of_lights(board: &Board) -> Vec<Fault> {
    let tracks: Vec<Track> = pins::under(board, board.spots()).into_iter().map(Track::Light).collect();
    let leds = board.spots().map(|spot| Fault::DeadLed(pins::matrix(board).unwrap().crossing(spot)));
    leds.chain([Fault::NoLeds]).chain(faults_of_tracks(&tracks)).collect()
}

/// Every single fault that its keys can have. A short between a scan line and an input is a stuck key, and
/// a swap of the two shows among the lights.
pub(super) fn faults_of_keys(board: &Board) -> Vec<Fault> {
    let (all, fitted) =
        (Vec::from_iter(board.chip.every_key()), Vec::from_iter(board.fitted_keys().into_iter().map(|(_, key)| key)));
    let scans = all.iter().filter(|key| key.input == all[0].input).map(|key| Track::Scan(key.scan));
    let inputs = all.iter().filter(|key| key.scan == all[0].scan).map(|key| Track::Input(key.input));
    let mut faults = faults_of_tracks(&scans.chain(inputs).collect::<Vec<_>>());
    faults.retain(|fault| {
        !matches!(fault, Fault::Short(Track::Scan(_), Track::Input(_)) | Fault::Swap(Track::Scan(_), Track::Input(_)))
    });
    faults.extend(all.iter().copied().map(Fault::StuckKey).chain(fitted.iter().copied().map(Fault::DeadKey)));
    faults.extend(pairs(&fitted).into_iter().flat_map(|(a, b)| [Fault::LinkedKeys(a, b), Fault::SwappedKeys(a, b)]));
    faults
}

impl Fault {
    /// Whether one fault of a cause, as in `SEG3 (pin 10) is open or shorted to ground`, says this.
    pub(super) fn is_said_by(self, board: &Board, clause: &str) -> bool {
        let Some((subject, states)) = clause.split_once(" is ").or_else(|| clause.split_once(" are ")) else {
            return false;
        };
        let track_name = |track| match track {
            Track::Light(pin) => pins::name(board, pin),
            Track::Scan(number) => pins::scan_line_name(board, number),
            Track::Input(number) => pins::input_name(board, number),
        };
        let both = |one, other| format!("{} and {}", track_name(one), track_name(other));
        let is_between = |one, other| subject.ends_with(&format!(", between {},", both(one, other)));
        let is_key = |key: Key| is_between(Track::Scan(key.scan), Track::Input(key.input));
        let are_keys =
            |one, other| subject == format!("the keys {} and {}", board.key_name(one), board.key_name(other));
        let (is_its_subject, state) = match self {
            Self::Open(track) => (subject == track_name(track), "open"),
            Self::ToSupply(track) => (subject == track_name(track), "shorted to the supply"),
            Self::ToGround(track) => (subject == track_name(track), "shorted to ground"),
            Self::Short(one @ Track::Light(Pin::Segment(_)), other @ Track::Light(Pin::Grid(_))) => {
                (is_between(one, other), "bridged")
            }
            Self::Short(one, other) => (subject == both(one, other), "shorted together"),
            Self::Swap(one, other) => (subject == both(one, other), "swapped"),
            Self::DeadLed(led) => (is_between(Track::Light(led.pins()[1]), Track::Light(led.pins()[0])), "dead"),
            Self::NoLeds => (subject == "the whole panel", "missing"),
            Self::StuckKey(key) => (is_key(key), "stuck"),
            Self::DeadKey(key) => (is_key(key), "dead"),
            Self::LinkedKeys(one, other) => (are_keys(one, other), "closed together"),
            Self::SwappedKeys(one, other) => (are_keys(one, other), "swapped"),
        };
        is_its_subject && states.contains(state)
    }
}
