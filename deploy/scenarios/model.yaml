# Motion that follows the model of --preset paper, for checking covariances.
frames: 100
grid: {rows: 64, cols: 64}
random: {count: 4, snr: 10, speed: [0, 0.2], acceleration: 0.0316228}
