//! Who wrote a value, and what stands in for one, as the picture's file has it since version 6.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::values::Nanos;
use crate::picture::{Author, StandIn};

#[derive(Deserialize, Serialize)]
pub(super) struct AuthorRecord {
    at: Option<Nanos>,
    uid: u32,
    parent: Option<String>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum StandInRecord {
    Fallback,
    StaleSince(Nanos),
}

impl AuthorRecord {
    pub(super) fn of(Author { written_at, uid, parent }: Author) -> Self {
        Self { at: written_at.map(Nanos::from), uid, parent }
    }

    pub(super) fn author(self) -> Author {
        Author { written_at: self.at.map(Duration::from), uid: self.uid, parent: self.parent }
    }
}

impl StandInRecord {
    pub(super) fn of(stand_in: StandIn) -> Self {
        match stand_in {
            StandIn::Fallback => Self::Fallback,
            StandIn::Stale(since) => Self::StaleSince(since.into()),
        }
    }

    pub(super) fn stand_in(self) -> StandIn {
        match self {
            Self::Fallback => StandIn::Fallback,
            Self::StaleSince(since) => StandIn::Stale(since.into()),
        }
    }
}
