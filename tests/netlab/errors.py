"""The lab's one kind of failure."""


class LabError(Exception):
    """Something went wrong that the message explains to the user in full."""
