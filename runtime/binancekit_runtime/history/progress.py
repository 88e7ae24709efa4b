"""A bar for the share of the time range that is done, since the number of rows is unknown."""

from __future__ import annotations

from binancekit_runtime.history.time_range import TimeRange

try:
    from tqdm.auto import tqdm
except ImportError:
    raise ImportError("progress=True needs tqdm, from the extra binancekit[frames].") from None

_LAYOUT = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}{postfix}"
_WHOLE = 10_000


class Bar:
    """Measures from the first row, as a range may begin years before the data does."""

    def __init__(self, name: str, times: TimeRange) -> None:
        self._times = times
        self._bar = tqdm(desc=name, total=_WHOLE, bar_format=_LAYOUT, miniters=0)
        self._origin = self._rows = 0

    def advance(self, first: int, last: int, rows: int) -> None:
        self._origin = self._origin or first
        self._rows += rows
        length = max(1, min(self._times.end, self._times.present) - self._origin)
        done = min(_WHOLE, max(0, last - self._origin) * _WHOLE // length)
        self._bar.set_postfix_str(f"{self._rows:,} rows", refresh=False)
        self._bar.update(done - self._bar.n)

    def finish(self) -> None:
        self._bar.update(_WHOLE - self._bar.n)
        self.close()

    def close(self) -> None:
        self._bar.close()
