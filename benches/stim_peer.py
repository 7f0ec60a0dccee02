#!/usr/bin/env python3
"""Hamming codes on the symmetric channel, here and in Stim (`pip install stim`), one thread each.

For a linear code on this channel the word sent does not matter, so Stim only draws errors and
parities, while vtpue-tui draws, encodes and checks a codeword too.
"""

import json
import subprocess
import time

import numpy
import stim
from program import PROGRAM

P = 0.3
SHOTS = 1 << 16
ROUNDS = 5


def stim_rate(length: int) -> float:
    qubits = " ".join(map(str, range(length)))
    detectors = [
        "DETECTOR "
        + " ".join(
            f"rec[{position - 1 - length}]"
            for position in range(1, length + 1)
            if position >> bit & 1
        )
        for bit in range(length.bit_length())
    ]
    sampler = stim.Circuit(
        "\n".join([f"X_ERROR({P}) {qubits}", f"M {qubits}", *detectors])
    ).compile_detector_sampler(seed=1)
    began, words, passed = time.perf_counter(), 0, 0
    while time.perf_counter() - began < 1:
        passed += int(numpy.count_nonzero(~sampler.sample(SHOTS, bit_packed=True).any(axis=1)))
        words += SHOTS
    rate = words / (time.perf_counter() - began)
    # At this p no word comes through unharmed, so one in n + 1 passes, and each is an event.
    expected = words / (length + 1)
    assert abs(passed - expected) < 6 * expected**0.5
    return rate


def our_rate(length: int) -> float:
    arguments = f"simulate hamming:{length}@bsc --p {P} --threads 1 --events 1e12 --max-seconds 1 --format json"
    began = time.perf_counter()
    rows = json.loads(
        subprocess.run([PROGRAM, *arguments.split()], capture_output=True, check=True).stdout
    )
    return int(rows[0]["trials"]) / (time.perf_counter() - began)


def main() -> None:
    for length in [127, 511]:
        theirs, ours = map(
            max, zip(*((stim_rate(length), our_rate(length)) for _ in range(ROUNDS)))
        )
        print(
            f"n = {length}: Stim {stim.__version__} {theirs / 1e6:.2f}, vtpue-tui {ours / 1e6:.1f} M words/s, {ours / theirs:.0f}x"
        )


if __name__ == "__main__":
    main()
