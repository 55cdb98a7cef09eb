"""Consoles and slow links. Only this package touches the inside of Textual."""
