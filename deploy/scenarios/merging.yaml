# Two objects at 40 dB with strong sidelobes, which merge at frame 80 and part again.
frames: 160
grid: {rows: 64, cols: 64}
objects:
  upper: {x: 14, y: 26, vx: 0.3, vy: 0.1, snr: 40, first: 20}
  lower: {x: 14, y: 38, vx: 0.3, vy: -0.1, snr: 40, first: 20}
spread: {width: 1.5, sidelobes: -13.3}
