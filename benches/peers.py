"""Decide a lab file from the benchmark with a model checker from PyPI.

usage: peers.py minictl|pyModelChecking LAB_FILE

Prints the verdict and the seconds from file to verdict. To be fair to the peers, that leaves out starting
Python and importing them, the loader checks nothing, and the garbage collector is off.
"""

import gc
import importlib
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Table = dict[str, list[str]]

PUNCTUATION = str.maketrans("[],.", "    ")

# The formulas of the model families, as each peer writes them.
FORMULAS = {
    "ag(p)": ("AG p", "A G p"),
    "af(q)": ("AF q", "A F q"),
    "ag(ef(q))": ("AG EF q", "A G (E F q)"),
    "ag(or(neg(p),ef(q)))": ("AG (!p or EF q)", "A G ((not p) or (E F q))"),
}


def read_table(text: str) -> Table:
    """Read a table that has one row on each line."""
    rows = map(str.split, text.translate(PUNCTUATION).split("\n"))
    return {row[0]: row[1:] for row in rows}


def prepare_minictl() -> Callable[[Table, Table, str], Any]:
    """Import minictl, and give a function from model and formula to the states where it holds."""
    peer = importlib.import_module("minictl")

    def check(successors: Table, labels: Table, formula: str) -> Any:
        states = [peer.State(name, set(atoms)) for name, atoms in labels.items()]
        checker = peer.CTLChecker(peer.Model(states, successors))
        return checker.check(peer.CTLFormula.parse(FORMULAS[formula][0]))

    return check


def prepare_pymodelchecking() -> Callable[[Table, Table, str], Any]:
    """The same for pyModelChecking."""
    peer = importlib.import_module("pyModelChecking")
    ctl = importlib.import_module("pyModelChecking.CTL")
    parser = ctl.Parser()

    def check(successors: Table, labels: Table, formula: str) -> Any:
        edges = [(state, to) for state, row in successors.items() for to in row]
        model = peer.Kripke(S=successors.keys(), R=edges, L=labels)
        return ctl.modelcheck(model, parser(FORMULAS[formula][1]))

    return check


PEERS = {"minictl": prepare_minictl, "pyModelChecking": prepare_pymodelchecking}


def main() -> None:
    """Time one peer on one file."""
    if len(sys.argv) != 3 or sys.argv[1] not in PEERS:
        sys.exit(__doc__)
    check = PEERS[sys.argv[1]]()
    gc.disable()
    start = time.perf_counter()
    successors, labels, state, formula = Path(sys.argv[2]).read_text().split("\n\n")
    states = check(read_table(successors), read_table(labels), formula.rstrip(".\n"))
    verdict = "holds" if state.rstrip(".") in states else "fails"
    print(verdict, time.perf_counter() - start, flush=True)
    # Freeing the model would only make the benchmark wait.
    os._exit(0)


if __name__ == "__main__":
    main()
