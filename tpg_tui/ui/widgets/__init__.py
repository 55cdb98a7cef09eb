"""The parts of the screens. Each takes frozen values, and posts messages."""
