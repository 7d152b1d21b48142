"""Runs one peer's jobs, a line of JSON each. Every job has a fork of its own, so no cache is warm."""
import json
import os
import signal
import sys
import time
import traceback

from kinds import preludes


def evaluate(code, names):
    """The value of the last line."""
    *statements, expression = code.strip().split("\n")
    exec("\n".join(statements), names)
    return eval(expression, names)


def reply(work, digest, limit, names):
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, limit)
    began = time.perf_counter()
    names["R"] = evaluate(work, names)
    seconds = time.perf_counter() - began
    signal.setitimer(signal.ITIMER_REAL, 0)
    return [str(evaluate(digest, names)), seconds]


def main():
    names = getattr(preludes, sys.argv[1])()
    for line in sys.stdin:
        if os.fork() == 0:
            try:
                print(json.dumps(reply(*json.loads(line), names)), flush=True)
                os._exit(0)
            except BaseException:
                traceback.print_exc(limit=-1)
                os._exit(1)
        _, status = os.wait()
        if status != 0:
            print("null", flush=True)


main()
