"""`rcxl check` as a function: from the user's files to the checked table, the package and the sheets."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from rcxl.document.model import TitleBlock
from rcxl.errors import InputError, RcxlError
from rcxl.files import check_free, write_file
from rcxl.functions.schedules.checks.member import solve
from rcxl.functions.schedules.forces.rows import Forces, ForceSheet
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.schedules.members.schedule import Schedule
from rcxl.functions.schedules.options import USUAL_READING, Reading
from rcxl.functions.schedules.results.building import CheckedBuilding, skeleton
from rcxl.functions.schedules.results.schedule import ERROR, CheckedSchedule, Listing, Solved
from rcxl.functions.schedules.tables.numbers import MARKS, Numbers
from rcxl.schedules.progress import NoProgress, Progress
from rcxl.schedules.read import is_export, read_forces, read_source
from rcxl.schedules.source import Source
from rcxl.schedules.workers import in_batches, in_parallel
from rcxl.schedules.write_csv import csv_bytes, csv_marks
from rcxl.verdicts import FAIL, INCOMPLETE

_MOST_LISTED, _MOST_NAMED = 20, 5
# Starting a worker takes about as long as these take.
_BATCHES_WORTH_SHARING, _SHEETS_AT_ONCE = 4, 4
_ROWS, _BASIS = "Rows", "Basis"


class Job(NamedTuple):
    """The arguments of `rcxl check`. `fields` are those of the title block."""

    schedule: Path | None = None
    forces: Sequence[Path] = ()
    output: Path | None = None
    report: Path | None = None
    sheets: Path | None = None
    sheet_format: str = "pdf"
    worksheet: str | None = None
    forces_worksheets: Sequence[str] = ()
    encoding: str | None = None
    reading: Reading = USUAL_READING
    fields: Mapping[str, Any] = {}
    overwrite: bool = False

    @property
    def inputs(self) -> list[Path]:
        return [*([self.schedule] if self.schedule else []), *self.forces]

    def beside_output(self, title: str) -> Path:
        """A CSV file holds one table, so a further one goes into a file of its own."""
        assert self.output
        return self.output.with_stem(f"{self.output.stem}-{title.lower()}")

    @property
    def writes_csv(self) -> bool:
        return self.output is not None and self.output.suffix.lower() == ".csv"


class Done(NamedTuple):
    """`checked` is None where only a schedule to fill in was written. `unwritten` counts sheets that were refused."""

    checked: CheckedSchedule | None
    unwritten: int = 0


def check_files(job: Job, say: Callable[[str], None] = print, progress: type[Progress] = NoProgress) -> Done:
    """`say` gets each line of the summary. A file that is refused raises `InputError` before any is written."""
    return _Run(job, lambda line: say(_printable(line)), progress).run()


class _Run:
    def __init__(self, job: Job, say: Callable[[str], None], progress: type[Progress]) -> None:
        self._job, self._say, self._progress = job, say, progress
        self._sources: list[Source] = []
        self._block = TitleBlock(**{"date": date.today().isoformat(), **job.fields})

    def run(self) -> Done:
        job = self._job
        _refuse_paths(job)
        with self._doubting_the_encoding():
            schedule = self._read_schedule() if job.schedule else None
            if schedule is None:
                self._write_skeleton()
                return Done(None)
            forces = self._read_forces(job.forces) if job.forces else None
            checked = (
                CheckedBuilding(schedule, forces, self._solve) if forces else CheckedSchedule(schedule, self._solve)
            )
        return self._write(checked)

    @contextmanager
    def _doubting_the_encoding(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            guessed = next((source.guessed for source in self._sources if source.guessed), "")
            if not guessed or str(error).isascii():
                raise
            hint = f"The file is not UTF-8, and was read as {guessed}. If its letters look wrong, give --encoding"
            raise InputError(f"{error} {hint}, such as --encoding gbk.") from error

    def _read_schedule(self) -> Schedule | None:
        """None if the file is an export."""
        job = self._job
        assert job.schedule
        try:
            with self._progress("Reading") as shown:
                source = read_source(job.schedule, job.worksheet, job.encoding, shown.show)
            self._sources.append(source)
            faults, delimiter = source.faults, source.delimiter
            return Schedule(source.rows, job.reading, has_forces=bool(job.forces), faults=faults, delimiter=delimiter)
        except InputError as error:
            if not is_export(job.schedule, job.encoding):
                raise
            if job.forces:
                raise InputError(f"{job.schedule} holds forces. Give the schedule first, then --forces.") from error
            self._sources.clear()
            return None

    def _read_forces(self, paths: Sequence[Path]) -> Forces:
        job, first = self._job, len(self._sources)
        with self._progress("Reading forces") as shown:
            for path in paths:
                self._sources += read_forces(path, job.reading, job.forces_worksheets, job.encoding, shown.show)
        sheets = [ForceSheet(each.rows, each.title, each.faults, each.delimiter) for each in self._sources[first:]]
        with self._progress("Converting forces") as shown:
            forces = Forces(sheets, job.reading, shown.show)
        self._sources[first:] = [source._replace(rows=[]) for source in self._sources[first:]]
        return forces

    def _solve(self, batches: list[list[Member]]) -> Iterator[Solved]:
        """Progress counts the rows of a table of all the loads, whose header is done."""
        sizes = [sum(len(member.loads) for member in batch) for batch in batches]
        done = 1
        with self._progress("Checking", done + sum(sizes)) as shown:
            shown.show(done)
            for outcomes, size in zip(in_parallel(solve, batches, _BATCHES_WORTH_SHARING), sizes, strict=True):
                shown.show(done := done + size)
                yield outcomes

    @property
    def _notes(self) -> list[str]:
        return [note for source in self._sources for note in source.notes]

    def _write_skeleton(self) -> None:
        job = self._job
        forces = self._read_forces(job.inputs)
        members = skeleton(forces, job.reading.only)
        for note in (*self._notes, *forces.notes):
            self._say(f"Note: {note}")
        found = f"{', '.join(map(str, job.inputs))} holds the forces of {len(members.rows) - 1:,} members"
        if job.output is None or job.report or job.sheets:
            raise InputError(f"{found}, and there is no schedule of them. Give -o members.xlsx alone to write one.")
        self._write_tables([members], None)
        given = " ".join(f"--forces {path}" for path in job.inputs)
        self._say(f"Nothing was checked: {found}. Fill in their schedule, then run: rcxl check {job.output} {given}")
        self._say(f"Wrote {job.output}")

    def _write(self, checked: CheckedSchedule) -> Done:
        job = self._job
        files = [f"Schedule: {job.schedule.name}."] if job.schedule else []
        lines = checked.basis(self._notes)
        paths = self._sheet_paths(checked)
        if job.output:
            listings = [checked.table(self._sources[0].title) if not job.forces else checked.table()]
            if job.forces:
                basis = Listing(_BASIS, [["Basis of the check"], *([line] for line in files + lines)], {"text": 0})
                listings += [checked.every_row(), basis]
            self._write_tables(listings, checked.schedule.numbers)
        for line in lines:
            self._say(f"Note: {line}")
        self._summarise(checked)
        if job.output:
            further = [self._job.beside_output(title) for title in (_ROWS, _BASIS) if job.forces and job.writes_csv]
            self._say(f"Wrote {', '.join(map(str, [job.output, *further]))}")
        refused = self._write_package(checked, files + lines) if job.report else 0
        return Done(checked, refused + (self._write_sheets(checked, paths) if job.sheets else 0))

    def _write_tables(self, listings: Sequence[Listing], numbers: Numbers | None) -> None:
        job, source = self._job, self._sources[0]
        assert job.output
        if not job.writes_csv:
            from rcxl.schedules.write_xlsx import xlsx_bytes  # Text files do not wait for openpyxl to load.

            with self._progress("Writing", sum(len(listing.rows) for listing in listings)) as shown:
                write_file(job.output, xlsx_bytes(listings, numbers, shown.show), job.overwrite)
            return
        shown_mark = numbers.mark if numbers and source.delimiter else None
        marks = csv_marks(source.delimiter, shown_mark or MARKS.get(job.reading.decimal or ""))
        for listing in listings:
            path = job.output if listing is listings[0] else job.beside_output(listing.title)
            write_file(path, csv_bytes(listing, *marks), job.overwrite)

    def _summarise(self, checked: CheckedSchedule) -> None:
        if self._job.forces:
            self._say_some([f"Caution: {each}" for each in checked.cautions(_MOST_NAMED)], "cautions")
        for verdict in (FAIL, INCOMPLETE, ERROR):
            found = (check for check in checked.checks if check.verdict == verdict)
            self._say_some([f"{checked.place(each)}: {verdict}. {each.cause}" for each in found], f"with {verdict}")
        self._say(checked.tally)

    def _say_some(self, lines: Sequence[str], kind: str) -> None:
        for line in lines[:_MOST_LISTED]:
            self._say(line)
        if len(lines) > _MOST_LISTED:
            self._say(f"... and {len(lines) - _MOST_LISTED:,} more {kind}.")

    def _write_package(self, checked: CheckedSchedule, basis: Sequence[str]) -> int:
        from rcxl.sheets.schedules.package import package  # A check without sheets does not pay for these imports.

        assert self._job.report
        pdf, refused = package(checked, basis, self._block, self._progress)
        write_file(self._job.report, pdf, self._job.overwrite)
        for line in refused:
            self._say(line)
        self._say(f"Wrote {self._job.report}")
        return len(refused)

    def _sheet_paths(self, checked: CheckedSchedule) -> list[Path]:
        """A file that is in the way is refused now, before any is written."""
        job = self._job
        if not job.sheets:
            return []
        from rcxl.sheets.schedules.member_sheets import sheet_paths

        paths = sheet_paths(checked, job.sheets, job.sheet_format)
        for check, path in zip(checked.checks, paths, strict=True):
            if check.outcome:
                check_free(path, job.overwrite, *job.inputs)
        return paths

    def _write_sheets(self, checked: CheckedSchedule, paths: Sequence[Path]) -> int:
        from rcxl.sheets.schedules.member_sheets import member_sheet, sheet_files

        job, unwritten = self._job, 0
        pairs = zip(checked.checks, paths, strict=True)
        sheets = {path: sheet for check, path in pairs if (sheet := member_sheet(checked, check, self._block))}
        batches = in_batches(partial(sheet_files, suffix=job.sheet_format), list(sheets.values()), _SHEETS_AT_ONCE)
        with self._progress("Sheets", len(sheets)) as shown:
            contents = (content for batch in batches for content in batch)
            for done, (content, path) in enumerate(zip(contents, sheets, strict=True), 1):
                if isinstance(content, RcxlError):
                    unwritten += 1
                    self._say(f"{sheets[path].place} has no sheet: {content}")
                else:
                    write_file(path, content, job.overwrite)
                shown.show(done)
        self._say(f"Wrote {len(sheets) - unwritten:,} sheets to {job.sheets}")
        return unwritten


def _refuse_paths(job: Job) -> None:
    if not job.inputs:
        raise InputError("Give a schedule to check, or --forces to write the schedule of an export's members.")
    if not job.forces and (
        given := [name for name in ("strength", "service", "sustained") if getattr(job.reading, name)]
    ):
        raise InputError(f"--{given[0]} chooses among the combinations of --forces, and none are given.")
    if job.sheets and job.sheets.exists() and not job.sheets.is_dir():
        raise InputError(f"{job.sheets} is a file. --sheets takes a folder.")
    if job.output and job.output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"The output must be .xlsx or .csv, not '{job.output.name}'.")
    if job.report and job.report.suffix.lower() != ".pdf":
        raise InputError(f"The report must be .pdf, not '{job.report.name}'.")
    further = map(job.beside_output, (_ROWS, _BASIS)) if job.schedule and job.forces and job.writes_csv else ()
    for path in filter(None, (job.output, job.report, *further)):
        check_free(path, job.overwrite, *job.inputs)


def _printable(text: str) -> str:
    """A user's text without the control characters that a terminal would obey."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
