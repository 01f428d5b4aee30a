"""Refusals by the repositories. Each one's text is a sentence for the user."""


class NotFoundError(Exception):
    """There is no such thing, or it is not this visitor's to see."""


class ForbiddenError(Exception):
    """The key is wrong, or the visitor is not the owner."""


class QuotaError(Exception):
    """The visitor's library is full."""


class ClosedError(Exception):
    """The assignment takes no more submissions."""


class QueueFullError(Exception):
    """No more jobs are taken for now."""
