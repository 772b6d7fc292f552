"""The library's faults as exceptions."""


class Error(Exception):
    """Any fault that cutbridge reports. The message names the file, the place and the cause."""


class CheckFailed(Error):
    """A run folder or a plan fails its check, or a result cannot be written."""


class BadInput(Error, ValueError):
    """The job, the model or an option is wrong."""


class NoPlan(Error):
    """It is proven that no plan exists."""


class OutOfTime(Error):
    """No plan was found within the limit."""


def error_for(fault: int, message: str) -> Error:
    """`fault` is the program's exit status."""
    return (CheckFailed, BadInput, NoPlan, OutOfTime)[fault - 1](message)
