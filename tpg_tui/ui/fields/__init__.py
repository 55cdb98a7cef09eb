"""What the form's fields show: their places, texts, units and help."""
