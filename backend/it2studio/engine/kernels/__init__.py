"""The compiled code. ``layout`` describes the arrays and ``entry`` is the way in."""
