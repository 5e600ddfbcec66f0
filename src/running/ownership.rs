//! What a running command has of the display, and what it does when another command takes that.

use std::time::Duration;

use crate::{display::Surface, picture::LayerName};

/// Where a running command shows its steps.
#[derive(Clone, PartialEq)]
pub enum Ownership {
    /// Digits of the own picture. Each step takes them back.
    Digits,
    /// The same for a detached clock, which ends when any of its digits is written.
    DetachedDigits,
    /// The command ends when its layer is replaced or removed.
    Layer(LayerName),
    /// The same for a page, perhaps with a new length for its turn.
    Page(LayerName, Option<Duration>),
    /// The layer `notice`. A value gives way to a newer notice, and the next value puts the layer up again.
    Notice,
    /// A layer of test patterns. Each step puts it up again.
    Patterns(&'static str),
}

/// How a step relates to the one before it.
#[derive(Clone, Copy, PartialEq)]
pub enum StepKind {
    NewValue,
    /// The same value, such as the next step of its scroll.
    Continuation,
    /// What stands in for a value that is too old. It never overwrites what others have written since.
    Fallback,
}

impl Ownership {
    pub(super) fn surface(&self) -> Surface {
        match self {
            Self::Digits | Self::DetachedDigits => Surface::Own,
            Self::Layer(name) => Surface::Layer(name.clone()),
            Self::Page(name, time) => Surface::Page(name.clone(), *time),
            Self::Notice => Surface::Layer(LayerName::notice()),
            Self::Patterns(name) => Surface::Layer(LayerName::of_segctl(name)),
        }
    }

    pub(super) fn is_of_own_picture(&self) -> bool {
        matches!(self, Self::Digits | Self::DetachedDigits)
    }

    /// Whether a step goes over what others have written since the command took its place.
    pub(super) fn takes_back(&self, kind: StepKind) -> bool {
        match self {
            Self::Digits | Self::Patterns(_) => kind != StepKind::Fallback,
            Self::Notice => kind == StepKind::NewValue,
            Self::DetachedDigits | Self::Layer(_) | Self::Page(..) => false,
        }
    }

    /// Whether the command is told when another has taken its place.
    pub(super) fn minds_its_loss(&self) -> bool {
        !matches!(self, Self::Digits | Self::Patterns(_))
    }
}
