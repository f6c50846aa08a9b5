# Three listed objects on the unit grid: one straight, one in a turn, one steady and strong.
frames: 150
grid: {rows: 48, cols: 48}
objects:
  straight: {x: 4, y: 6, vx: 0.25, vy: 0.1, snr: 12}
  turning: {x: 8, y: 40, vx: 0.3, vy: 0, snr: 15, turn: 3, turn-from: 60, turn-until: 90}
  steady: {x: 44, y: 10, vx: -0.2, vy: 0.25, snr: 30, swerling: 0, first: 20, last: 120}
