// Where a picture's cells lie in the plane of the tracks; the twin of the tracker's Geometry.
import { lastPassing } from "./numbers.js";

const RADIANS = Math.PI / 180;

const KINDS = {
  CARTESIAN: { name: "Cartesian", x: "x (m)", y: "y (m)" },
  RANGE_AZIMUTH: { name: "range-azimuth", x: "x (m)", y: "y (m)" },
  RANGE_DOPPLER: { name: "range-Doppler", x: "range rate (m/s)", y: "range (m)" },
};

class Axis {
  constructor({ count, pool, start, step, edges }) {
    this.count = count;
    this.pool = pool;
    this.blocks = Math.ceil(count / pool);
    const edge = (_, block) => start + Math.min(count, block * pool) * step;
    this.edges = edges ?? Array.from({ length: this.blocks + 1 }, edge);
    this.low = Math.min(this.edges[0], this.edges[this.blocks]);
    this.high = Math.max(this.edges[0], this.edges[this.blocks]);
    this.sign = Math.sign(this.edges[1] - this.edges[0]);
    this.blockStep = edges ? 0 : step * pool;
  }

  /** Returns the block that holds a coordinate, or -1. */
  block(value) {
    if (!(value >= this.low && value <= this.high)) {
      return -1;
    }
    return this.blockStep
      ? Math.min(this.blocks - 1, Math.floor((value - this.edges[0]) / this.blockStep))
      : lastPassing(this.blocks, (i) => (value - this.edges[i]) * this.sign >= 0);
  }

  centre(block) {
    return (this.edges[block] + this.edges[block + 1]) / 2;
  }
}

export class Grid {
  constructor({ kind, transposed, rows, cols }) {
    // Cells of exactly 1 are what a recording gets whose geometry nobody gave, so no unit is claimed.
    const bare = kind === "CARTESIAN" && Math.abs(rows.step) === 1 && Math.abs(cols.step) === 1;
    this.labels = bare ? { ...KINDS[kind], x: "x", y: "y" } : KINDS[kind];
    this.polar = kind === "RANGE_AZIMUTH";
    this.doppler = kind === "RANGE_DOPPLER";
    this.transposed = transposed;
    this.rows = new Axis(rows);
    this.cols = new Axis(cols);
    this.along = transposed ? this.cols : this.rows;
    this.across = transposed ? this.rows : this.cols;
  }

  /** Returns the index of the picture's cell at a position, or -1. */
  cellAt(x, y) {
    let along = y;
    let across = x;
    if (this.polar) {
      along = Math.sqrt(x * x + y * y);
      const turned = Math.atan2(x, y) / RADIANS - this.across.low;
      across = this.across.low + turned - 360 * Math.floor(turned / 360);
    }
    const a = this.along.block(along);
    const b = this.across.block(across);
    if (a < 0 || b < 0) {
      return -1;
    }
    return this.transposed ? b * this.cols.blocks + a : a * this.cols.blocks + b;
  }

  centre(cell) {
    const row = this.rows.centre(Math.floor(cell / this.cols.blocks));
    const col = this.cols.centre(cell % this.cols.blocks);
    return this.transposed ? this.position(col, row) : this.position(row, col);
  }

  position(along, across) {
    return this.polar
      ? { x: along * Math.sin(across * RADIANS), y: along * Math.cos(across * RADIANS) }
      : { x: across, y: along };
  }

  /** Returns the smallest rectangle around the cells. */
  bounds() {
    const { low, high } = this.across;
    const acrosses = [low, high];
    // An arc reaches farthest where it crosses the x or y axis.
    for (let angle = 90 * Math.ceil(low / 90); this.polar && angle < high; angle += 90) {
      acrosses.push(angle);
    }
    const corners = [this.along.low, this.along.high].flatMap((along) =>
      acrosses.map((across) => this.position(along, across)),
    );
    const xs = corners.map(({ x }) => x);
    const ys = corners.map(({ y }) => y);
    return {
      left: Math.min(...xs),
      right: Math.max(...xs),
      bottom: Math.min(...ys),
      top: Math.max(...ys),
    };
  }
}
