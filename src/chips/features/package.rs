//! The numbers of a chip's pins on its package.

/// Where the pins of the LEDs and keys are, for a chip that comes in only one package.
#[derive(Clone, Copy)]
pub(crate) struct Package {
    /// Each SEG pin with its number. SEGn is also the scan line KSn.
    pub(in crate::chips) segments: &'static [(u8, u8)],
    /// From GR1 on.
    pub(in crate::chips) grids: &'static [u8],
    /// From K1 on.
    pub(in crate::chips) key_inputs: &'static [u8],
}

impl Package {
    pub(crate) fn number_of_grid(self, grid: u8) -> Option<u8> {
        self.grids.get(usize::from(grid) - 1).copied()
    }

    /// That of a segment, or of the scan line on the same pin.
    pub(crate) fn number_of_segment(self, wanted: u8) -> Option<u8> {
        self.segments.iter().find(|&&(segment, _)| segment == wanted).map(|&(_, number)| number)
    }

    pub(crate) fn number_of_key_input(self, input: u8) -> Option<u8> {
        self.key_inputs.get(usize::from(input) - 1).copied()
    }
}
