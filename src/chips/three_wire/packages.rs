//! The packages of ABOV's chips, from their datasheets' "Pin Description" and "Pin Configuration".

use crate::chips::Package;

#[rustfmt::skip]
pub(super) const MC2003: Package = Package {
    segments: &[(1, 7), (2, 8), (3, 9), (4, 10), (5, 11), (6, 12), (7, 13), (8, 14), (14, 15)],
    grids: &[20, 19, 17, 16, 15],
    key_inputs: &[4, 5],
};

/// The datasheet's table gives the numbers of GR1 to GR4 in the opposite order to their names. This follows its
/// drawing.
#[rustfmt::skip]
pub(super) const MC2102: Package = Package {
    segments: &[(1, 7), (2, 8), (3, 9), (4, 10), (5, 11), (6, 12), (7, 13), (8, 14), (9, 15), (10, 16),
                (12, 17), (13, 18), (14, 19)],
    grids: &[24, 23, 21, 20, 19, 18, 17],
    key_inputs: &[4, 5],
};

#[rustfmt::skip]
pub(super) const MC2204: Package = Package {
    segments: &[(1, 8), (2, 9), (3, 10), (4, 11), (5, 12), (6, 13), (7, 14), (8, 15), (9, 16), (10, 17),
                (12, 18), (13, 19), (14, 20)],
    grids: &[27, 26, 24, 23, 20, 19, 18],
    key_inputs: &[5, 6],
};
