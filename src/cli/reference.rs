//! `completions` and `man`: both are made from the definitions of the arguments.

use clap::CommandFactory;
use clap_mangen::Man;

use super::io::{self, Exit, Failure};
use super::{Cli, Global};

pub(super) fn completions(shell: clap_complete::Shell, global: &Global) -> Result<Exit, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "ctl-tutor", &mut script);
    io::emit(global, &String::from_utf8_lossy(&script)).map(|()| Exit::Yes)
}

pub(super) fn man_page(global: &Global) -> Result<Exit, Failure> {
    let page = one_page().map_err(|error| Failure::new(error.to_string()))?;
    io::emit(global, &page).map(|()| Exit::Yes)
}

/// Left to itself, clap_mangen refers to a separate page for each command.
fn one_page() -> std::io::Result<String> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    let mut page = Vec::new();
    let man = Man::new(cli.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let verbatim = |text: String| {
        format!(".nf\n\\&{}\n.fi\n", text.trim_end().replace('\\', "\\e").replace('-', "\\-").replace('\n', "\n\\&"))
    };
    let mut page = String::from_utf8_lossy(&page).into_owned() + ".SH COMMANDS\n";
    for command in cli.get_subcommands_mut() {
        let name = command.get_name().to_owned();
        let help = command.clone().bin_name(format!("ctl-tutor {name}")).term_width(72).render_help();
        page += &format!(".SS {name}\n{}", verbatim(help.to_string()));
    }
    Ok(page + ".SH NOTES\n" + &verbatim(super::EXAMPLES.to_owned()))
}
