//! `completions`: clap's scripts, mended where the shells cannot use them.

use clap::CommandFactory;
use clap_complete::Shell;
use itertools::Itertools;

use crate::cli::args::Cli;

const NAME: &str = env!("CARGO_PKG_NAME");

/// A command can only be the first word. clap's own test parses the options with `argparse`, which
/// takes `p-scale` for a flag `-p` and gives up.
const FISH_NEEDS_COMMAND: &str = "
function __fish_NAME_needs_command
    set -l words (commandline -opc)
    if contains -- \"$words[2]\" COMMANDS
        echo $words[2]
        return 1
    end
end
";

/// The words after the first belong to a command only if the first is one.
const ZSH_REST: &str = "    local rest='*:code:_default'
    [[ $words[2] == (COMMANDS) ]] && rest='*::: :->NAME'
";

fn generated(shell: Shell, name: &str) -> String {
    // The generator panics when a write fails, so it does not write to the pipe itself.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), name, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// `template` with this program's commands, joined by `separator`.
fn with_commands(template: &str, separator: &str) -> String {
    let program = Cli::command();
    let commands =
        program.get_subcommands().map(clap::Command::get_name).chain(["help"]).join(separator);
    template.replace("COMMANDS", &commands)
}

/// clap expects a code before the command, and takes options after a code for more codes.
fn zsh_script() -> String {
    let script = generated(Shell::Zsh, NAME)
        .replace("$line[2]", "$line[1]")
        .replace("'*::names", "'*:names")
        .replacen(&format!("\"*::: :->{NAME}\""), "\"$rest\"", 1)
        .replacen(
            "    local context ",
            &(with_commands(ZSH_REST, "|").replace("NAME", NAME) + "    local context "),
            1,
        );
    script.split_inclusive('\n').filter(|line| !line.starts_with("'::names")).collect()
}

pub(crate) fn script(shell: Shell) -> String {
    let identifier = NAME.replace('-', "_");
    match shell {
        // clap spells a hyphen in the name in two ways, which then do not match.
        Shell::Bash => generated(shell, &identifier)
            .replace(&format!(" default {identifier}\n"), &format!(" default {NAME}\n")),
        Shell::Fish => {
            generated(shell, NAME)
                + &with_commands(FISH_NEEDS_COMMAND, " ").replace("NAME", &identifier)
        }
        Shell::Zsh => zsh_script(),
        _ => generated(shell, NAME),
    }
}
