//! A chip that has answered the probe.

use super::{candidate::Candidate, route::Route};
use crate::{
    board::catalog,
    chips::{self, Answer, Reply},
    error::Error,
    parse::names::listed,
};

/// What has answered, and where.
#[derive(Clone, Debug)]
pub struct Responder {
    pub route: Route,
    pub(super) reply: Reply,
    /// Only for a chip that has an address of its own.
    pub address: Option<u8>,
}

impl Responder {
    /// One for each address in the answer.
    pub(super) fn each_in(answer: &Answer, route: &Route) -> Vec<Self> {
        let at = |address| Self { route: route.clone(), reply: answer.reply, address };
        match &answer.addresses[..] {
            [] => vec![at(None)],
            addresses => addresses.iter().copied().map(Some).map(at).collect(),
        }
    }

    /// The error for a route on which nothing has answered.
    pub fn none_on(route: &Route) -> Error {
        let place = match route {
            Route::Lines(lines) => listed(&lines.iter().map(ToString::to_string).collect::<Vec<_>>()),
            Route::Bus(bus) => bus.to_string(),
        };
        let remedy = "check the module's power and ground, and that each wire is on the pin that you have named";
        Error::Chip { cause: format!("no display chip answers on {place}"), remedy: remedy.to_owned() }
    }

    /// The flags that reach it, such as `--clk 27 --dio 22`.
    pub fn flags(&self) -> String {
        let address = self.address.map(|_| ("address", self.spelled_address()));
        let flags = self.route.keys().into_iter().chain(address).map(|(key, value)| format!("--{key} {value}"));
        flags.collect::<Vec<_>>().join(" ")
    }

    /// Its own address, or else the first of those that every chip of its kind takes.
    pub fn spelled_address(&self) -> String {
        let fixed = || chips::all().find(|chip| chip.is_akin_to(self.reply))?.i2c_addresses().first().copied();
        self.address.or_else(fixed).map(|address| format!("{address:02x}")).unwrap_or_default()
    }

    /// Who answers so, as the subject of a sentence.
    pub(crate) fn speaker(&self) -> &'static str {
        self.reply.speaker()
    }

    /// The family of the likeliest chip, and the names of all chips and boards that would have answered alike.
    pub fn family_and_boards(&self) -> (&'static str, Vec<String>) {
        let alike: Vec<Candidate> = Candidate::built_in().into_iter().filter(|known| self.may_be(known)).collect();
        (catalog::family_of(&alike[0].board).name, alike.into_iter().map(|candidate| candidate.name).collect())
    }

    pub(super) fn may_be(&self, candidate: &Candidate) -> bool {
        let takes_the_route = match self.route {
            Route::Lines(_) => true,
            Route::Bus(bus) => candidate.board.chip.kernel_bus() == Some(bus.kind()),
        };
        candidate.may_give(self.reply) && takes_the_route
    }
}
