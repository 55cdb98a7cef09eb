"""The form: moving between the fields, editing them, and drawing them."""

from rich.cells import cell_len

from tpg_tui.inputs.fields import FIELDS, Field
from tpg_tui.inputs.stepping import stepped_text
from tpg_tui.text import plain
from tpg_tui.ui.dashboard.shown import at_rest, derived
from tpg_tui.ui.editor import Editor
from tpg_tui.ui.lines import Line, alert, fit, framed, key_hint, key_hints, shortened, spread
from tpg_tui.ui.outcome import describe, is_loading
from tpg_tui.ui.panel import Panel, Press

_PAGES = tuple([f for f in FIELDS.values() if f.rare == rare] for rare in (False, True))
_MOVES = {"tab": 1, "enter": 1, "down": 1, "shift+tab": -1, "up": -1}
_STEPS = {"pageup": 1, "pagedown": -1}
_LABEL = 14
_UNIT = 8


class FormPane(Panel):
    def __init__(self) -> None:
        super().__init__()
        self.field = FIELDS["frequency"]
        self._editor: Editor | None = None
        """None until a key has gone into the focused field."""

    def reset(self) -> None:
        """Forget an edit that something else has overtaken."""
        self._editor = None

    def redraw(self) -> None:
        live, name = self.tower.live, self.field.name
        if self._editor and live and live.tag(name) == "rig":
            moved_on = self._editor.text != self.tower.form.entries.get(name)
            self._editor = None if moved_on else self._editor
        super().redraw()

    def turn_page(self) -> None:
        self._focus(_PAGES[not self.field.rare][0])

    def press(self, press: Press) -> bool:
        tower, key, name = self.tower, press.key, self.field.name
        if key in _MOVES:
            page = _PAGES[self.field.rare]
            place = page.index(self.field) + _MOVES[key]
            if 0 <= place < len(page) or not (tower.is_small and tower.window.nudge(key)):
                self._focus(page[place % len(page)])
        elif key in _STEPS:
            self._step(_STEPS[key])
        elif key == "escape" and self._editor:
            tower.form.revert()
            self.reset()
        elif key == "escape" and self.field.rare:
            self.turn_page()
        elif key == "ctrl+o" and self.field.kind == "cable":
            tower.show("picker")
        elif key == "ctrl+p":
            live = tower.live
            tower.tell(live.toggle_pin(name) if live else "No rig is followed; F8 starts that.")
            tower.form.settle()
            self.reset()
        elif key in ("right", "end") and (whole := self._completion()):
            self._editor = Editor(whole)
            self._edited(whole)
        else:
            editor = self._editor or Editor(self._text())
            before = editor.text
            if not editor.press(press):
                return False
            self._editor = editor
            if editor.text != before or press.text:
                self._edited(editor.text)
        return True

    def _focus(self, field: Field) -> None:
        self.tower.form.settle()
        self.field, self._editor = field, None
        self._reveal()

    def _reveal(self) -> None:
        if self.tower.is_small:
            start = 0 if self.tower.size.width >= 26 else _LABEL - 6
            self.tower.window.reveal(2 + _PAGES[self.field.rare].index(self.field), (start, 26))

    def _text(self) -> str:
        """Return the text of the focused field, as an edit would start from it."""
        entries, name = self.tower.form.entries, self.field.name
        if self._editor:
            return self._editor.text
        if name in entries:
            return entries[name]
        return derived(name, entries, self.tower.outcome.last)

    def _edited(self, text: str) -> None:
        self.tower.form.edit(self.field.name, text)
        if self.tower.live:
            self.tower.live.pin(self.field.name)
        self._reveal()

    def _step(self, direction: int) -> None:
        field, text = self.field, self._text().strip() or self.field.default
        if field.name.endswith("attenuation") and "@" in text:
            text = derived(field.name, self.tower.form.entries, self.tower.outcome.result)
        moved = stepped_text(field, text, direction)
        if moved != text:
            self._editor = Editor(moved)
            self._edited(moved)

    def _completion(self) -> str | None:
        editor = self._editor
        if self.field.kind != "cable" or not editor or editor.cursor < len(editor.text):
            return None
        from tpg_tui.cables.catalogue import catalogue

        return catalogue().completion(editor.text)

    def help(self, width: int) -> Line:
        """Return the focused field's line of help, or its text if that overflows the field."""
        field, editor, tower = self.field, self._editor, self.tower
        if tower.is_small and tower.outcome.errors:
            return alert(describe(tower.outcome.errors[0]), 10_000, "error")[0]
        if editor and cell_len(editor.text) >= self.outer_size.width - 2 - _LABEL:
            return [(" ", ""), *editor.line(width - 2)]
        if whole := self._completion():
            return key_hints(f"→ {whole}  ^O List all cables")
        text, typed = field.help, tower.form.entries.get(field.name, "")
        if not editor and field.name.endswith("attenuation") and "@" in typed:
            text = f"From {plain(typed)}. Type a loss, or Left to edit."
        hints = {"cable": "^O List", "file": "^O Browse"}.get(field.kind, "")
        if tower.live and (tag := tower.live.tag(field.name)):
            hints = "^P Pin" if tag == "rig" else "^P Unpin"
        elif field.step and len(text) < width - 20:
            hints = "PgUp/PgDn Step"
        right = key_hints(hints)
        return spread(fit([(f" {text}", "")], width - len(hints) - 3 * bool(hints)), right, width)

    def lines(self, width: int, height: int) -> list[Line]:
        rare, entries = self.field.rare, self.tower.form.entries
        rows = [self._row(field, width - 2) for field in _PAGES[rare]]
        if rare:
            return framed(rows, width, height, "More inputs", foot=key_hint("F7 Back"))
        used = [field for field in _PAGES[True] if entries.get(field.name, "").strip()]
        faulty = any(self._is_faulty(field) for field in _PAGES[True])
        if used or faulty:
            outcome = self.tower.outcome
            parts = [f"{field.label} {at_rest(field.name, entries, outcome)}" for field in used]
            summary = ", ".join(parts)
            if len(summary) > width - 11 and len(used) > 1:
                summary = ", ".join(field.label for field in used)
            mark = ("!", "error") if faulty else (" ", "")
            foot = [("F7", "key"), mark, (shortened(f"+ {summary}", width - 9).rstrip(), "label")]
            return framed(rows, width, height, "Your station", foot=foot)
        return framed(rows, width, height, "Your station", foot=key_hint("F7 More inputs"))

    def _is_faulty(self, field: Field) -> bool:
        return any(e.field == field.name and not is_loading(e) for e in self.tower.outcome.errors)

    def _row(self, field: Field, width: int) -> Line:
        tower, name = self.tower, field.name
        entries, outcome, live = tower.form.entries, tower.outcome, tower.live
        focused, faulty, given = field is self.field, self._is_faulty(field), name in entries
        editor = self._editor if focused else None
        text = editor.text if editor else at_rest(name, entries, outcome)
        unit = field.unit if text[-1:] in "0123456789.," or name.endswith("_z") else ""
        tag = (live.tag(name) if live else "") or "held" * (given and field.group == "match")
        if live and live.is_capped(name):
            text = f"≥{text}"
        side = "" if field.kind == "cable" else f"{unit:3} {tag}".strip()
        room = width - _LABEL - _UNIT
        if field.kind != "value" or cell_len(text) + bool(editor) > room:
            side = tag if tag != "held" else ""
            room = width - _LABEL - len(side) - 1
        role = "invalid" if faulty else "focused" if focused else "field"
        if role == "field" and not given and (field.group or field.rare):
            role = "faint" if outcome.errors else ""
        box = editor.line(room, role, self._ghost()) if editor else [(shortened(text, room), role)]
        mark = ("!", "error") if faulty else (">" if focused else " ", "key" * focused)
        label = (field.label.ljust(_LABEL - 1), "strong" * focused)
        return [mark, label, *box, (f" {side}", "")]

    def _ghost(self) -> str:
        whole, typed = self._completion() or "", self._text()
        return whole[len(typed) :] if whole.lower().startswith(typed.lower()) else ""
