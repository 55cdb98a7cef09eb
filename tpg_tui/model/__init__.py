"""From a Setup to frozen results, by way of `calc`. No I/O and no Textual."""
