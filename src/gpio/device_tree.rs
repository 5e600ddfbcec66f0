//! What the device tree says of the header's lines.
//!
//! On most kernels, the Pi's pin drivers show a line as free even while another device uses it. They hand it over on
//! request, and the device does not get it back until a reboot. Only the tree shows such a use: an enabled device's
//! `pinctrl-0` leads to its groups of pins.

use std::{
    fmt, fs,
    path::{Path, PathBuf},
};

use crate::parse::names::number_after;

const ROOTS: [&str; 2] = ["/sys/firmware/devicetree/base", "/proc/device-tree"];
/// A Pi 5 has other pin controllers too, which number their own pins from 0.
const HEADER_CONTROLLERS: [&str; 3] = ["brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio"];
/// The aliases of the header's controller in Raspberry Pi OS: up to the Pi 4, and on the Pi 5.
const HEADER_ALIASES: [&str; 2] = ["gpio", "gpio0"];
/// How a device's name starts, and what users call such a device.
const KINDS: [(&str, &str); 6] = [
    ("i2c", "I²C"),
    ("spi", "SPI"),
    ("serial", "the UART"),
    ("uart", "the UART"),
    ("i2s", "I²S audio"),
    ("pwm", "PWM"),
];

/// The machine's description, as the folders and files that the kernel shows.
pub(crate) struct DeviceTree(PathBuf);

/// A device that has some of the header's lines.
pub(super) struct Owner {
    pub(super) device: String,
    /// The device's node. For a multiplexer it is the node of the channel that has these lines.
    pub(super) node: PathBuf,
    pub(super) lines: Vec<u32>,
}

impl fmt::Display for Owner {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match KINDS.iter().find(|(start, _)| self.device.starts_with(start)) {
            Some((_, kind)) => write!(out, "{kind} ({})", self.device),
            None => write!(out, "the device {}", self.device),
        }
    }
}

impl DeviceTree {
    /// `None` on a machine without one, and in a container that hides it.
    pub(crate) fn of_this_machine() -> Option<Self> {
        ROOTS.into_iter().map(PathBuf::from).find(|root| root.is_dir()).map(Self)
    }

    /// Such as `Raspberry Pi 4 Model B Rev 1.4`.
    pub(super) fn model(&self) -> String {
        strings(&self.0, "model").concat()
    }

    /// What the board's schematic calls a line of the header's controller.
    pub(super) fn line_name(&self, line: usize) -> Option<String> {
        strings(&self.header_controller()?, "gpio-line-names").into_iter().nth(line)
    }

    /// The devices that are on and have an alias such as `i2c1`, each with its number and its node. The lowest
    /// number comes first.
    pub(super) fn numbered_devices(&self, kind: &str) -> Vec<(u32, PathBuf)> {
        let is_on = |node: &Path| is_enabled(node) && multiplexer_of(node).is_none_or(is_enabled);
        let aliases = fs::read_dir(self.0.join("aliases")).into_iter().flatten().flatten();
        let device = |alias: fs::DirEntry| {
            let name = alias.file_name().into_string().ok()?;
            Some((number_after(&name, kind)?, self.aliased(&name).filter(|node| is_on(node))?))
        };
        let mut devices: Vec<_> = aliases.filter_map(device).collect();
        devices.sort();
        devices
    }

    /// The header's lines that one device has.
    pub(super) fn lines_of_device(&self, node: &Path) -> Vec<u32> {
        let handles = pin_groups(node);
        let Some(controller) = self.header_controller().filter(|_| !handles.is_empty()) else { return Vec::new() };
        let is_used = |group: &PathBuf| numbers(group, "phandle").iter().any(|handle| handles.contains(handle));
        children(&controller).filter(is_used).take(handles.len()).flat_map(|group| lines_of(&group)).collect()
    }

    /// Whether this is the handle by which other nodes refer to the header's controller.
    pub(super) fn is_header(&self, handle: u32) -> bool {
        self.header_controller().is_some_and(|controller| numbers(&controller, "phandle") == [handle])
    }

    /// The node of the header's controller. An alias saves a search of the whole tree.
    fn header_controller(&self) -> Option<PathBuf> {
        let aliased =
            HEADER_ALIASES.iter().filter_map(|alias| self.aliased(alias)).find(|node| is_header_controller(node));
        aliased.or_else(|| enabled_nodes(&self.0).into_iter().find(|node| is_header_controller(node)))
    }

    fn aliased(&self, alias: &str) -> Option<PathBuf> {
        let path = strings(&self.0.join("aliases"), alias).pop()?;
        Some(self.0.join(path.trim_start_matches('/')))
    }

    /// Each device that is on and has some of the header's lines. This reads the whole tree.
    pub(super) fn owners(&self) -> Vec<Owner> {
        let nodes = enabled_nodes(&self.0);
        let controllers = nodes.iter().filter(|node| is_header_controller(node));
        let groups: Vec<(Vec<u32>, PathBuf)> =
            controllers.flat_map(|node| enabled_nodes(node)).map(|group| (numbers(&group, "phandle"), group)).collect();
        let mut owners = Vec::new();
        for node in &nodes {
            let handles = pin_groups(node);
            let used = groups.iter().filter(|(own, _)| own.iter().any(|handle| handles.contains(handle)));
            let lines: Vec<u32> = used.flat_map(|(_, group)| lines_of(group)).collect();
            if !lines.is_empty() && !is_multiplexer(node) {
                owners.push(Owner { device: name_of(multiplexer_of(node).unwrap_or(node)), node: node.clone(), lines });
            }
        }
        owners
    }
}

fn name_of(node: &Path) -> String {
    node.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Whether this node switches one I²C controller between sets of pins, as for bus 0 up to the Pi 4. Each node below it
/// is a channel, and a bus of its own.
fn is_multiplexer(node: &Path) -> bool {
    strings(node, "compatible").iter().any(|name| name == "i2c-mux-pinctrl")
}

fn multiplexer_of(channel: &Path) -> Option<&Path> {
    channel.parent().filter(|parent| name_of(channel).starts_with("i2c") && is_multiplexer(parent))
}

/// The handles of a device's groups of pins. A multiplexer lists those of its channels, by their numbers.
fn pin_groups(node: &Path) -> Vec<u32> {
    let Some(multiplexer) = multiplexer_of(node) else { return numbers(node, "pinctrl-0") };
    let channel = numbers(node, "reg").pop().unwrap_or_default();
    numbers(multiplexer, &format!("pinctrl-{channel}"))
}

fn is_enabled(node: &Path) -> bool {
    strings(node, "status").first().is_none_or(|status| status.starts_with("ok"))
}

fn children(node: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(node).into_iter().flatten().flatten();
    entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir())).map(|entry| entry.path())
}

/// A node and all below it, less those that are switched off.
fn enabled_nodes(node: &Path) -> Vec<PathBuf> {
    if !is_enabled(node) {
        return Vec::new();
    }
    [node.to_owned()].into_iter().chain(children(node).flat_map(|child| enabled_nodes(&child))).collect()
}

fn is_header_controller(node: &Path) -> bool {
    strings(node, "compatible").iter().any(|name| HEADER_CONTROLLERS.contains(&name.as_str()))
}

/// The lines of a group of pins. They are listed by number or by name, in the group's node or in nodes below it.
fn lines_of(group: &Path) -> Vec<u32> {
    let mut lines = Vec::new();
    for node in enabled_nodes(group) {
        // An overlay that narrows a Pi 5's group adds numbers beside the names, and the kernel then ignores the
        // names.
        if node.join("brcm,pins").exists() {
            lines.extend(numbers(&node, "brcm,pins"));
        } else {
            lines.extend(strings(&node, "pins").iter().filter_map(|name| number_after::<u32>(name, "gpio")));
        }
    }
    lines
}

fn strings(node: &Path, property: &str) -> Vec<String> {
    let bytes = fs::read(node.join(property)).unwrap_or_default();
    String::from_utf8_lossy(&bytes).split_terminator('\0').map(str::to_owned).collect()
}

pub(super) fn numbers(node: &Path, property: &str) -> Vec<u32> {
    let bytes = fs::read(node.join(property)).unwrap_or_default();
    bytes.chunks_exact(4).map(|cell| u32::from_be_bytes([cell[0], cell[1], cell[2], cell[3]])).collect()
}

#[cfg(test)]
pub(crate) mod tests {
    use tempfile::TempDir;

    use super::*;

    /// A line is a property's path and its value: numbers, or else strings.
    pub(crate) fn tree(properties: &str) -> (TempDir, DeviceTree) {
        let folder = tempfile::tempdir().unwrap();
        for line in properties.lines() {
            let mut words = line.split_whitespace();
            let path = folder.path().join(words.next().unwrap());
            let encode = |word: &str| match word.parse::<u32>() {
                Ok(number) => number.to_be_bytes().to_vec(),
                Err(_) => format!("{word}\0").into_bytes(),
            };
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, words.flat_map(encode).collect::<Vec<u8>>()).unwrap();
        }
        let tree = DeviceTree(folder.path().to_owned());
        (folder, tree)
    }

    /// I²C and the serial console are on, and SPI is off.
    pub(crate) fn pi_4() -> (TempDir, DeviceTree) {
        tree(
            "aliases/i2c1 /soc/i2c@7e804000
             soc/gpio@7e200000/compatible brcm,bcm2711-gpio
             soc/gpio@7e200000/i2c1/phandle 22
             soc/gpio@7e200000/i2c1/brcm,pins 2 3
             soc/gpio@7e200000/spi0_pins/phandle 14
             soc/gpio@7e200000/spi0_pins/brcm,pins 9 10 11
             soc/gpio@7e200000/uart1-gpio14/phandle 15
             soc/gpio@7e200000/uart1-gpio14/pin-tx/pins gpio14
             soc/gpio@7e200000/uart1-gpio14/pin-rx/pins gpio15
             soc/gpio@7e200000/audio_pins/phandle 16
             soc/gpio@7e200000/audio_pins/brcm,pins 40 41
             soc/i2c@7e804000/status okay
             soc/i2c@7e804000/pinctrl-0 22
             soc/spi@7e204000/status disabled
             soc/spi@7e204000/pinctrl-0 14
             soc/serial@7e215040/pinctrl-0 15
             soc/audio/pinctrl-0 16",
        )
    }

    /// A Pi 4 with `dtparam=i2c_vc=on`: one controller serves bus 0 on the header, and bus 10 for the camera.
    pub(in crate::gpio) const MULTIPLEXED: &str = "aliases/i2c0 /soc/i2c0mux/i2c@0
        aliases/i2c10 /soc/i2c0mux/i2c@1
        soc/gpio@7e200000/compatible brcm,bcm2711-gpio
        soc/gpio@7e200000/i2c0if-gpio0/phandle 31
        soc/gpio@7e200000/i2c0if-gpio0/brcm,pins 0 1
        soc/gpio@7e200000/i2c0if-gpio44/phandle 32
        soc/gpio@7e200000/i2c0if-gpio44/brcm,pins 44 45
        soc/i2c0mux/compatible i2c-mux-pinctrl
        soc/i2c0mux/status okay
        soc/i2c0mux/pinctrl-0 31
        soc/i2c0mux/pinctrl-1 32
        soc/i2c0mux/i2c@0/reg 0
        soc/i2c0mux/i2c@1/reg 1";

    fn in_use(tree: &DeviceTree) -> Vec<String> {
        let mut found = Vec::new();
        for mut owner in tree.owners() {
            owner.lines.sort();
            found.push(format!("{owner} {:?}", owner.lines));
        }
        found.sort();
        found
    }

    #[test]
    fn a_pi_4s_tree_gives_lines_only_to_the_devices_that_are_on() {
        let expected =
            ["I²C (i2c@7e804000) [2, 3]", "the UART (serial@7e215040) [14, 15]", "the device audio [40, 41]"];
        assert_eq!(in_use(&pi_4().1), expected);
    }

    #[test]
    fn each_channel_of_a_multiplexer_has_its_own_lines() {
        assert_eq!(in_use(&tree(MULTIPLEXED).1), ["I²C (i2c0mux) [0, 1]", "I²C (i2c0mux) [44, 45]"]);
    }

    #[test]
    fn the_headers_controller_is_found_by_the_alias_of_a_pi_4_or_a_pi_5_without_a_search() {
        for (alias, is_found) in [("gpio", true), ("gpio0", true), ("gpio1", false)] {
            // A search does not look below a node that is off, so only the alias can lead there.
            let (_folder, tree) = tree(&format!(
                "aliases/{alias} /rp1/gpio@d0000
                 rp1/status disabled
                 rp1/gpio@d0000/compatible raspberrypi,rp1-gpio
                 rp1/gpio@d0000/phandle 7"
            ));
            assert_eq!(tree.is_header(7), is_found, "{alias}");
        }
    }

    #[test]
    fn an_alias_of_another_controller_is_not_believed() {
        let (_folder, tree) = tree(
            "aliases/gpio0 /soc/gpio@7d508500
             soc/gpio@7d508500/compatible brcm,brcmstb-gpio
             soc/gpio@7d508500/phandle 6
             rp1/gpio@d0000/compatible raspberrypi,rp1-gpio
             rp1/gpio@d0000/phandle 7",
        );
        assert_eq!([6, 7].map(|handle| tree.is_header(handle)), [false, true]);
    }

    #[test]
    fn on_a_pi_5_the_select_lines_that_an_overlay_has_freed_are_free() {
        for (kept, expected) in [("8", &["SPI (spi@50000) [8]"][..]), ("", &[])] {
            let (_folder, tree) = tree(&format!(
                "rp1/gpio@d0000/compatible raspberrypi,rp1-gpio
                 rp1/gpio@d0000/rp1_spi0_cs_gpio7/phandle 71
                 rp1/gpio@d0000/rp1_spi0_cs_gpio7/pins gpio7 gpio8
                 rp1/gpio@d0000/rp1_spi0_cs_gpio7/brcm,pins {kept}
                 rp1/spi@50000/pinctrl-0 71"
            ));
            assert_eq!(in_use(&tree), expected);
        }
    }

    #[test]
    fn on_a_pi_5_the_pins_of_the_other_controllers_are_not_taken_for_the_headers() {
        let (_folder, tree) = tree(
            "axi/pcie@120000/rp1/gpio@d0000/compatible raspberrypi,rp1-gpio
             axi/pcie@120000/rp1/gpio@d0000/rp1_spi0_gpio9/phandle 70
             axi/pcie@120000/rp1/gpio@d0000/rp1_spi0_gpio9/pins gpio9 gpio10 gpio11
             axi/pcie@120000/rp1/gpio@d0000/rp1_spi0_cs_gpio7/phandle 71
             axi/pcie@120000/rp1/gpio@d0000/rp1_spi0_cs_gpio7/pins gpio7 gpio8
             axi/pcie@120000/rp1/gpio@d0000/rp1_i2c1_2_3/phandle 72
             axi/pcie@120000/rp1/gpio@d0000/rp1_i2c1_2_3/pins gpio2 gpio3
             axi/pcie@120000/rp1/spi@50000/status okay
             axi/pcie@120000/rp1/spi@50000/pinctrl-0 70 71
             axi/spare/status disabled
             axi/spare/i2c@74000/pinctrl-0 72
             soc/pinctrl@7d504100/compatible brcm,bcm2712c0-pinctrl
             soc/pinctrl@7d504100/uarta_24_pins/phandle 20
             soc/pinctrl@7d504100/uarta_24_pins/pin_txd/pins gpio27
             soc/serial@7d50c000/status okay
             soc/serial@7d50c000/pinctrl-0 20",
        );
        assert_eq!(in_use(&tree), ["SPI (spi@50000) [7, 8, 9, 10, 11]"]);
    }
}
