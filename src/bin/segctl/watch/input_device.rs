//! Makes a panel's keys a Linux input device, which any program can read.

use std::{io, time::Duration};

use anyhow::{Context, Result, anyhow};
use segctl::{
    board::{Row, RowKey},
    invalid,
    parse::names::{listed, quoted},
    running::keys::Action,
};

use super::{
    key_codes::{self, KeyCode},
    uinput::Uinput,
};

const UP: i32 = 0;
const DOWN: i32 = 1;
const REPEAT: i32 = 2;
/// The kernel drops what a reader has not yet read when the device goes.
const LAST_READ: Duration = Duration::from_millis(100);

/// Which of the kernel's key codes each key is, and which of them are down.
#[derive(Debug)]
pub struct Keymap {
    codes: Vec<(RowKey, KeyCode)>,
    down: Vec<RowKey>,
    /// Names the keys that have no code because the system would act on theirs.
    pub warning: Option<String>,
}

impl Keymap {
    /// From pairs such as `S1=volumeup`. A key that is itself named after a code needs none,
    /// unless the system acts on that code.
    pub fn parse(pairs: &[String], row: &Row) -> segctl::error::Result<Self> {
        let mut codes: Vec<(RowKey, KeyCode)> = Vec::new();
        for pair in pairs.iter().flat_map(|pairs| pairs.split([',', ' '])).filter(|pair| !pair.is_empty()) {
            let Some((name, code)) = pair.split_once('=') else {
                return Err(invalid!("{} is not a pair such as S1=volumeup", quoted(pair)));
            };
            let key = row.key(name)?;
            let code = key_codes::parse(code)?;
            if codes.iter().any(|&(known, _)| known == key) {
                return Err(invalid!("{} is given two codes", row.key_name(key)));
            }
            codes.push((key, code));
        }
        let mut left_out = Vec::new();
        for (name, key) in row.keys() {
            match key_codes::named(&name).filter(|_| codes.iter().all(|&(known, _)| known != key)) {
                Some(code) if key_codes::is_the_systems(code) => left_out.push(name),
                code => codes.extend(code.map(|code| (key, code))),
            }
        }
        let warning = left_out.first().map(|first| {
            format!(
                "{} left out, because the system itself would act on that, as by shutting down; \
                 to allow it, give a pair such as {first}={first}",
                listed(&left_out) + if left_out.len() == 1 { " is" } else { " are" }
            )
        });
        if codes.is_empty() {
            let example = row.keys().into_iter().next().map(|(name, _)| name).unwrap_or_default();
            let none_is_named =
                format!("no key of this board is named after a key code; give pairs such as {example}=volumeup");
            return Err(invalid!("{}", warning.unwrap_or(none_is_named)));
        }
        Ok(Self { codes, down: Vec::new(), warning })
    }

    fn code(&self, key: RowKey) -> Option<KeyCode> {
        self.codes.iter().find(|&&(known, _)| known == key).map(|&(_, code)| code)
    }

    /// What the kernel is to be told of an event. Keys that share a code hold it down together.
    fn follow(&mut self, action: Action, key: RowKey) -> Option<(KeyCode, i32)> {
        let code = self.code(key)?;
        let is_held = |keymap: &Self| keymap.down.iter().any(|&down| keymap.code(down) == Some(code));
        let was_held = is_held(self);
        match action {
            Action::Press => self.down.push(key),
            Action::Release => self.down.retain(|&down| down != key),
            Action::Repeat => return was_held.then_some((code, REPEAT)),
            Action::Hold | Action::Tap => {}
        }
        (is_held(self) != was_held).then_some((code, if was_held { UP } else { DOWN }))
    }
}

/// The device, which leaves no key down when it goes.
pub struct InputDevice {
    device: Uinput,
    keymap: Keymap,
    has_spoken: bool,
}

impl InputDevice {
    /// Creates the device.
    pub fn create(keymap: Keymap) -> Result<Self> {
        let device = Uinput::open().map_err(explain)?;
        device.create(keymap.codes.iter().map(|&(_, code)| code)).context("cannot create the input device")?;
        Ok(Self { device, keymap, has_spoken: false })
    }

    /// Passes an event on.
    pub fn follow(&mut self, action: Action, key: RowKey) -> Result<()> {
        let Some((code, value)) = self.keymap.follow(action, key) else { return Ok(()) };
        self.has_spoken = true;
        self.device.report(code, value).context("cannot write to the input device")
    }

    /// For keys of which it is no longer known whether they are down.
    pub fn release(&mut self, is_unknown: impl Fn(&RowKey) -> bool) -> Result<()> {
        for key in self.keymap.down.clone().into_iter().filter(is_unknown) {
            self.follow(Action::Release, key)?;
        }
        Ok(())
    }
}

impl Drop for InputDevice {
    fn drop(&mut self) {
        if self.release(|_| true).is_ok() && self.has_spoken {
            std::thread::sleep(LAST_READ);
        }
    }
}

fn explain(error: io::Error) -> anyhow::Error {
    let remedy = match error.kind() {
        io::ErrorKind::PermissionDenied => {
            r#"run as root, or add the udev rule KERNEL=="uinput", GROUP="gpio", MODE="0660", OPTIONS+="static_node=uinput""#
        }
        _ => "load its module with `sudo modprobe uinput`, or pass the device into the container",
    };
    anyhow!("cannot open /dev/uinput: {error}; {remedy}")
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use segctl::board::{Board, catalog};

    use super::*;

    fn keymap(board: &str, pairs: &str) -> (Row, Keymap) {
        let row = Row::from(catalog::load(Path::new(board), Path::new("")).unwrap());
        let keymap = Keymap::parse(&[pairs.to_owned()], &row).unwrap();
        (row, keymap)
    }

    #[test]
    fn a_code_has_several_spellings_and_a_key_that_is_named_after_one_needs_no_pair() {
        let (_, spelt) = keymap("led-and-key", "S1=volumeup s2=KEY_VOLUMEUP,S3=btn_left");
        assert_eq!(spelt.codes.iter().map(|(_, code)| code.0).collect::<Vec<_>>(), [115, 115, 0x110]);
        let (row, named) = keymap("tanix-tx3-mini", "");
        assert_eq!(named.codes, [(row.key("play").unwrap(), KeyCode(207))]);
    }

    #[test]
    fn a_key_that_the_system_acts_on_needs_a_pair() {
        let keys = "power = 'KS1.K1'\nSleep = 'KS2.K1'\nplus = 'KS3.K1'\n116 = 'KS4.K1'";
        let row = Row::from(Board::from_toml("panel", &format!("chip = 'mc2102'\n[keys]\n{keys}")).unwrap());
        let parse = |pairs: &str| Keymap::parse(&[pairs.to_owned()], &row);
        let codes = |keymap: Keymap| keymap.codes.iter().map(|(_, code)| code.0).collect::<Vec<_>>();
        assert!(parse("plus=volumeup").unwrap().warning.unwrap().starts_with("power and Sleep are left out"));
        assert_eq!(codes(parse("plus=volumeup").unwrap()), [115]);
        assert_eq!(codes(parse("power=power").unwrap()), [116]);
        assert!(parse("").unwrap_err().to_string().ends_with("give a pair such as power=power"));
    }

    #[test]
    fn a_code_may_be_a_second_name_of_the_header_or_a_number() {
        let (_, given) = keymap("led-and-key", "S1=screenlock S2=BTN_A S3=0x290 S4=115 S5=1");
        assert_eq!(given.codes.iter().map(|(_, code)| code.0).collect::<Vec<_>>(), [152, 0x130, 0x290, 115, 2]);
    }

    #[test]
    fn a_code_is_down_while_any_of_its_keys_has_been_pressed_and_not_released() {
        let (row, mut keymap) = keymap("led-and-key", "S1=enter S2=enter");
        let mut value = |action, key| keymap.follow(action, row.key(key).unwrap()).map(|(_, value)| value);
        assert_eq!([value(Action::Release, "S1"), value(Action::Repeat, "S1"), value(Action::Press, "S3")], [None; 3]);
        assert_eq!([value(Action::Press, "S1"), value(Action::Press, "S2")], [Some(DOWN), None]);
        assert_eq!([value(Action::Hold, "S1"), value(Action::Repeat, "S1")], [None, Some(REPEAT)]);
        assert_eq!([value(Action::Release, "S1"), value(Action::Release, "S2")], [None, Some(UP)]);
    }

    #[test]
    fn a_missing_or_forbidden_device_gets_its_remedy() {
        assert!(explain(io::ErrorKind::NotFound.into()).to_string().contains("modprobe uinput"));
        assert!(explain(io::ErrorKind::PermissionDenied.into()).to_string().contains("udev rule KERNEL==\"uinput\""));
    }
}
