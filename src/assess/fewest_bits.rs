//! The fewest check bits with which some code meets a requirement.

use itertools::Itertools;

use super::coverage::Coverage;
use super::field::{Candidate, MOST_SEARCHED_BITS};
use super::requirement::Checked;
use super::search::{Places, Search};
use super::standing::lowest_first;
use crate::code::MAX_WIDTH;
use crate::exact::Wanted;
use crate::{Channel, Decision, Frame, Probability, Progress, Real, Requirement, Result};

/// Of each ranking, so many of the lowest codes of a width are held to the requirement.
const TRIED: usize = 8;
/// The lowest code at one p may fail at another. The codes are then ranked there, up to this often.
const RANKINGS: usize = 4;
/// Where not every polynomial can be tried, the widths go up in steps of this many bits.
const WIDE_STEP: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct FewestBits {
    /// Of the codes with the fewest check bits that pass, the one with the lowest worst case.
    pub best: Option<Checked>,
    /// The best of those that has a name in the catalogue.
    pub named: Option<Checked>,
    /// Of the codes with fewer check bits, one that may pass, or else the one that comes closest.
    pub closest: Option<Checked>,
    /// The widths at which some code that was not tried may pass.
    pub open_widths: Vec<usize>,
    /// That of the widest ranking.
    pub coverage: Coverage,
}

struct Trial {
    data_bits: usize,
    channel: Channel,
    requirement: Requirement,
    tried: Vec<Checked>,
    open_widths: Vec<usize>,
}

impl Trial {
    fn check(&mut self, candidate: &Candidate, progress: &Progress) -> Result<()> {
        if self.tried.iter().all(|known| known.link.code != *candidate.code()) {
            self.tried.push(Checked::of(
                &candidate.analysis,
                self.channel,
                self.requirement,
                progress,
            )?);
        }
        Ok(())
    }

    fn fewest_passing(&self) -> Option<usize> {
        let passing = self.tried.iter().filter(|code| code.found.decision == Decision::Pass);
        passing.map(|code| code.link.code.check_bits()).min()
    }

    /// Tries the codes of each of these `widths` in turn, until one passes.
    fn rank(&mut self, widths: &[usize], p: Probability, progress: &Progress) -> Result<Search> {
        let frame = Frame::new(self.data_bits, widths[widths.len() - 1], self.channel, p);
        let search = frame.search(&[], Wanted::Polynomials(TRIED), Places::NotNeeded, progress)?;
        for &width in widths {
            let has_width = |candidate: &&Candidate| candidate.code().check_bits() == width;
            let lowest = search.ranked.iter().filter(has_width).take(TRIED);
            let named = search.named.iter().filter(has_width);
            for (index, candidate) in lowest.enumerate().chain(named.enumerate()) {
                // The first of each is tried in any case, to say how close it comes.
                if index == 0 || self.may_pass(candidate) {
                    self.check(candidate, progress)?;
                }
            }
            if self.fewest_passing().is_some() {
                break;
            }
        }
        Ok(search)
    }

    fn may_pass(&self, candidate: &Candidate) -> bool {
        candidate.value.low() <= Real::new(self.requirement.most().get())
    }

    /// Ranks the codes of these `widths` until one passes, or all are shown to fail.
    fn settle(&mut self, widths: &[usize], progress: &Progress) -> Result<Coverage> {
        let mut ranked_at = vec![self.requirement.max_p()];
        loop {
            let search = self.rank(widths, ranked_at[ranked_at.len() - 1], progress)?;
            let is_untried = |candidate: &&Candidate| {
                widths.contains(&candidate.code().check_bits())
                    && self.may_pass(candidate)
                    && self.tried.iter().all(|known| known.link.code != *candidate.code())
            };
            // The search keeps only the lowest, so more may lie beyond a full list.
            let hopeful = search.ranked.iter().filter(|candidate| self.may_pass(candidate));
            let is_open =
                hopeful.count() >= TRIED || search.ranked.iter().any(|code| is_untried(&code));
            if self.fewest_passing().is_some() || !is_open {
                return Ok(search.coverage);
            }
            let failing =
                self.tried.iter().filter(|code| widths.contains(&code.link.code.check_bits()));
            let peaks = lowest_first(failing.collect(), |code| code.found.worst.rank());
            match peaks.iter().map(|code| code.found.worst_at).find(|p| !ranked_at.contains(p)) {
                Some(p) if ranked_at.len() < RANKINGS => ranked_at.push(p),
                _ => {
                    self.open_widths.extend(widths.last());
                    return Ok(search.coverage);
                }
            }
        }
    }
}

impl FewestBits {
    /// Those that it speaks of, each once.
    pub fn codes(&self) -> Vec<&Checked> {
        let all = [&self.named, &self.best, &self.closest].into_iter().flatten();
        all.unique_by(|code| &code.link).collect()
    }

    pub fn of(
        data_bits: usize,
        channel: Channel,
        requirement: Requirement,
        progress: &Progress,
    ) -> Result<Self> {
        let mut trial =
            Trial { data_bits, channel, requirement, tried: Vec::new(), open_widths: Vec::new() };
        let (mut coverage, mut width) = (trial.settle(&[1], progress)?, 1);
        while trial.fewest_passing().is_none() && width < MAX_WIDTH {
            let is_searched = coverage.searched_bits == width && width < MOST_SEARCHED_BITS;
            let next =
                if is_searched { width + 1 } else { (width + 1).next_multiple_of(WIDE_STEP) };
            coverage = trial.settle(&(width + 1..=next).collect_vec(), progress)?;
            width = next;
        }
        let bits = trial.fewest_passing().unwrap_or(MAX_WIDTH + 1);
        // Where all tie, as at p = 1/2, the lowest of a ranking is no better than the others.
        let narrower = trial.tried.iter().filter(|code| code.link.code.check_bits() < bits);
        if let Some(Checked { link, found, .. }) =
            narrower.min_by_key(|code| code.found.worst.rank())
            && found.worst_at != requirement.max_p()
            && link.code.check_bits() <= coverage.searched_bits
        {
            let (width, p) = (link.code.check_bits(), found.worst_at);
            trial.rank(&[width], p, progress)?;
        }
        let bits = trial.fewest_passing().unwrap_or(bits);
        let tried = lowest_first(trial.tried, |code| code.found.worst.rank());
        let (passing, others): (Vec<Checked>, Vec<Checked>) =
            tried.into_iter().partition(|code| code.found.decision == Decision::Pass);
        let passing =
            passing.into_iter().filter(|code| code.link.code.check_bits() == bits).collect_vec();
        let narrower = || others.iter().filter(|code| code.link.code.check_bits() < bits);
        let is_named =
            |code: &&Checked| code.link.code.crc().is_some_and(|crc| !crc.name().is_empty());
        let undecided = narrower().find(|code| code.found.decision == Decision::Unknown);
        Ok(Self {
            best: passing.first().cloned(),
            named: passing.iter().find(is_named).cloned(),
            closest: undecided.or(narrower().next()).cloned(),
            open_widths: trial.open_widths,
            coverage: Coverage { is_unbeatable: false, ..coverage },
        })
    }
}
