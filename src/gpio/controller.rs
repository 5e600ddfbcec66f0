//! Finds and opens a GPIO controller.

use std::{
    fs::{self, File},
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    rc::Rc,
};

use gpiocdev::chip::{Chip, Info};

use super::{LineName, header::Header};
use crate::{
    error::{Error, Result},
    invalid,
    parse::names::{self, number_after},
    system::device,
};

const PI_5_HEADER: &str = "pinctrl-rp1";
/// The labels of the header's controller on each model. Its device number differs between models and kernels, so it
/// is found by label.
const HEADERS: [&str; 3] = ["pinctrl-bcm2835", "pinctrl-bcm2711", PI_5_HEADER];

const OLDEST_KERNEL: (u32, u32) = (5, 10);

/// An open GPIO controller, such as `/dev/gpiochip0`.
///
/// It stays open for as long as its display is in use. Opening it takes no line and no lock, so any number of
/// processes can have it at once. Finding it fails if no controller matches, or if the user may not open it.
pub(crate) struct Controller {
    chip: Chip,
    pub(crate) info: Info,
    /// The device, opened for writing because the bus lock needs that.
    pub(crate) device: Rc<File>,
}

impl Controller {
    /// Opens the controller that `wanted` names by number, device name, path or label. `None` means the Pi's header.
    pub(crate) fn find(wanted: Option<&str>) -> Result<Self> {
        let all = || device_paths().map(|path| Self::open(&path));
        let number = wanted.and_then(|name| number_after(name, "").or_else(|| number_after(name, "gpiochip")));
        let Some(path) = number.map(device_path).or(wanted.filter(|name| name.contains('/')).map(PathBuf::from)) else {
            return by_label(wanted, all(), |found| &found.info);
        };
        Self::open(&path).map_err(|error| name_the_others(error, all().flatten().map(|other| other.info)))
    }

    fn open(path: &Path) -> Result<Self> {
        let failed = |error: gpiocdev::Error| match error {
            gpiocdev::Error::Os(errno) => open_error(path, io::Error::from_raw_os_error(errno.0)),
            _ => Error::NoController(path.display().to_string()),
        };
        let chip = Chip::from_path(path).map_err(failed)?;
        let info = chip.info().map_err(failed)?;
        let device =
            File::options().read(true).write(true).open(chip.path()).map_err(|error| open_error(path, error))?;
        Ok(Self { chip, info, device: Rc::new(device) })
    }

    /// Whether a write may reach the pins after its call has returned. On a Pi 5, writes cross PCIe, and may arrive
    /// bunched together.
    pub(super) fn posts_writes(&self) -> bool {
        self.info.label == PI_5_HEADER
    }

    /// Whether this is the controller of a Raspberry Pi's header.
    pub(crate) fn is_header(&self) -> bool {
        HEADERS.contains(&self.info.label.as_str())
    }

    pub(crate) fn offset(&self, line: &LineName) -> Result<u32> {
        let (chip, count) = (&self.info.name, self.info.num_lines);
        match line {
            LineName::Offset(offset) if *offset < count => Ok(*offset),
            LineName::Offset(_) => Err(invalid!("{chip} has no {line}; valid: 0 to {}", count.saturating_sub(1))),
            LineName::HeaderPin(pin) if self.is_header() => Header::of_this_machine().line_of(*pin),
            // Other computers have other headers, which only their kernel knows.
            LineName::HeaderPin(pin) => self.offset_named(&format!("pin{pin}")),
            LineName::Kernel(name) => self.offset_named(name),
        }
    }

    fn offset_named(&self, name: &str) -> Result<u32> {
        self.check_kernel()?;
        let lines = (0..self.info.num_lines).filter_map(|offset| self.chip.line_info(offset).ok());
        let named = lines.filter(|line| !line.name.is_empty()).map(|line| (line.name, line.offset));
        names::choose(&format!("{} line", self.info.name), name, named)
    }

    /// Fails on a kernel that lacks the second version of the GPIO interface.
    pub(super) fn check_kernel(&self) -> Result<()> {
        let release = kernel_release();
        let knows_the_calls = self.chip.line_info(0).is_ok();
        if knows_the_calls && !is_too_old(&release) { Ok(()) } else { Err(Error::OldKernel(release)) }
    }

    /// Who has the line now, if anyone has. The name may be empty.
    pub(super) fn holder(&self, offset: u32) -> Option<String> {
        self.chip.line_info(offset).ok().filter(|line| line.used).map(|line| line.consumer)
    }
}

/// Such as `6.12.47+rpt-rpi-v8`.
fn kernel_release() -> String {
    nix::sys::utsname::uname().map(|names| names.release().to_string_lossy().into_owned()).unwrap_or_default()
}

fn is_too_old(release: &str) -> bool {
    let numbers: Vec<u32> = release.split(['.', '-']).map_while(|part| part.parse().ok()).collect();
    matches!(numbers[..], [major, minor, ..] if (major, minor) < OLDEST_KERNEL)
}

fn device_path(number: u32) -> PathBuf {
    format!("/dev/gpiochip{number}").into()
}

/// The paths of all controllers, `/dev/gpiochip0` first. `/dev` is listed only if the caller asks for a second one.
fn device_paths() -> impl Iterator<Item = PathBuf> {
    let others = std::iter::once_with(|| {
        let names = fs::read_dir("/dev").into_iter().flatten().flatten().map(|entry| entry.file_name());
        let mut numbers: Vec<u32> = names.filter_map(|name| number_after(name.to_str()?, "gpiochip")).collect();
        numbers.sort();
        numbers.into_iter().filter(|&number| number != 0)
    });
    [0].into_iter().chain(others.flatten()).map(device_path)
}

fn by_label<T>(label: Option<&str>, candidates: impl Iterator<Item = Result<T>>, info: fn(&T) -> &Info) -> Result<T> {
    let (mut others, mut obstacle) = (Vec::new(), None);
    for candidate in candidates {
        match candidate {
            Ok(found) => {
                let found_label = &info(&found).label;
                if label.map_or(HEADERS.contains(&found_label.as_str()), |label| names::same(label, found_label)) {
                    return Ok(found);
                }
                others.push(describe(info(&found)));
            }
            Err(Error::NoController(_)) => {}
            // A controller that cannot be opened may be the wanted one, so its error is kept.
            Err(error) => obstacle = obstacle.or(Some(error)),
        }
    }
    if let Some(error) = obstacle {
        return Err(error);
    }
    if others.is_empty() {
        return Err(Error::NoController("/dev/gpiochip*".to_owned()));
    }
    let wanted =
        label.map_or("a Raspberry Pi's header".to_owned(), |label| format!("labelled {}", names::quoted(label)));
    Err(Error::NoSuchController { wanted, found: others.join(", ") })
}

pub(crate) fn describe(info: &Info) -> String {
    format!("{} [{}]", info.name, info.label)
}

fn name_the_others(error: Error, others: impl Iterator<Item = Info>) -> Error {
    let Error::NoController(path) = error else { return error };
    match others.map(|info| describe(&info)).collect::<Vec<_>>() {
        others if others.is_empty() => Error::NoController(path),
        others => Error::NoSuchController { wanted: format!("at {path}"), found: others.join(", ") },
    }
}

fn open_error(path: &Path, error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound => Error::NoController(path.display().to_string()),
        _ => device::open_error(path, error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chip(number: u32, label: &str) -> Result<Info> {
        Ok(Info { name: format!("gpiochip{number}"), label: label.into(), num_lines: 54 })
    }

    fn pick<const N: usize>(label: Option<&str>, chips: [Result<Info>; N]) -> String {
        by_label(label, chips.into_iter(), |info| info).map_or_else(|error| error.explained(), |info| info.name)
    }

    fn denied() -> Result<Info> {
        let group = Some("gpio".to_owned());
        Err(Error::NoPermission { device: device_path(0), group })
    }

    #[test]
    fn the_header_is_found_by_its_label_whatever_its_number() {
        for header in ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"] {
            assert_eq!(pick(None, [denied(), chip(1, "gpio-brcmstb@107d508500"), chip(4, header)]), "gpiochip4");
        }
        assert_eq!(pick(Some("MCP23017"), [chip(0, "pinctrl-rp1"), chip(2, "mcp23017")]), "gpiochip2");
    }

    #[test]
    fn a_kernel_before_5_10_is_named_as_the_cause() {
        assert!(["4.19.118-v7+", "5.4.83", "5.9-rc1"].into_iter().all(is_too_old));
        assert!(!["5.10.17-v7l+", "6.1.21", "6.12.47+rpt-rpi-v8"].into_iter().any(is_too_old));
        let message = Error::OldKernel("4.19.118-v7+".to_owned()).explained();
        assert!(message.contains("Linux 4.19.118-v7+") && message.contains("5.10") && !message.contains("I²C"));
    }

    #[test]
    fn another_controller_is_never_taken_for_the_header() {
        let message = pick(None, [chip(0, "INT34C5:00")]);
        assert!(message.contains("this machine has gpiochip0 [INT34C5:00]; name one with --gpiochip"), "{message}");
    }

    #[test]
    fn a_wrong_number_is_answered_with_the_controllers_that_there_are() {
        let absent = Error::NoController("/dev/gpiochip4".to_owned());
        let message = name_the_others(absent, chip(0, "pinctrl-rp1").into_iter()).explained();
        assert!(message.contains("at /dev/gpiochip4; this machine has gpiochip0 [pinctrl-rp1]"), "{message}");
    }

    #[test]
    fn a_controller_that_may_not_be_opened_is_not_reported_as_missing() {
        let message = pick(None, [denied(), chip(1, "raspberrypi-exp-gpio")]);
        assert!(message.starts_with("no permission to open /dev/gpiochip0; join group gpio"), "{message}");
    }
}
