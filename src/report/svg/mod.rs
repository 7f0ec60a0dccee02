//! A figure as SVG. Dashes and symbols tell the series apart, so it reads in grey too.

mod markup;
mod page;
mod panel;
mod style;

pub(crate) use page::SvgOptions;
pub(super) use page::figure_svg;
