//! How bright a picture is.

/// A brightness, from 0 for the dimmest lit one.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, serde::Deserialize, serde::Serialize)]
pub struct Level(pub u8);
