# 100 objects at 10 dB in 1024 x 1024 cells. A frame is 4 MB.
frames: 100
grid: {rows: 1024, cols: 1024}
random: {count: 100, snr: 10, speed: [0.11, 0.14]}
