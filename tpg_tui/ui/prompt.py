"""A question on the status line."""

from collections.abc import Callable, Mapping

from tpg_tui.ui.editor import Editor
from tpg_tui.ui.lines import Line, key_hints, paragraph, spread
from tpg_tui.ui.panel import Press


class TextPrompt:
    """Asks for a line of text. If `answer` raises UserError, the question stays open."""

    def __init__(self, question: str, text: str, answer: Callable[[str], object]) -> None:
        self._question, self._editor, self._answer = question, Editor(text), answer

    def press(self, press: Press) -> bool:
        """Act on a key, and say whether the question is settled."""
        if press.key == "enter":
            self._answer(self._editor.text.strip())
            return True
        self._editor.press(press)
        return False

    def lines(self, width: int) -> list[Line]:
        hints = key_hints("Enter OK  Esc Cancel") if width > 60 else []
        field = [(" ", ""), *self._editor.line(width - 25 if hints else width - 2)]
        return [*paragraph(self._question, width, "strong"), spread(field, hints, width)]


class ChoicePrompt:
    """Asks for one letter. Each choice is a label and what to do."""

    def __init__(
        self, question: str, choices: Mapping[str, tuple[str, Callable[[], object]]]
    ) -> None:
        self._question, self._choices = question, choices

    def press(self, press: Press) -> bool:
        choice = self._choices.get(press.text.lower())
        if choice:
            choice[1]()
        return choice is not None

    def lines(self, width: int) -> list[Line]:
        hints = "".join(f"{key} {label}  " for key, (label, _) in self._choices.items())
        return [*paragraph(self._question, width, "strong"), key_hints(f"{hints}Esc Cancel")]


Prompt = TextPrompt | ChoicePrompt


def confirm(question: str, action: Callable[[], object]) -> ChoicePrompt:
    return ChoicePrompt(question, {"y": ("Yes", action), "n": ("No", lambda: None)})
