"""Valhalla in a process of its own, since its tile builder may need another Python than ours.

Given an extract and an empty folder, it reads a JSON line `[action, request]` and answers with
the CPU seconds that the request took, or null if Valhalla found no route.
"""

import json
import subprocess
import sys
import time
from pathlib import Path


def main(extract: str, folder: str) -> None:
    import valhalla

    config = valhalla.get_config(tile_extract="", tile_dir=folder)
    config["service_limits"]["max_exclude_locations"] = 100
    config_path = Path(folder) / "valhalla.json"
    config_path.write_text(json.dumps(config))
    builder = Path(valhalla.__file__).parent / "bin/valhalla_build_tiles"
    subprocess.run([builder, "-c", config_path, extract], check=True, capture_output=True)
    actor = valhalla.Actor(config_path)
    print(json.dumps(valhalla.__version__), flush=True)

    for line in sys.stdin:
        action, request = json.loads(line)
        text = json.dumps({"costing": "auto", "directions_type": "none", **request})
        started = time.process_time()
        try:
            getattr(actor, action)(text)
        except RuntimeError:
            print("null", flush=True)
        else:
            print(time.process_time() - started, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
