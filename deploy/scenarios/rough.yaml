# A Cartesian sensor with every fault at once, recorded in dB.
frames: 200
grid: {rows: 64, cols: 64}
frame: {period: 0.5, scale: decibels}
geometry:
  rows: {step: 2}
  cols: {start: -64, step: 2}
random: {count: 5, snr: 15, turn: [0, 2], first: [20, 40]}
spread: {width: 1.5, sidelobes: -20}
noise: {scale: 40, floor: [12, 4, 0], shape: 4, correlation: 0.4}
clutter: {count: 20, snr: [10, 30], fluctuation: 0.1}
gain: {frames: [120], db: [6]}
