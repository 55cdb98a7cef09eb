"""The feed-point impedance of a wire antenna, by the method of moments. Pure numpy, not public.

Lengths are in metres, frequencies in MHz, z is up, and time goes as exp(+jwt).
"""
