//! The released columns, JSON keys and flags. Add to these, and never edit what is here.

use serde_json::Value;

use crate::{json, stdout};

const PLOTTED: &str = "ci_low,ci_high,events,trials,seed";

fn keys(object: &Value) -> String {
    object.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(",")
}

fn assert_has_flags(command: &str, flags: &str) {
    let help = stdout(&format!("{command} --help"));
    for flag in flags.split(' ').map(|flag| format!("--{flag}")) {
        assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}");
    }
}

#[test]
fn every_table_has_its_columns_in_csv_and_json() {
    let against_p = |y: &str| format!("code,channel,method,p,{y},{PLOTTED}");
    let table_one = "n,p,published,exact,published_sigma";
    let tables = [
        ("curve vt:10", "code,channel,method,p,pue".to_owned()),
        (
            "simulate vt:10 --events 5",
            "code,channel,p,events,trials,estimate,ci_low,ci_high,exact,stop,seed".to_owned(),
        ),
        ("spectrum vt:10", "i,j,count".to_owned()),
        ("encode vt:10 011001", "codeword".to_owned()),
        ("paper table1", table_one.to_owned()),
        (
            "paper table1 --simulate --events 1",
            format!("{table_one},events,trials,simulated,ci_low,ci_high,simulated_sigma,stop,seed"),
        ),
        ("paper fig1", against_p("pue")),
        ("plot vt:10", against_p("pue")),
        ("plot vt:10 --view split", against_p("pue")),
        ("plot vt:10 vt:9 --view ratio", against_p("ratio")),
        ("plot vt:10 --method hybrid --view error", against_p("relative_error")),
        ("plot vt:10 --view spectrum", "code,channel,method,i,j,count".to_owned()),
    ];
    for (arguments, columns) in tables {
        let csv = stdout(&format!("{arguments} --format csv"));
        assert_eq!(csv.lines().next(), Some(columns.as_str()), "{arguments}");
        assert_eq!(keys(&json(arguments)[0]), columns, "{arguments}");
    }
}

#[test]
fn info_has_its_fields() {
    let arguments = "info crc:CRC-8/SMBUS:data=16@bsc";
    let info = json(arguments);
    // Later releases add their fields after these.
    assert!(keys(&info).starts_with(
        "code,channel,title,length,information_bits,size,rate,min_distance,first_weights,crc,\
         worst_pue,worst_p,proper,good,decided_by,plateau,flat_region,dual_distance,\
         weights_complete,weights,"
    ));
    assert_eq!(keys(&info["first_weights"][0]), "weight,count");
    assert_eq!(keys(&info["crc"]), "width,polynomial,init,xorout,refin,refout,coset");
    assert_eq!(keys(&info["crc"]["polynomial"]), "normal,koopman,reversed,reciprocal,full,terms");
    assert_eq!(keys(&info["flat_region"][0]), "p,exact,asymptotic,slope_bound");
    let csv = stdout(&format!("{arguments} --format csv"));
    assert!(csv.starts_with("field,value\n") && csv.contains("\ncrc.polynomial.koopman,0x83\n"));
}

#[test]
fn every_command_has_its_flags() {
    let run = "events seed threads max-trials max-seconds kernel";
    let view = "method p view p-scale p-range y-scale y-range select hide cursor flat-region j";
    let terminal = "ascii no-mouse full-speed";
    let commands = [
        ("", format!("{view} {run} {terminal} version")),
        ("curve", "p method format".to_owned()),
        ("simulate", format!("p format {run}")),
        ("spectrum", "method format".to_owned()),
        ("info", "format".to_owned()),
        ("encode", "format".to_owned()),
        ("paper", format!("simulate output format {view} {run} {terminal}")),
        ("plot", format!("output format width height ascii {view} {run}")),
    ];
    for (command, flags) in commands {
        assert_has_flags(command, &flags);
    }
}

#[test]
fn compare_profile_and_the_later_views_have_their_columns() {
    let ranking =
        "code,channel,length,information_bits,min_distance,p,pue,worst_pue,worst_p,proper";
    let tables = [
        ("compare vt:9", ranking),
        ("compare --data 8 --checks 4", ranking),
        ("profile CRC-8/SMBUS", "min_distance,from_data_bits,to_data_bits,witness"),
        ("plot vt:10 --view length --length-range 5:9", "code,channel,method,length,p,pue"),
        ("plot vt:10 --view convergence --events 20", "code,channel,p,events,trials,ratio,seed"),
    ];
    for (arguments, columns) in tables {
        assert_eq!(stdout(&format!("{arguments} --format csv")).lines().next(), Some(columns));
        assert_eq!(keys(&json(arguments)[0]), columns, "{arguments}");
    }
}

#[test]
fn the_later_commands_and_flags_are_there() {
    let commands = [
        ("", "channel length-range"),
        ("curve", "channel threads"),
        ("simulate", "channel"),
        ("compare", "data checks p top channel format threads"),
        ("profile", "max-seconds format threads"),
        ("spectrum", "threads"),
        ("info", "all-weights channel threads"),
        ("paper", "length-range"),
        ("plot", "channel length-range"),
        ("completions", "help"),
        ("man", "help"),
    ];
    for (command, flags) in commands {
        assert_has_flags(command, flags);
    }
}
