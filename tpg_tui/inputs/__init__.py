"""From typed text to a frozen Setup. The form, the flags and the saved file all come through."""
