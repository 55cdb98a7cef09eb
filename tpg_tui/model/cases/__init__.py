"""Where the power goes in each case, at one point or at many."""
