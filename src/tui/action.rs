//! What a key, or a line in the list of commands, can do.

use crate::code::Direction;
use crate::study::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Codes,
    Plot,
    Simulation,
}

/// A move in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Lines(i32),
    Pages(i32),
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Codes(CodeAction),
    Plot(PlotAction),
    Run(RunAction),
    Open(DialogKind),
    Select(i32),
    MoveInRows(Move),
    NextPane(i32),
    Maximise,
    Back,
    Undo,
    Redo,
    SwitchAscii,
    SwitchMouse,
    Quit,
    Interrupt,
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has job control"))]
    Suspend,
    Repaint,
    /// Shows undetected errors of the code that loses at the cursor.
    ShowLosersError,
    /// On a row, shows its errors. Otherwise edits the code, or in the length view takes the length.
    Enter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CodeAction {
    Remove,
    Hide,
    SwitchChannel,
    /// Steps the ratio of the asymmetric channel, from the Z-channel to the symmetric one; or,
    /// where there are bursts, their length.
    StepRatio(Direction),
    SwitchCorrection,
    StepLength(Direction),
    StepTarget(Direction),
    /// All codes go to the next length 2^r − 1.
    StepFullLength(Direction),
    AddRival,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PlotAction {
    MoveCursor(i32),
    ZoomIn,
    ZoomOut,
    Pan(Direction),
    ResetAxes,
    SwitchYScale,
    SwitchPScale,
    NextView(i32),
    Show(View),
    MarkFlatRegion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RunAction {
    SimulateAtCursor,
    Pause,
    SwitchPace,
    Stop,
    Rerun,
    NewSeed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DialogKind {
    AddCode,
    EditCode,
    Length,
    Methods,
    Facts,
    Ranking,
    Cursor,
    Channel,
    Frames,
    Requirement,
    Axes,
    RunOptions,
    Export,
    Figures,
    Commands,
    Help,
}
