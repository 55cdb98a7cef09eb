"""The first screen: the form, the table and the gauge."""
