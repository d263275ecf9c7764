"""Time and memory for `tocsin load` of a whole city, beside other programs that read it.

    python -m benchmarks.load_city [FILE.osm.pbf] [--valhalla-python PYTHON]

Valhalla needs pyvalhalla 3.6 or later, which has no wheel for Python 3.11: there, name a Python
that has it.
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness import print_table, real_file, scratch_home

TARGET_S, TARGET_MB = 20, 1000
TOCSIN = [sys.executable, str(Path(__file__).parents[1] / "manage.py")]

#: The least that any Python reader does: every street's tags and positions, kept nowhere.
BARE_PASS = """
import sys, osmium
streets = osmium.FileProcessor(sys.argv[1]).with_locations()
for way in streets.with_filter(osmium.filter.KeyFilter("highway")):
    if way.is_way():
        dict(way.tags), [(node.ref, node.x, node.y) for node in way.nodes]
"""

VALHALLA_SETUP = """
import json, pathlib, sys, valhalla
config = valhalla.get_config(tile_extract="", tile_dir=sys.argv[1])
config["mjolnir"]["concurrency"] = 1
pathlib.Path(sys.argv[2]).write_text(json.dumps(config))
print(pathlib.Path(valhalla.__file__).parent / "bin/valhalla_build_tiles")
"""


class Cost(NamedTuple):
    elapsed_s: float
    cpu_s: float
    peak_mb: float


def cost_of(command: list[str]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed: {' '.join(command)}")
    units_per_mb = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Cost(
        time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / units_per_mb
    )


def valhalla_build(city: Path, folder: Path, python: str) -> list[str] | None:
    """The command that builds its tiles, if that Python has a pyvalhalla that can."""
    (folder / "valhalla").mkdir()
    settings = folder / "valhalla.json"
    asked = [python, "-P", "-c", VALHALLA_SETUP, str(folder / "valhalla"), str(settings)]
    builder = Path(subprocess.run(asked, capture_output=True, text=True).stdout.strip())
    return [str(builder), "-c", str(settings), str(city)] if builder.is_file() else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("city", nargs="?", type=Path)
    parser.add_argument("--valhalla-python", default=sys.executable)
    arguments = parser.parse_args()
    city = arguments.city or real_file("roads/porto.osm.pbf")
    with scratch_home() as home:
        load = [*TOCSIN, "load", str(city)]
        costs = {
            "tocsin load, into a new installation": cost_of(load),
            "tocsin load, the same file again": cost_of(load),
            "a bare osmium pass in Python": cost_of([sys.executable, "-c", BARE_PASS, str(city)]),
        }
        if build := valhalla_build(city, home, arguments.valhalla_python):
            costs["Valhalla's tile build, one thread"] = cost_of(build)
        else:
            print("Without Valhalla: that Python has no pyvalhalla that can build tiles.\n")
    ours = next(iter(costs.values()))
    print_table(
        [city.name, "elapsed s", "CPU s", "peak MB", "our CPU time ÷ this"],
        [
            [
                name,
                *(f"{n:.1f}" for n in cost[:2]),
                f"{cost.peak_mb:.0f}",
                f"{ours.cpu_s / cost.cpu_s:.2f}",
            ]
            for name, cost in costs.items()
        ],
    )
    print(f"\nThe target for Porto is {TARGET_S} s and {TARGET_MB:,} MB.")


if __name__ == "__main__":
    main()
