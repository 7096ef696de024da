"""The half of a `Document` that says what stands on which worksheet, and in what order."""

from collections.abc import Iterator
from contextlib import contextmanager

from rcxl.document import model
from rcxl.document.drawing import Drawing
from rcxl.document.model import Chart, Page


class Layout:
    """Blocks go to the end of the current worksheet. `lists` is a hidden one, for long lists of choices."""

    def __init__(self) -> None:
        self.pages = [Page("Calculation")]
        self.lists = Page("Lists", printed=False)
        self.notices: list[str] = []
        self._page = self.pages[0]
        self._working: list[model.Block] = []

    def page(
        self, name: str, *, landscape: bool = False, printed: bool = True, shown: bool = False, when: str = ""
    ) -> None:
        """Go on in the worksheet of this name, which is made if it is new. An empty first one is replaced."""
        if len(self.pages) == 1 and not self.pages[0].blocks:
            self.pages.clear()
        self._page = self._found_or_added(Page(name, landscape, printed, shown, when))

    @contextmanager
    def on_page(self, name: str, *, printed: bool = True) -> Iterator[None]:
        """Add to another worksheet, and then go on in this one."""
        current, self._page = self._page, self._found_or_added(Page(name, printed=printed))
        yield
        self._page = current

    def page_break(self) -> None:
        """What was set aside for the working follows it."""
        aside = {*map(id, self._working)}
        moved = [block for block in self._page.blocks if id(block) in aside]
        self._page.blocks = [
            *(block for block in self._page.blocks if id(block) not in aside),
            model.PageBreak(),
            *moved,
        ]
        self._working.clear()

    @contextmanager
    def in_working(self) -> Iterator[None]:
        """The blocks added within this move to after the next page break, so that page 1 keeps its room."""
        start = len(self._page.blocks)
        yield
        self._working += self._page.blocks[start:]

    def heading(self, text: str) -> None:
        self._add(model.Heading(text))

    def text(self, text: str) -> None:
        self._add(model.Text(text))

    def note(self, text: str) -> None:
        self._add(model.Text(text, "note"))

    def warnings(self, *texts: str) -> None:
        self._page.blocks += [model.Text(text, "warning") for text in texts]

    def notice(self, text: str) -> None:
        """A warning that stands before everything else."""
        self.notices.append(text)
        self.pages[0].blocks.insert(0, model.Text(text, "warning"))

    def facts(self, *pairs: tuple[str, str]) -> None:
        self._add(model.Facts(pairs))

    def figures(self, *figures: Chart | Drawing, height: float = 62) -> None:
        self._add(model.Figures(figures, height))

    def beside(self, chart: Chart) -> None:
        """A chart for the screen, to the right of the next rows."""
        self._add(model.Beside(chart))

    def results(self, *symbols: str) -> None:
        """Show the values of symbols that are worked out elsewhere."""
        self._add(model.Results(symbols))

    def rule(self, title: str, symbol: str, expression: str, source: str = "") -> None:
        self._add(model.Rule(title, symbol, expression, source))

    def _found_or_added(self, new: Page) -> Page:
        if all(page.name != new.name for page in self.pages):
            self.pages.append(new)
        return next(page for page in self.pages if page.name == new.name)

    def _add(self, block: model.Block) -> None:
        self._page.blocks.append(block)
