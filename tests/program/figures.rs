//! Figures as text, as SVG and as data.

use std::fs;

use crate::{command, json, number, stdout, text};

#[test]
fn all_ten_figures_are_well_formed_vector_drawings() {
    let folder = tempfile::tempdir().unwrap();
    for (figure, lines, intervals) in [
        (1, 4, 0),
        (2, 4, 0),
        (3, 2, 0),
        (4, 8, 0),
        (5, 2, 0),
        (6, 4, 0),
        (7, 1, 19),
        (8, 1, 19),
        (9, 1, 19),
        (10, 6, 0),
    ] {
        assert!(
            command(&format!("paper fig{figure} --events 50 --seed 1 --output f.svg"))
                .current_dir(&folder)
                .output()
                .unwrap()
                .status
                .success()
        );
        let svg = fs::read_to_string(folder.path().join("f.svg")).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let curves = document
            .descendants()
            .filter(|node| node.attribute("d").is_some_and(|path| path.matches('L').count() > 10));
        let mut dashes: Vec<&str> =
            curves.filter_map(|curve| curve.attribute("stroke-dasharray")).collect();
        dashes.dedup();
        assert_eq!(dashes.len(), lines, "figure {figure} in grey");
        assert_eq!(
            document
                .descendants()
                .filter(|node| node.attribute("class") == Some("interval"))
                .count(),
            intervals
        );
        assert!(
            svg.contains(&format!("Fig. {figure}."))
                && !svg.contains("NaN")
                && !svg.contains("inf")
        );
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "no draft is left");
}

#[test]
fn a_failed_export_names_the_cause_and_keeps_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.svg"), "kept").unwrap();
    fs::create_dir(folder.path().join("folder.svg")).unwrap();
    for (arguments, cause) in [
        ("--output missing/f.svg", "os error"),
        ("--output folder.svg", "not a plain file"),
        ("--view error --output old.svg", "nothing"),
    ] {
        let output =
            command(&format!("plot vt:10 {arguments}")).current_dir(&folder).output().unwrap();
        assert!(
            !output.status.success() && text(&output.stderr).contains(cause),
            "{}",
            text(&output.stderr)
        );
    }
    assert_eq!(fs::read_to_string(folder.path().join("old.svg")).unwrap(), "kept");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn each_view_exports_what_curve_computes() {
    let value = |code: &str, method: &str| {
        number(&json(&format!("curve {code} --method {method} --p 0.25"))[0]["pue"])
    };
    let exported = |arguments: &str, column: &str| {
        let rows = json(&format!("plot {arguments}"));
        number(&rows.as_array().unwrap().iter().rfind(|row| row["p"] == 0.25).unwrap()[column])
    };
    assert_eq!(exported("vt:20 --p-range 0.2:0.3", "pue"), value("vt:20", "exact"));
    assert_eq!(
        exported("vt:20 hamming:20 --view ratio", "ratio"),
        value("hamming:20", "exact") / value("vt:20", "exact")
    );
    assert_eq!(
        exported("vt:20 --view error --method hybrid", "relative_error"),
        value("vt:20", "hybrid") / value("vt:20", "exact") - 1.0
    );
    let counts = json("plot vt:20 --view spectrum --j 2");
    assert_eq!(json("plot vt:20@bsc --view spectrum --j 2"), counts, "they are the Z-channel's");
    let cell = |method: &str, i: u32| {
        number(
            &counts
                .as_array()
                .unwrap()
                .iter()
                .find(|row| row["method"] == method && row["i"] == i)
                .unwrap()["count"],
        )
    };
    assert_eq!(
        [cell("exact", 2), cell("heuristic", 4), cell("heuristic", 20)],
        [10.0, 4845.0 * 6.0 / 441.0, 190.0 / 21.0]
    );
}

#[test]
fn a_crossing_is_bracketed_truly() {
    let plot = stdout("plot vt:10 vt:25 --view ratio --width 120");
    let bracket = plot
        .split("crosses between p = ")
        .nth(1)
        .unwrap()
        .split(',')
        .next()
        .unwrap()
        .trim()
        .replace(" and ", ",");
    let values: Vec<f64> = json(&format!("curve vt:10 vt:25 --p {bracket}"))
        .as_array()
        .unwrap()
        .iter()
        .map(|row| number(&row["pue"]))
        .collect();
    assert!(values[0] < values[2] && values[1] > values[3] && plot.contains('╳'), "{plot}");
}

#[test]
fn a_text_plot_is_ascii_on_request_or_by_locale() {
    let arguments = "plot vt:127 hamming:127 --width 60 --height 12 --flat-region";
    let ascii = stdout(&format!("{arguments} --ascii"));
    assert!(ascii.is_ascii() && !stdout(arguments).is_ascii());
    assert_eq!(text(&command(arguments).env("LC_ALL", "C").output().unwrap().stdout), ascii);
    let in_locale = |name: &str| {
        command(arguments)
            .env_remove("LC_ALL")
            .env_remove("LC_CTYPE")
            .env("LANG", name)
            .output()
            .unwrap()
    };
    assert!(
        !in_locale("en_IN").stdout.is_ascii() && in_locale("de_DE.ISO-8859-1").stdout.is_ascii()
    );
    insta::assert_snapshot!("ascii_plot", ascii);
}

#[test]
fn the_convergence_view_exports_each_estimate_over_its_exact_value() {
    let run = "vt:20 --p 0.3 --events 500 --seed 4";
    let (rows, last) =
        (json(&format!("plot {run} --view convergence")), json(&format!("simulate {run}")));
    let row = rows.as_array().unwrap().last().unwrap();
    let keys: Vec<&str> = row.as_object().unwrap().keys().map(String::as_str).collect();
    assert_eq!(keys.join(","), "code,channel,p,events,trials,ratio,seed");
    assert_eq!([&row["events"], &row["trials"]], [&last[0]["events"], &last[0]["trials"]]);
    assert_eq!(number(&row["ratio"]), number(&last[0]["estimate"]) / number(&last[0]["exact"]));
}

#[test]
fn the_length_view_exports_each_member_of_the_family() {
    let rows =
        stdout("plot hamming:7@bsc --view length --length-range 3:40 --cursor 0.01 --format csv");
    assert_eq!(rows.lines().next(), Some("code,channel,method,length,p,pue"));
    assert_eq!(rows.lines().count(), 1 + 38);
    let value = number(&json("curve hamming:20@bsc --p 0.01")[0]["pue"]);
    assert!(rows.contains(&format!("\nhamming:20,bsc,exact,20,0.01,{value:e}\n")), "{rows}");
    let plateau = json("plot vt:9 --view length --length-range 200:2000 --cursor 0.3");
    for row in plateau.as_array().unwrap() {
        assert!((number(&row["pue"]) * (number(&row["length"]) + 1.0) - 1.0).abs() < 1e-9, "{row}");
    }
}

#[cfg(unix)]
#[test]
fn an_export_treats_files_as_a_shell_would() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let export = |name: &str| {
        command(&format!("plot vt:5 --output {name}")).current_dir(&folder).output().unwrap()
    };
    let is_drawing = |name: &str| fs::read_to_string(path(name)).unwrap().ends_with("</svg>\n");
    let set_mode = |name: &str, mode: u32| {
        fs::set_permissions(path(name), fs::Permissions::from_mode(mode)).unwrap()
    };

    fs::write(path("locked.svg"), "kept").unwrap();
    set_mode("locked.svg", 0o444);
    assert!(text(&export("locked.svg").stderr).contains("read-only") && !is_drawing("locked.svg"));

    symlink("target.svg", path("link.svg")).unwrap();
    assert!(
        export("link.svg").status.success()
            && path("link.svg").is_symlink()
            && is_drawing("target.svg")
    );

    // Only root can give the file away; for anyone else this checks their own.
    let _ = chown(path("target.svg"), Some(1234), Some(1234));
    let owner = || path("target.svg").metadata().map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    assert!(export("target.svg").status.success() && owner() == before);

    fs::create_dir(path("closed")).unwrap();
    fs::write(path("closed/open.svg"), "x".repeat(100_000)).unwrap();
    fs::hard_link(path("closed/open.svg"), path("twin.svg")).unwrap();
    set_mode("closed", 0o555);
    assert!(export("closed/open.svg").status.success() && is_drawing("twin.svg"));
    set_mode("closed", 0o755);
}
