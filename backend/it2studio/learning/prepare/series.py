"""A time series as rows: the past values are the inputs, and a later one is the target."""

from dataclasses import replace

import numpy as np

from it2studio.errors import InputError
from it2studio.formats.text import listed, quoted
from it2studio.learning.rows import Rows
from it2studio.learning.settings import MOST_INPUTS, Series


def lagged(rows: Rows, series: Series) -> Rows:
    """``rows`` has every step of the series, complete or not, so that a lag is always as long.

    Steps that lack a value are then left out: no one stand-in suits a level that moves.
    """
    lags = sorted(set(series.lags), reverse=True)
    if len(lags) * len(rows.inputs) > MOST_INPUTS:
        raise InputError.at(
            "series.lags",
            f"{len(lags)} lags of {listed([quoted(name) for name in rows.inputs])} make "
            f"{len(lags) * len(rows.inputs)} inputs, and a fit takes at most {MOST_INPUTS}.",
        )
    now = np.arange(lags[0], len(rows) - series.horizon)
    x = np.column_stack([values[now - lag] for values in rows.x.T for lag in lags])
    sources = {_at(name, -lag): name for name in rows.inputs for lag in lags}
    target, *more = (_at(name, series.horizon) for name in rows.targets)
    ahead = replace(
        rows.take(now + series.horizon),
        x=x,
        inputs=tuple(sources),
        target=target,
        more_targets=tuple(more),
        horizon=series.horizon,
        categories={n: rows.categories[of] for n, of in sources.items() if of in rows.categories},
        stand_ins={n: rows.stand_ins[of] for n, of in sources.items() if of in rows.stand_ins},
    )
    return ahead.take(np.flatnonzero(~np.isnan(np.hstack([x, ahead.ys])).any(axis=1)))


def _at(name: str, offset: int) -> str:
    return f"{name}(t{offset:+d})" if offset else f"{name}(t)"
