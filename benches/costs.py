#!/usr/bin/env python3
"""What a costlier code, receiver or channel costs, as its speed against the plain case in one run."""

from collections.abc import Callable
from functools import partial

from beside import DENSE, ROUNDS, runs_a_second, trials_a_second
from program import CURVE, PROGRAM

# How to measure a speed, the case, and the plain case that it is held against.
Speed = Callable[[str, str], float]
PAIRS: list[tuple[Speed, str, str]] = [
    (trials_a_second, f"golay:23:correct=3@bsc {DENSE}", f"golay:23@bsc {DENSE}"),
    (trials_a_second, f"golay:23:correct=3@z {DENSE}", f"golay:23@z {DENSE}"),
    (trials_a_second, f"vt:127@z:burst=8 {DENSE}", f"vt:127 {DENSE}"),
    (runs_a_second, "simulate vt:127@z:burst=8 --p 1e-9", "simulate vt:127 --p 1e-9"),
    (runs_a_second, f"curve vt:127@z:burst=8 {CURVE}", f"curve vt:127@bac=0.1 {CURVE}"),
    (
        runs_a_second,
        f"curve CRC-16/XMODEM:bytes=20@bsc:burst=8 {CURVE}",
        f"curve vt:127@z:burst=8 {CURVE}",
    ),
    (trials_a_second, f"internet:bytes=64 {DENSE}", f"vt:528 {DENSE}"),
    (trials_a_second, f"fletcher:16:bytes=64 {DENSE}", f"vt:528 {DENSE}"),
]
PAIRS += [
    (
        runs_a_second,
        f"curve {name}:bytes={size}@bsc {CURVE}",
        f"curve CRC-32:bytes={size}@bsc {CURVE}",
    )
    for name in ["internet", "fletcher:16"]
    for size in [64, 1500]
]


def share(case: Callable[[], float], plain: Callable[[], float]) -> float:
    """Best round against best round. The two take turns, so a slow spell hits both."""
    cases, plains = zip(*((case(), plain()) for _ in range(ROUNDS)))
    return float(max(cases) / max(plains))


def main() -> None:
    for speed, case, plain in PAIRS:
        ratio = share(partial(speed, case, PROGRAM), partial(speed, plain, PROGRAM))
        print(f"{ratio:6.2f}x  {case}, against {plain.split(' --')[0]}", flush=True)


if __name__ == "__main__":
    main()
