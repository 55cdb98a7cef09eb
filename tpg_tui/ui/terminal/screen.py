"""Screens that start on any Python, survive a burst of resizes, and render less than Textual's."""

import asyncio
from typing import Any

from textual import events, on
from textual._compositor import ChopsUpdate
from textual.screen import Screen
from textual.strip import Strip


class SteadyScreen(Screen[Any]):
    async def _pre_process(self) -> bool:
        """Wait until the app has put this screen on its stack, and loaded its styles.

        From Python 3.12 on, Textual starts a task at once, and would compose before that.
        """
        await asyncio.sleep(0)
        return await super()._pre_process()

    @on(events.Resize)
    def _take_the_present_size(self, event: events.Resize) -> None:
        """Each layout sends the screen its size again, so two sizes would take turns for ever."""
        event.size = self.app.size


class LeanScreen(SteadyScreen):
    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # They cannot have changed, and take 20 ms to apply again.

    def _compositor_refresh(self) -> None:
        if self.app._batch_count:
            self.refresh()  # Textual would render a frame only to drop it.
        else:
            super()._compositor_refresh()

    def paint_now(self) -> None:
        """Paint what has changed, without waiting for the frame timer."""
        if self is self.app.screen and self._only_uncovered_widgets_changed():
            self._paint_changed_widgets()
        self._on_timer_update()

    def _only_uncovered_widgets_changed(self) -> bool:
        if self._layout_required or self._scroll_required or self._repaint_required:
            return False
        if self._compositor._dirty_regions:
            return False
        places = self._compositor.visible_widgets
        if any(widget.styles.overlay == "screen" for widget in places):
            return False
        return all(
            not widget.children
            and widget in places
            and places[widget][1].contains_region(places[widget][0])
            for widget in self._dirty_widgets
        )

    def _paint_changed_widgets(self) -> None:
        """Textual renders every widget in the rectangle around the changes: 20 in place of 4."""
        chops: list[dict[int, Strip | None]] = [{} for _ in range(self.outer_size.height)]
        spans = []
        for widget in self._dirty_widgets:
            place = self._compositor.visible_widgets[widget][0]
            rows = {y for region in widget._exchange_repaint_regions() for y in region.line_range}
            strips = widget.render_lines(place.reset_offset)
            for y in rows.intersection(range(place.height)):
                chops[place.y + y][place.x] = strips[y]
                spans.append((place.y + y, place.x, place.right))
        self._dirty_widgets.clear()
        ends = [[x + (strip.cell_length if strip else 0) for x, strip in c.items()] for c in chops]
        self.app._display(self, ChopsUpdate(chops, spans, ends))
