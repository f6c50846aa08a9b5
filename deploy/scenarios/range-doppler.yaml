# A range-Doppler map with unwindowed sidelobes and clutter at zero Doppler.
frames: 150
grid: {rows: 96, cols: 32}
frame: {period: 0.05, scale: power}
geometry:
  kind: range-doppler
  rows: {step: 0.25}
  cols: {step: 0.2}
random: {count: 5, snr: 15, acceleration: 0.05, first: [10, 30]}
spread: {width: 0.89, sidelobes: -13.3}
noise: {floor: [15, 5, 0]}
clutter: {count: 15, snr: [10, 30]}
