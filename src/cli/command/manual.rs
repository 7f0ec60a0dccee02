//! `man`: one manual page, with a section for each command.

use std::io::{self, Write};

use clap_mangen::Man;

use crate::cli::args::program;

pub(crate) fn write(out: &mut dyn Write) -> io::Result<()> {
    let mut program = program(false).disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ] {
        section(&page, out)?;
    }
    write_examples(&program, out)?;
    for command in program.get_subcommands() {
        let (page, mut text) = (Man::new(command.clone()), Vec::new());
        for section in [
            Man::render_synopsis_section,
            Man::render_description_section,
            Man::render_options_section,
        ] {
            section(&page, &mut text)?;
        }
        writeln!(out, ".SH \"COMMAND {}\"", command.get_name())?;
        out.write_all(String::from_utf8_lossy(&text).replace(".SH ", ".SS ").as_bytes())?;
        write_examples(command, out)?;
    }
    Ok(())
}

/// As a block that is not filled, which keeps its columns.
fn write_examples(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let examples = command
        .get_after_long_help()
        .or(command.get_after_help())
        .map(ToString::to_string)
        .unwrap_or_default();
    writeln!(out, ".PP\n.nf\n{}\n.fi", examples.replace('-', "\\-"))
}
