//! The ways in which chips answer the probe.

use crate::bus::Rise;

/// A way of answering that tells some chips from the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reply {
    /// On three wires: key bytes that each have bit 7 set and bit 6 clear.
    MarkedKeyBytes,
    /// On three wires: any other key bytes.
    PlainKeyBytes,
    /// On two wires: a key byte after the TM1650's command for it.
    KeyCode,
    /// On two wires: an acknowledge of a command that is no HT16K33's address, and nothing more.
    Acknowledge,
    /// On two wires: an acknowledge at an address from 70 to 77, by a chip that does not acknowledge every byte.
    OwnAddress,
}

impl Reply {
    /// Who answers so, as the subject of a sentence.
    pub(crate) fn speaker(self) -> &'static str {
        match self {
            Self::MarkedKeyBytes => "an MC2003, MC2102 or MC2204",
            Self::PlainKeyBytes => "a TM16xx, a PT696x or a VFD controller",
            Self::KeyCode => "a TM1650 or one of its relatives",
            Self::Acknowledge => "a TM1637 or a chip like it",
            Self::OwnAddress => "an HT16K33",
        }
    }

    /// Whether it comes from a chip with a select line. All of those that answer take the same commands.
    pub(crate) fn is_on_three_wires(self) -> bool {
        matches!(self, Self::MarkedKeyBytes | Self::PlainKeyBytes)
    }
}

/// What a chip has said to the probe.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Answer {
    pub(crate) reply: Reply,
    /// The addresses that have answered. Empty unless the reply is [`Reply::OwnAddress`].
    pub(crate) addresses: Vec<u8>,
}

impl From<Reply> for Answer {
    fn from(reply: Reply) -> Self {
        Self { reply, addresses: Vec::new() }
    }
}

/// All that the probe has learnt.
pub(crate) struct Probed {
    /// `None` if there is no chip, or one that never answers.
    pub(crate) answer: Option<Answer>,
    /// How fast DIO rose; `None` if it stayed low.
    pub(crate) rise: Option<Rise>,
}
