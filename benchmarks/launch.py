"""`launch FILE COMMAND…` runs a command, and writes its wall time and its peak memory in MB to the file.

A child's peak is at least its parent's size, so the parent must be as small as this.
"""

import os
import sys
import time

_, figures, *command = sys.argv
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
seconds = time.perf_counter() - start
with open(figures, "w") as stream:
    print(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), file=stream)
sys.exit(os.waitstatus_to_exitcode(status))
