"""Processor time of one call for members: `python -m tests.benchmarks.beam_column`."""

import time
import timeit

from rcxl.functions import RC_BEAM_COLUMN, RC_NULT, RC_UTILISATION

CALLS = {
    "RC_UTILISATION": (RC_UTILISATION, 1500, 120),
    "RC_NULT": (RC_NULT, 60),
    "RC_NULT, 2 m": (RC_NULT, 60, 2000),
    "RC_NULT, 8 m": (RC_NULT, 60, 8000),
    "RC_BEAM_COLUMN": (RC_BEAM_COLUMN, 1000, 6000, 25, 20),
}


def milliseconds(function, *cells):
    return 1e3 * min(timeit.repeat(lambda: function(*cells), timer=time.process_time, number=1, repeat=7))


if __name__ == "__main__":
    for concrete in ("B30", "DBN C25/30"):
        section = ("400x400", "3d20 bottom 50; 3d20 top 50", concrete, "A500C")
        times = (
            f"{name}: {milliseconds(function, *section, *rest):.3g} ms" for name, (function, *rest) in CALLS.items()
        )
        print(f"{concrete}:", "; ".join(times))
