//! `paper`: the paper's table and figures.

use itertools::Itertools;

use super::explore::{TerminalOptions, open};
use super::plot::{Effort, print_data, write_figure};
use crate::cli::console::{Rows, note, print_table, print_text};
use crate::cli::interrupt::Interrupt;
use crate::cli::options::{FileOptions, FormatOption, SimulationOptions};
use crate::cli::runner::{BatchState, Runner, count_cells};
use crate::cli::view_options::ViewOptions;
use crate::cli::watch::with_progress;
use crate::compute::SimulatedPoint;
use crate::report::{BriefTable, Cell, Column, Format, Naming, Page, Table};
use crate::study::{PublishedCell, figure_presets, published_table};
use crate::{Analysis, Error, Point, Real, Settings, Simulator};

const PARTS: [&str; 12] = [
    "table1", "fig1", "fig2", "fig3", "fig4", "fig5", "fig6", "fig7", "fig8", "fig9", "fig10",
    "fig11",
];
const PUBLISHED_COLUMNS: [Column; 5] = [
    Column::key("n"),
    Column::P,
    Column::result("published"),
    Column::result("exact"),
    Column::result("published_sigma"),
];
const SIMULATED_COLUMNS: [Column; 8] = [
    Column::EVENTS,
    Column::TRIALS,
    Column::result("simulated"),
    Column::CI_LOW,
    Column::CI_HIGH,
    Column::result("simulated_sigma"),
    Column::result("stop"),
    Column::SEED,
];

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The table, which is printed, or a figure, which opens in the explorer; fig10 and fig11 are ours
    #[arg(value_parser = PARTS, ignore_case = true)]
    part: String,
    /// Add our own simulation to the table
    #[arg(long)]
    simulate: bool,
    #[command(flatten)]
    file: FileOptions,
    #[command(flatten)]
    printed: FormatOption,
    #[command(flatten)]
    view: ViewOptions,
    #[command(flatten)]
    simulation: SimulationOptions,
    #[command(flatten)]
    terminal: TerminalOptions,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let number = PARTS.iter().position(|part| part.eq_ignore_ascii_case(&args.part)).unwrap_or(0);
    if number == 0 {
        return table(args);
    }
    if args.simulate {
        return Err(Error::Input(
            "--simulate is for table1; for a figure, use --method exact,simulated".to_owned(),
        )
        .into());
    }
    let preset = &figure_presets()[number - 1];
    let study = args.view.apply(preset.study(args.simulation.settings())?)?;
    // The caption describes the paper's series, so it goes when they are changed.
    let caption = study
        .shows_the_same(&preset.study(study.settings)?)
        .then(|| preset.numbered_caption(number));
    match (&args.file.export()?, args.printed.format()) {
        (Some(export), _) => write_figure(&study, export, caption.as_deref(), Effort::Full),
        (None, Format::Brief | Format::Table) => open(study, caption, Vec::new(), &args.terminal),
        (None, format) => print_data(&study, format, Effort::Full),
    }
}

fn table(args: &Args) -> anyhow::Result<()> {
    if args.file.export()?.is_some() || args.view != ViewOptions::default() {
        return Err(Error::Input("--output and the view options are for figures; try paper table1 --format csv > table1.csv".to_owned()).into());
    }
    let (cells, settings) = (published_table()?, args.simulation.settings());
    let mut points: Vec<Point> = Vec::new();
    for column in cells.chunk_by(|a, b| a.link == b.link) {
        let link = &column[0].link;
        let simulator = with_progress(link, |progress| {
            Simulator::new(&Analysis::new(link.code.clone()), link.channel, progress)
        })?;
        points.extend(column.iter().map(|cell| simulator.point(cell.p)));
    }
    if args.printed.format() == Format::Brief {
        return print_grids(&cells, &points, args.simulate.then_some(&settings));
    }
    if args.printed.format() == Format::Table {
        note(
            "'published' is the paper's own simulation (arXiv:0712.2245, Table I); a sigma is a distance from 'exact'",
        );
    }
    let mut published = cells.iter().zip(&points).map(|(cell, point)| published_cells(cell, point));
    if !args.simulate {
        let table = Table { columns: PUBLISHED_COLUMNS.to_vec(), rows: published.collect() };
        return print_table(table, args.printed.format());
    }
    let mut rows = Rows::new(
        [&PUBLISHED_COLUMNS[..], &SIMULATED_COLUMNS].concat(),
        args.printed.format(),
        false,
    );
    let interrupt = Interrupt::listen()?;
    let mut runner = Runner::start(&settings, Naming::TITLES, &interrupt)?;
    let outcome = runner.run(&points, BatchState::show, |ended| {
        let joined = ended
            .iter()
            .zip(&mut published)
            .map(|(ours, theirs)| [theirs, simulated_cells(ours, settings.seed)].concat());
        rows.push(joined.collect())
    });
    let outcome = rows.finish(outcome);
    runner.note_agreement();
    drop(runner);
    interrupt.conclude(outcome)
}

/// One value for each cell, in a row for each p and a column for each length.
fn grid(
    title: &str,
    cells: &[PublishedCell],
    values: impl Iterator<Item = Option<Real>>,
    page: Page,
) -> String {
    let mut table = BriefTable::default();
    let values_of_p =
        cells.iter().map(|cell| cell.p).unique_by(|p| p.get().to_bits()).map(Cell::p).collect_vec();
    table.add_cells(Column::P, &values_of_p.iter().collect_vec());
    for (length, column) in &cells.iter().zip(values).chunk_by(|(cell, _)| cell.link.code.length())
    {
        let texts =
            column.map(|(_, value)| value.map_or("-".to_owned(), |value| value.scientific(4)));
        table.add_values(&format!("n = {length}"), texts);
    }
    format!("\n{}{}", page.paragraph(title), table.text(page))
}

/// With `settings`, our own simulation follows.
fn print_grids(
    cells: &[PublishedCell],
    points: &[Point],
    settings: Option<&Settings>,
) -> anyhow::Result<()> {
    let page = Page::of_output();
    let deviations = cells
        .iter()
        .zip(points)
        .filter_map(|(cell, point)| Some(cell.sigmas_from(point.exact()?).abs()));
    let largest = (10.0 * deviations.fold(0.0, f64::max)).ceil() / 10.0;
    let mut text = page.paragraph(&format!(
        "Table I is P_ue of the VT code V_0 on the Z-channel. All {} values that the paper simulated lie within {largest} standard deviations of the exact ones.",
        cells.len()
    ));
    text += &grid("Exact:", cells, points.iter().map(Point::exact), page);
    text += &grid(
        "As published:",
        cells,
        cells.iter().map(|cell| Some(Real::new(cell.published))),
        page,
    );
    print_text(&text)?;
    let Some(settings) = settings else { return Ok(()) };
    let interrupt = Interrupt::listen()?;
    let mut runner = Runner::start(settings, Naming::TITLES, &interrupt)?;
    let all = runner.collect(points)?;
    let reached = all.iter().filter(|ours| ours.tally.events == settings.events.get()).count();
    let title = format!(
        "Simulated here with seed {}; {reached} values reached {} events:",
        settings.seed, settings.events
    );
    let estimates = all.iter().map(|ours| ours.estimate.map(|estimate| Real::new(estimate.value)));
    print_text(&grid(&title, cells, estimates, page))?;
    runner.note_agreement();
    interrupt.conclude(Ok(()))
}

/// What each figure shows, for the help.
pub(crate) fn figures_help() -> String {
    let lines = figure_presets()
        .into_iter()
        .zip(&PARTS[1..])
        .map(|(preset, part)| format!("  {part:7}{}", preset.caption));
    format!(
        "Parts:\n  table1 P_ue of V_0 at five lengths: as published, and exact\n{}",
        lines.format("\n")
    )
}

fn published_cells(cell: &PublishedCell, point: &Point) -> Vec<Cell> {
    vec![
        Cell::count(cell.link.code.length()),
        Cell::p(cell.p),
        Cell::Given(cell.published),
        point.exact().map(Cell::exact).into(),
        point.exact().map(|exact| Cell::Sigmas(cell.sigmas_from(exact))).into(),
    ]
}

fn simulated_cells(simulated: &SimulatedPoint, seed: u64) -> Vec<Cell> {
    let mut cells = count_cells(simulated);
    cells.extend([
        simulated.sigmas().map(Cell::Sigmas).into(),
        simulated.tally.stop.map(Cell::text).into(),
        Cell::digits(seed),
    ]);
    cells
}
