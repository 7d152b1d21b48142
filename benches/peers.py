"""Installs the peers, and times them. Each lives in a process that runs `host.py`."""
import json
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

SAGE = [f"passagemath-{part}" for part in ("combinat", "modules", "flint", "graphs", "repl", "singular")]
# schubmult's requirements are kept apart from the others'.
ENVIRONMENTS = {
    "common": ["symfn==0.9.0", "lrcalc==2.1", "python-flint==0.9.0", "sympy", *SAGE],
    "schubmult": ["schubmult==6.0.0"],
}
pythons = {}
hosts = {}


class Timing(NamedTuple):
    peer: str
    answer: str
    seconds: float


def install(folder):
    for name, packages in ENVIRONMENTS.items():
        home = folder / name
        pythons[name] = home / "bin/python"
        if not (home / "installed").exists():
            subprocess.run([sys.executable, "-m", "venv", home], check=True)
            subprocess.run([pythons[name], "-m", "pip", "install", "--quiet", *packages], check=True)
            (home / "installed").touch()


def timing(peer, job, limit):
    """None if the peer fails, or takes longer than the limit."""
    if peer not in hosts:
        command = [pythons.get(peer, pythons["common"]), "-B", Path(__file__).with_name("host.py"), peer]
        hosts[peer] = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    print(json.dumps([job.work, job.digest, limit]), file=hosts[peer].stdin, flush=True)
    reply = json.loads(hosts[peer].stdout.readline())
    return reply and Timing(peer, *reply)


def fastest(jobs, shortest, longest):
    """None unless the fastest takes a time between the two."""
    best = None
    for peer, job in jobs.items():
        best = timing(peer, job, best.seconds if best else longest) or best
        if best and best.seconds < shortest:
            return None
    return best
