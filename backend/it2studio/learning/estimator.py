"""What the scikit-learn estimators share. Needs the ``sklearn`` extra."""

from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator
from sklearn.utils import check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from it2studio.learning.fitting import fit, fit_untested
from it2studio.learning.parameters import Array
from it2studio.learning.prepare.categories import catch_alls, unused_name
from it2studio.learning.prepare.frames import text_columns, with_positions
from it2studio.learning.rows import Rows, is_constant
from it2studio.learning.settings import FitSettings

NUMBERS = {"dtype": float, "ensure_all_finite": "allow-nan"}


class FuzzyEstimator(BaseEstimator):  # type: ignore[misc]
    """Besides ``random_state`` and ``settings``, each parameter is a field of `FitSettings`."""

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags

    def _validated(self, X: ArrayLike, y: ArrayLike, **options: bool) -> tuple[Array, Any]:
        self._categories = text_columns(X)
        numbers = self._as_numbers(X)
        x, y = validate_data(self, numbers, y, ensure_min_samples=2, **NUMBERS, **options)
        return x, y

    def _learn(self, x: Array, y: Any, targets: list[str], classes: bool = False) -> None:
        names = getattr(self, "feature_names_in_", [f"x{n + 1}" for n in range(x.shape[1])])
        self.columns_ = [number for number, values in enumerate(x.T) if not is_constant(values)]
        inputs = [str(names[n]) for n in self.columns_]
        if classes:  # A classifier's target needs a name that no input has.
            targets = [unused_name(targets[0], inputs)]
        texts = {str(names[n]): found for n in self.columns_ if (found := self._categories.get(n))}
        rows = replace(
            Rows.of(x[:, self.columns_], y, inputs, targets, classes=classes),
            categories={name: found.names for name, found in texts.items()},
            stand_ins=catch_alls(texts),
        )
        settings = self._fit_settings()
        learn = fit if settings.coverage or len(rows) >= rows.fewest_to_test else fit_untested
        self.result_ = learn(rows, settings)
        self.design_ = self.result_.design

    def _inputs(self, X: ArrayLike) -> Array:
        check_is_fitted(self)
        x: Array = validate_data(self, self._as_numbers(X), reset=False, **NUMBERS)
        return x[:, self.columns_]

    def _as_numbers(self, X: Any) -> Any:
        return with_positions(X, self._categories) if self._categories else X

    def _fit_settings(self) -> FitSettings:
        given = self.get_params(deep=False)
        seed, settings = given.pop("random_state"), given.pop("settings") or {}
        if not isinstance(seed, int):
            seed = int(check_random_state(seed).randint(2**31))
        budget = {"seconds": given.pop("seconds"), "generations": given.pop("generations")}
        chosen = {name: value for name, value in given.items() if value is not None}
        return FitSettings(**budget | {"seed": seed} | settings | chosen)
