"""The views behind the function keys. Each is imported and built when it is first opened."""
