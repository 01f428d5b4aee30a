"""From a tuned type-1 design to a type-2 design whose interval is a prediction interval.

The type-1's errors teach the interval's shape, which is a `Band`. Rows that neither has seen then
set its size.
"""
