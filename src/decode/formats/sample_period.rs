//! Infers the sample period. Most exports do not state it, but every interval is a whole number of periods.

use crate::bus::Nanos;

/// How many different intervals are remembered.
const KEPT: usize = 256;
/// How far an interval may be off, in nanoseconds. Times are whole nanoseconds, but a period at 24 MHz is not.
const ROUNDING: f64 = 1.0;
/// The most samples that the shortest interval is taken to have. Beyond that, one sample more or less does not matter.
const MOST_SAMPLES: u32 = 10_000;

/// The different intervals between samples, shortest first. Only the [`KEPT`] shortest are kept.
#[derive(Default)]
pub(super) struct Intervals(Vec<Nanos>);

impl Intervals {
    pub(super) fn note(&mut self, interval: Nanos) {
        if let (1.., Err(place @ ..KEPT)) = (interval, self.0.binary_search(&interval)) {
            self.0.insert(place, interval);
            self.0.truncate(KEPT);
        }
    }

    /// The longest sample period that could have given these intervals.
    pub(super) fn longest_period(&self) -> Option<Nanos> {
        let shortest = *self.0.first()? as f64;
        let fitting = (1..=MOST_SAMPLES).find_map(|samples| self.longest_fit(shortest, f64::from(samples)));
        let period = fitting.unwrap_or(shortest / f64::from(MOST_SAMPLES));
        let whole = (period.floor() as Nanos).max(1);
        let exact = self.0.iter().all(|interval| interval % whole == 0) && whole > 2;
        Some(if exact { whole } else { (period + ROUNDING).ceil() as Nanos })
    }

    /// The longest period that fits all intervals, if the shortest has this many samples.
    fn longest_fit(&self, shortest: f64, samples: f64) -> Option<f64> {
        let (mut least, mut most) = ((shortest - ROUNDING) / samples, (shortest + ROUNDING) / samples);
        for interval in self.0.iter().map(|&interval| interval as f64) {
            let (fewest_samples, most_samples) =
                (((interval - ROUNDING) / most - 1e-9).ceil(), ((interval + ROUNDING) / least + 1e-9).floor());
            if fewest_samples > most_samples {
                return None;
            }
            least = least.max((interval - ROUNDING) / most_samples);
            most = most.min((interval + ROUNDING) / fewest_samples);
        }
        Some(most)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn period(hertz: f64, gaps: &[u32]) -> Nanos {
        let (mut intervals, mut sample) = (Intervals::default(), 0.0);
        let time = |sample: f64| (sample * 1e9 / hertz).round() as Nanos;
        for gap in gaps.iter().map(|&gap| f64::from(gap)) {
            intervals.note(time(sample + gap) - time(sample));
            sample += gap;
        }
        intervals.longest_period().unwrap()
    }

    #[test]
    fn varied_intervals_give_the_period_away() {
        assert_eq!(period(10e6, &[7, 12, 30]), 100);
        assert_eq!(period(24e6, &[7, 12, 8, 30, 1000]), 43);
        assert_eq!(period(1e6, &[2, 4, 6]), 2000);
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_period_is_never_taken_for_shorter_than_it_is(
            hertz in prop::sample::select(&[1e6, 3e6, 6.25e6, 12e6, 16e6, 24e6, 100e6, 500e6][..]),
            gaps in prop::collection::vec(1..2000u32, 1..40),
        ) {
            prop_assert!(period(hertz, &gaps) as f64 >= 1e9 / hertz);
        }
    }
}
