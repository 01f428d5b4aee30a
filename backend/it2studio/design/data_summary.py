"""Where the rows lay that a design was fitted to: a few ellipsoids, and a typical row."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from it2studio.design import limits
from it2studio.design.fields import Number, Part, Width
from it2studio.design.variables import Value

# A cluster's numbers for one input.
CENTRE, SPREAD, LOADINGS = 0, 1, 2

Cluster = Annotated[tuple[Number, ...], Field(min_length=2, max_length=2 + limits.MOST_LOADINGS)]
Clusters = Annotated[tuple[Cluster, ...], Field(min_length=1, max_length=limits.MOST_CLUSTERS)]


class DataSummary(Part):
    """A point is far from the data if its Mahalanobis distance from every cluster is over the
    limit. A cluster's covariance is diag(spreads²) + loadings × loadingsᵀ.
    """

    rows: Annotated[int, Field(strict=True, ge=1)] = Field(description="How many rows there were.")
    typical: dict[str, Value] = Field(
        max_length=limits.MOST_INPUTS,
        description="A value for each input, by name, that lies well within the data.",
    )
    clusters: dict[str, Clusters] = Field(
        max_length=limits.MOST_INPUTS,
        description="For each input of numbers, by name, and then for each cluster: its centre, "
        "its spread and its loadings. An input that is left out does not count.",
    )
    limit: Width = Field(description="The distance beyond which a point is far from a cluster.")

    @model_validator(mode="after")
    def _clusters_match(self) -> Self:
        tables = self.clusters.values()
        if len({(len(table), len(cluster)) for table in tables for cluster in table}) > 1:
            raise ValueError("Give every input as many clusters, and each as many numbers.")
        if any(cluster[SPREAD] < limits.SMALLEST_WIDTH for table in tables for cluster in table):
            raise ValueError("A cluster's spread, its second number, must be above 0.")
        return self
