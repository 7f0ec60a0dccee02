//! The best codes for a frame of given data and check bits.

use itertools::Itertools;

use super::search::Places;
use crate::exact::Wanted;
use crate::{Code, Frame, Placing, Probability, Progress, Result, Standing};

/// The best codes for a [`Frame`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// Lowest P_ue first. Only the caller's own codes can be ones that do not fit the frame.
    pub standings: Vec<Standing>,
    /// Where each of the caller's own codes stands.
    pub placings: Vec<Placing>,
    /// Among `standings`, the best CRC that has a name in the catalogue.
    pub best_named_crc: Option<usize>,
    /// What was searched, and what was not.
    pub notes: Vec<String>,
}

impl Frame {
    /// The `top` codes, and after them the best of each family that is not among those, and
    /// each usual checksum that fits. A code may use
    /// fewer check bits than the frame allows, so allowing more never gives a worse best code. Up to
    /// 16 check bits every CRC polynomial is tried, and above that the catalogue's.
    ///
    /// ```
    /// use vtpue_tui::{Channel, Frame, Progress};
    ///
    /// let frame = Frame::new(64, 8, Channel::Symmetric, "1e-4".parse()?);
    /// let ranking = frame.ranking(3, &Progress::default())?;
    /// assert_eq!(ranking.standings[0].min_distance, Some(4));
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// The frame needs 1 to 1,048,576 data bits and 1 to 32 check bits, and `top` must be at least 1.
    pub fn ranking(self, top: usize, progress: &Progress) -> Result<Ranking> {
        self.ranking_with(&[], top, progress)
    }

    /// The same, with a row and a [`Placing`] for each of your `own` codes, and a row for the
    /// catalogue's best CRC.
    ///
    /// ```
    /// use vtpue_tui::{Channel, Frame, Progress};
    ///
    /// let frame = Frame::new(64, 8, Channel::Symmetric, "1e-4".parse()?);
    /// let ranking = frame.ranking_with(&["xor:8:data=64".parse()?], 3, &Progress::default())?;
    /// assert!(ranking.placings[0].best_place > 50);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`ranking`](Self::ranking), and for each own code those of [`Analysis::best`](crate::Analysis::best).
    pub fn ranking_with(self, own: &[Code], top: usize, progress: &Progress) -> Result<Ranking> {
        let search = self.search(own, Wanted::Polynomials(top), Places::Needed, progress)?;
        let places = search.wanted_rows().into_keys().collect_vec();
        let row_of = |place: &usize| places.binary_search(place).ok();
        let standing =
            |&place: &usize| search.row(place, Probability::HALF, progress).map(|row| row.standing);
        let own_codes = search.own.iter().map(|&place| &search.ranked[place]);
        let mut values = search.values.clone();
        for own in own_codes.filter(|own| self.fits(own.code())) {
            if !values.contains(&own.value) {
                values.push(own.value);
            }
        }
        let placing = |place: &usize| {
            let placing = Placing::among(&values, row_of(place)?, search.ranked[*place].value);
            Some(Placing { candidates: search.values.len(), ..placing })
        };
        Ok(Ranking {
            standings: places.iter().map(standing).try_collect()?,
            placings: search.own.iter().filter_map(placing).collect(),
            best_named_crc: search.best_named.filter(|_| !own.is_empty()).as_ref().and_then(row_of),
            notes: [search.coverage.notes(), search.namesakes()].concat(),
        })
    }
}
