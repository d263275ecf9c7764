"""pyDecision's AHP and ELECTRE II, run in a process of their own.

It is under the GPL and brings some sixty packages, so it is no dependency of Tocsin. Two of its
files are enough, and need only numpy:

    .venv/bin/python -m pip install --no-deps --target .venv/peers pyDecision==5.1.8
"""

import json
import os
import runpy
import subprocess
import sys
import time
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

FOLDER = Path(os.environ.get("TOCSIN_PEERS") or Path(sys.prefix) / "peers") / "pyDecision/algorithm"
MISSING = "needs pyDecision; benchmarks/pydecision_peer.py says how to install it"


def is_installed() -> bool:
    return FOLDER.is_dir()


def ask(questions: list[dict[str, Any]], timeout_s: float = 120) -> list[dict[str, Any]]:
    """Each question has `judgments`, or `scores` and `weights` and, to rank as well, `rank`."""
    done = subprocess.run(
        [sys.executable, "-P", __file__],
        input=json.dumps(questions),
        stdout=subprocess.PIPE,
        text=True,
        timeout=timeout_s,
        check=True,
    )
    return json.loads(done.stdout)


def _answer(question: dict[str, Any], peer: dict[str, Any]) -> dict[str, Any]:
    if "judgments" in question:
        matrix = np.array(question["judgments"])
        weights, _ = peer["ahp_method"](matrix, "mean")
        _, ratio = peer["ahp_method"](matrix, "max_eigen")
        return {"weights": weights.tolist(), "ratio": float(ratio)}
    scores, weights = np.array(question["scores"]), np.array(question["weights"])
    started_s = time.process_time()
    if question.get("rank"):
        concordance, discordance, *_ = peer["electre_ii"](scores, weights)
    else:
        concordance = peer["concordance_matrix"](scores, weights)
        discordance = peer["discordance_matrix"](scores)
    return {
        "cpu_s": time.process_time() - started_s,
        "concordance": concordance.tolist(),
        "discordance": discordance.tolist(),
    }


def _main() -> None:
    for name in ("matplotlib", "matplotlib.pyplot"):  # imported for a plot that is never asked for
        sys.modules[name] = ModuleType(name)
    peer = runpy.run_path(str(FOLDER / "ahp.py")) | runpy.run_path(str(FOLDER / "e_ii.py"))
    json.dump([_answer(question, peer) for question in json.load(sys.stdin)], sys.stdout)


if __name__ == "__main__":
    _main()
