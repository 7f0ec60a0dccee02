//! The explorer's run: it keeps the pool's points in step with the study.

use std::collections::HashMap;
use std::time::Instant;

use super::message::{Message, News, PointNews, Sender, Serial};
use crate::compute::{AllFindings, SimulatedPoint};
use crate::order::Ordered;
use crate::pool::in_background;
use crate::priority::give_way;
use crate::study::Study;
use crate::{
    Grid, Link, Pace, Point, PointId, Probability, Report, Result, Run, Settings, Stop, Tally,
};

/// A link's simulated points as the pool knows them.
struct Enrolment {
    /// The grid that they are for; none while they are due to be looked over.
    grid: Option<Grid>,
    /// One for each point, in order. A point that was never started has none.
    ids: Vec<Option<PointId>>,
}

/// A point, and its id if the pool has it.
struct Member {
    simulated: SimulatedPoint,
    id: Option<PointId>,
}

pub(super) struct Simulation {
    run: Option<Run>,
    settings: Option<Settings>,
    serial: Serial,
    enrolments: HashMap<Link, Enrolment>,
    /// After a stop, only points at these values of p start.
    only_at: Option<Vec<Probability>>,
    pub pace: Pace,
    pub paused: bool,
    pub words_per_second: f64,
    pub seconds_left: f64,
    /// The time that it has run since it was last idle, without its pauses.
    seconds_passed: f64,
    clocked_at: Instant,
}

/// Intervals of few events take a search each, which the drawing thread must not wait for.
fn with_estimates(report: Report) -> News {
    let news = |(id, tally): (PointId, Tally)| PointNews { id, estimate: tally.estimate(), tally };
    News {
        points: report.tallies.into_iter().map(news).ordered_by_key(|news| news.id).collect(),
        words_per_second: report.words_per_second,
        seconds_left: report.seconds_left,
    }
}

impl Simulation {
    pub fn new(pace: Pace) -> Self {
        Self {
            run: None,
            settings: None,
            serial: 0,
            enrolments: HashMap::new(),
            only_at: None,
            pace,
            paused: false,
            words_per_second: 0.0,
            seconds_left: 0.0,
            seconds_passed: 0.0,
            clocked_at: Instant::now(),
        }
    }

    /// Makes the next `follow` forget all counts, and start a new pool.
    pub fn rerun(&mut self) {
        self.settings = None;
    }

    fn restart(
        &mut self,
        settings: Settings,
        findings: &mut AllFindings,
        sender: &Sender,
    ) -> Result<()> {
        *self = Self { serial: self.serial + 1, settings: Some(settings), ..Self::new(self.pace) };
        for found in findings.values_mut() {
            found.simulated.clear();
        }
        let (run, reports) = Run::start(&settings, self.pace)?;
        self.run = Some(run);
        let (serial, sender) = (self.serial, sender.clone());
        in_background(move || {
            give_way();
            for report in reports {
                if sender.send(Message::Counts(serial, with_estimates(report))).is_err() {
                    return;
                }
            }
        });
        Ok(())
    }

    /// Adds the points that the study has gained and removes those it has lost. The rest run on.
    pub fn follow(
        &mut self,
        study: &Study,
        findings: &mut AllFindings,
        sender: &Sender,
    ) -> Result<()> {
        if self.settings != Some(study.settings) {
            self.restart(study.settings, findings, sender)?;
        }
        let is_wanted = |link: &Link| {
            study.position_of(link).is_some_and(|place| study.entries[place].is_simulated())
        };
        let unwanted: Vec<(Link, Enrolment)> =
            self.enrolments.extract_if(|link, _| !is_wanted(link)).collect();
        for (link, enrolment) in unwanted {
            self.withdraw(enrolment.ids);
            if let Some(found) = findings.get_mut(&link) {
                found.simulated.clear();
            }
        }
        for (_, entry) in study.shown().filter(|(_, entry)| entry.is_simulated()) {
            let Some(found) = findings.get_mut(&entry.link) else { continue };
            let grid = found.grid(study);
            let enrolled =
                self.enrolments.get(&entry.link).and_then(|enrolment| enrolment.grid.as_ref());
            if enrolled != Some(&grid)
                && let Some(Ok(points)) = found.points(&grid).cloned()
            {
                self.enrol(&entry.link, grid, points, &mut found.simulated, &study.settings);
            }
        }
        Ok(())
    }

    fn withdraw(&self, ids: impl IntoIterator<Item = Option<PointId>>) {
        let ids: Vec<PointId> = ids.into_iter().flatten().collect();
        if let Some(run) = self.run.as_ref().filter(|_| !ids.is_empty()) {
            run.remove(&ids);
        }
    }

    /// Replaces a link's `simulated` points with `points`. Those that stay keep their counts.
    fn enrol(
        &mut self,
        link: &Link,
        grid: Grid,
        points: Vec<Point>,
        simulated: &mut Vec<SimulatedPoint>,
        settings: &Settings,
    ) {
        let old_ids =
            self.enrolments.remove(link).map(|enrolment| enrolment.ids).unwrap_or_default();
        let mut old: HashMap<u64, Member> = HashMap::new();
        for (simulated, id) in simulated.drain(..).zip(old_ids) {
            old.insert(simulated.point.p().get().to_bits(), Member { simulated, id });
        }
        let mut members: Vec<Member> = Vec::new();
        let mut starting: Vec<usize> = Vec::new();
        for point in points {
            let may_start = self.only_at.as_ref().is_none_or(|values| values.contains(&point.p()));
            let was_cut_short =
                |member: &Member| member.simulated.tally.stop == Some(Stop::Interrupted);
            let asked_again = self.only_at.is_some() && may_start;
            match old.remove(&point.p().get().to_bits()) {
                Some(kept) if !(asked_again && was_cut_short(&kept)) => members.push(kept),
                _ => {
                    if may_start && point.check_countable(settings).is_ok() {
                        starting.push(members.len());
                    }
                    let stop = (!may_start).then_some(Stop::Interrupted);
                    let simulated = SimulatedPoint::new(point, Tally { stop, ..Tally::default() });
                    members.push(Member { simulated, id: None });
                }
            }
        }
        self.withdraw(old.into_values().map(|member| member.id));
        if let Some(run) = &self.run {
            let ids = run.add(starting.iter().map(|&index| members[index].simulated.point.clone()));
            for (index, id) in starting.into_iter().zip(ids) {
                members[index].id = Some(id);
            }
        }
        let ids = members.iter().map(|member| member.id).collect();
        self.enrolments.insert(link.clone(), Enrolment { grid: Some(grid), ids });
        simulated.extend(members.into_iter().map(|member| member.simulated));
    }

    /// Files a report's counts. Those of an earlier run, or of removed points, are dropped.
    pub fn record(&mut self, serial: Serial, news: News, findings: &mut AllFindings) {
        if serial != self.serial {
            return;
        }
        self.clock();
        self.words_per_second = news.words_per_second;
        self.seconds_left = news.seconds_left;
        let mut points_news = news.points;
        let place_of =
            |all: &[PointNews], id: PointId| all.binary_search_by_key(&id, |news| news.id).ok();
        for (link, enrolment) in &self.enrolments {
            let points = findings.get_mut(link).into_iter().flat_map(|found| &mut found.simulated);
            for (simulated, id) in points.zip(&enrolment.ids) {
                if let Some(place) = id.and_then(|id| place_of(&points_news, id)) {
                    let news = &mut points_news[place];
                    simulated.tally = std::mem::take(&mut news.tally);
                    simulated.estimate = news.estimate;
                }
            }
        }
    }

    /// Brings `seconds_passed` up to now.
    fn clock(&mut self) {
        if self.seconds_left == 0.0 {
            self.seconds_passed = 0.0;
        } else if !self.paused {
            self.seconds_passed += self.clocked_at.elapsed().as_secs_f64();
        }
        self.clocked_at = Instant::now();
    }

    /// The share of its time that has passed, by the latest forecast.
    pub fn share_of_time(&self) -> f64 {
        let total = self.seconds_passed + self.seconds_left;
        if total > 0.0 { self.seconds_passed / total } else { 0.0 }
    }

    pub fn switch_pace(&mut self) {
        self.pace = if self.pace == Pace::Watch { Pace::Full } else { Pace::Watch };
        if let Some(run) = &self.run {
            run.set_pace(self.pace);
        }
    }

    pub fn set_paused(&mut self, paused: bool) {
        self.clock();
        self.paused = paused;
        if let Some(run) = &self.run {
            run.set_paused(paused);
        }
    }

    /// Ends every point. No other starts until a rerun, or until it is asked for.
    pub fn stop(&mut self) {
        if let Some(run) = &self.run {
            run.interrupt();
        }
        self.only_at = Some(Vec::new());
        self.set_paused(false);
    }

    /// Lets the points at `p` run, even after a stop.
    pub fn ask_for(&mut self, p: Probability) {
        if let Some(values) = &mut self.only_at {
            values.push(p);
            for enrolment in self.enrolments.values_mut() {
                enrolment.grid = None;
            }
        }
    }
}
