# A Navtech CTS350-X scanning radar as in the RADIATE data set: 8-bit logarithmic images with 576
# rows of range and 400 columns of azimuth, clockwise from ahead, four turns a second.
frame:
  scale: counts
  period: 0.246
geometry:
  kind: range-azimuth
  rows: {start: 0, step: 0.17361}   # m
  cols: {start: 0, step: 0.9}       # degrees
# The beam is two columns wide, and a vehicle some metres long.
pool: {rows: 10, cols: 2}
spread: {radius: 1}
# On a moving car no cell keeps its background, and everything moves at road speed.
clutter: {memory: 0}
noise: {model: rayleigh}
birth: {speed: 12, rate: 1}
motion: {acceleration: 4, wander: 0.35, survival: 0.95}
snr: {min: 10}
