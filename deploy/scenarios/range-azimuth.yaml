# A scanning radar with a full turn of 2 degree cells; one object crosses the seam at north.
frames: 120
grid: {rows: 64, cols: 180}
frame: {period: 2}
geometry:
  kind: range-azimuth
  rows: {start: 100, step: 10}
objects:
  seam: {x: -150, y: 400, vx: 1.3, vy: 0, snr: 15}
random: {count: 4, snr: 15, turn: [0, 0.5], first: [10, 30]}
spread: {width: [1, 1.5]}
noise: {floor: [10, 3, 0]}
clutter: {count: 30, snr: [10, 30]}
