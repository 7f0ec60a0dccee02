#!/usr/bin/env python3
"""The release binary beside another build of it, in one run: `benches/beside.py OTHER_BINARY`."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

from program import PROGRAM

ROUNDS = 5
DENSE = "--p 0.3 --events 1e12 --max-seconds 0.5"
SIMULATIONS = [
    f"vt:36 {DENSE}",
    f"vt:127 {DENSE}",
    f"vt:509 {DENSE}",
    f"vt:509@bsc {DENSE}",
    f"crc:CRC-8/SMBUS:data=504@bsc {DENSE}",
    f"cr:3x3x3x3x3x3 {DENSE}",
    f"vt:509 {DENSE} --kernel avx2",
    f"vt:36 {DENSE} --kernel portable",
    f"vt:509 {DENSE} --kernel portable",
    "vt:4095 --p 1e-7 --max-seconds 1",
]
LOOKED_UP = [
    "CRC-16/MODBUS:bytes=20@bsc --p 1e-5",
    "CRC-16/MODBUS:bytes=20@bsc --p 0.01",
    "hamming:4095 --p 1e-6",
    "vt:65535 --p 1e-6",
    "CRC-32:bytes=64@bsc --p 1e-4",
]
SIMULATIONS += [f"{point} --events 1e12 --max-seconds 1" for point in LOOKED_UP]
COMMANDS = [f"curve crc:CRC-32:data={bits}@bsc --p 0.001" for bits in [512, 12112]]


def timed(program: str, arguments: str) -> tuple[float, bytes]:
    began = time.perf_counter()
    done = subprocess.run([program, *arguments.split()], capture_output=True, check=True)
    return time.perf_counter() - began, done.stdout


def trials_a_second(arguments: str, program: str) -> float:
    seconds, output = timed(program, f"simulate {arguments} --threads 1 --format json")
    row = json.loads(output)[0]
    trials = int(row["trials"])
    # A fast simulator that counts wrongly has no speed worth reporting.
    expected = (row["exact"] or row["estimate"]) * trials
    assert abs(row["events"] - expected) < 6 * expected**0.5 + 3, row
    return trials / seconds


def runs_a_second(arguments: str, program: str) -> float:
    seconds, _ = timed(program, arguments)
    return 1 / seconds


def speed_up(speed: Callable[[str], float], other: str) -> float:
    """Best round against best round. The two take turns, so a slow spell hits both."""
    ours = theirs = 0.0
    for _ in range(ROUNDS):
        ours = max(ours, speed(PROGRAM))
        theirs = max(theirs, speed(other))
    return ours / theirs


def main(other: str) -> None:
    for arguments in SIMULATIONS:
        ratio = speed_up(partial(trials_a_second, arguments), other)
        print(f"{ratio:6.2f}x  simulate {arguments}", flush=True)
    for arguments in COMMANDS:
        ratio = speed_up(partial(runs_a_second, arguments), other)
        print(f"{ratio:6.2f}x  {arguments}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
