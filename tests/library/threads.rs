//! The library inside a caller's own threads.

use std::sync::mpsc::channel;
use std::time::Duration;

use rayon::prelude::*;
use vtpue_tui::{Channel, Progress};

use crate::{analysis, at};

#[test]
fn one_analysis_serves_a_parallel_iterator() {
    let (sender, results) = channel();
    std::thread::spawn(move || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
        for name in ["vt:100", "crc:CRC-16/ARC:data=200", "crc:CRC-24/BLE:data=99"] {
            let shared = analysis(name);
            let value = |_| at(&shared.exact(Channel::Z, &Progress::default()).unwrap(), 0.1);
            sender.send(pool.install(|| (0..200).into_par_iter().map(value).collect())).unwrap();
        }
    });
    for _ in 0..3 {
        // Only a deadlock takes this long.
        let values: Vec<f64> = results.recv_timeout(Duration::from_secs(150)).unwrap();
        assert!(values[0] > 0.0 && values.iter().all(|&value| value == values[0]));
    }
}
