"""Values as operators type them: numbers with units, and what is made of those."""
