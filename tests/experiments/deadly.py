"""A runner that kills its process. It is in a module of its own, which a fresh process can import quickly."""

import os
import signal

from datamod._experiments.runner import Runner


class Deadly(Runner):
    """Dies on one signature: always, or until the file `mark` shows that it has."""

    def __init__(self, bench, number, mark=None):
        super().__init__(bench)
        self.number, self.mark = number, mark

    def __reduce__(self):
        return Deadly, (self._bench, self.number, self.mark)

    def measure(self, case, on_row=None):
        if case.number == self.number and not (self.mark and self.mark.exists()):
            if self.mark:
                self.mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return super().measure(case, on_row)
