"""The models of replies that are too long to stand beside their routes.

These routes write their JSON from arrays and dictionaries, which is quicker than through a model.
The tests hold every reply against its route's model.
"""
