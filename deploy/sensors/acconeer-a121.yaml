# An Acconeer A121 (60 GHz, pulsed) that watches a room: 11 range points and 16 sweeps a frame,
# turned into a range-Doppler map by an unwindowed FFT with zero Doppler in column 8.
frame:
  scale: amplitude
  period: 0.083333   # 12 frames a second
geometry:
  kind: range-doppler
  rows:
    centres: [0.30, 0.42, 0.54, 0.64, 0.94, 1.24, 1.54, 1.84, 2.14, 2.44, 2.74]   # m
  cols:
    # The step is wavelength x sweep rate / (2 x 16). Set it for your sweep rate, and start to
    # -8.5 steps. Higher columns recede.
    step: 0.5   # m/s
    start: -4.25
# People indoors walk at about 1 m/s, start and stop within a second, and swing their limbs.
birth:
  speed: 1
motion:
  acceleration: 1.5
  wander: 0.25
