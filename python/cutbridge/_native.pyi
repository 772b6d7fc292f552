from typing import ClassVar

from cutbridge._errors import Error


class Job:
    def to_json(self) -> str: ...
    def warnings(self) -> list[str]: ...


class Source:
    def __init__(self, name: str, text: bytes) -> None: ...


class Model:
    replacement: bytes
    replacement_name: str
    trusted: bool
    more_rules: list[Source]
    data: list[Source]
    settings: list[str]
    tables: list[Source]


class Preference:
    __members__: ClassVar[dict[str, "Preference"]]


class Format:
    __members__: ClassVar[dict[str, "Format"]]


class Options:
    time_limit: float
    work_limit: float | None
    stops_early: bool
    threads: int
    seed: int
    prefer: list[Preference]
    model: Model
    start: str | bytes


class Plan:
    def to_json(self) -> str: ...
    def printed(self) -> str: ...
    def warnings(self) -> list[str]: ...
    def drawing(self, index: int) -> str: ...
    def save(self, folder: bytes) -> None: ...
    def report(self, format: Format) -> bytes: ...


class SweepPoint:
    plan: Plan | None
    def error(self) -> Error | None: ...


class Sweep:
    points: list[SweepPoint]
    def text(self) -> str: ...
    def json(self) -> str: ...
    def svg(self) -> str: ...


def version() -> str: ...
def read_job(path: bytes) -> Job: ...
def parse_job(text: str) -> Job: ...
def read_run(folder: bytes) -> tuple[Job, Options]: ...
def plan(job: Job, options: Options) -> Plan: ...
def sweep(job: Job, parameter: str, values: list[str], options: Options) -> Sweep: ...
def faults_in(folder: bytes) -> list[str]: ...
def differences(before: bytes, after: bytes) -> str: ...
