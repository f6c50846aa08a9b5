package io.faintline.tracker.filter;

import io.faintline.tracker.Axis;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.kernels.ParticleKernels.Ruler;

/**
 * Maps particles to the cells of one grid, and back. Particles count from an origin at the grid's
 * corner, so map coordinates in the millions cost no precision.
 */
public final class CellLocator {
  private final ParticleKernels kernels;
  private final Geometry grid;
  private final boolean polar;
  private final double originX;
  private final double originY;
  private final Scale along;
  private final Scale across;

  /** Sine and cosine of the middle of the azimuth axis, and of the middle of each of its cells. */
  private final float sin;

  private final float cos;
  private final float[] sines;
  private final float[] cosines;
  private final float azimuthLimit;

  private float[] alongScratch = {};
  private float[] acrossScratch = {};

  public CellLocator(ParticleKernels kernels, Geometry grid) {
    this.kernels = kernels;
    this.grid = grid;
    polar = grid.kind() == Geometry.Kind.RANGE_AZIMUTH;
    originX = grid.kind() == Geometry.Kind.CARTESIAN ? grid.across().start() : 0;
    originY = polar ? 0 : grid.along().start();
    Axis azimuth = grid.across();
    double half = azimuth.step() * azimuth.count() / 2;
    double middle = azimuth.start() + half;
    along = new Scale(grid.along(), originY);
    across = new Scale(azimuth, polar ? middle : originX);
    sin = (float) StrictMath.sin(Math.toRadians(middle));
    cos = (float) StrictMath.cos(Math.toRadians(middle));
    // On a closed axis, whatever falls on the seam belongs to the cell beside it.
    azimuthLimit = grid.wraps() ? (float) (Math.abs(half) - 1e-3) : 360;
    sines = new float[polar ? azimuth.count() : 0];
    cosines = new float[sines.length];
    for (int i = 0; i < sines.length; i++) {
      double radians = Math.toRadians(azimuth.coordinate(i + 0.5));
      sines[i] = (float) StrictMath.sin(radians);
      cosines[i] = (float) StrictMath.cos(radians);
    }
  }

  public Geometry grid() {
    return grid;
  }

  /** Returns what to add to a particle's x for a track's x. */
  public double originX() {
    return originX;
  }

  /** Returns what to add to a particle's y for a track's y. */
  public double originY() {
    return originY;
  }

  /** Finds each particle's cell, row by row; off the grid it is the number of cells. */
  public void locate(ParticleCloud cloud, int[] cell) {
    int n = cloud.size;
    alongScratch = Scratch.atLeast(alongScratch, n);
    acrossScratch = Scratch.atLeast(acrossScratch, n);
    float[] v = cloud.y;
    float[] u = cloud.x;
    if (polar) {
      kernels.polar(u, v, sin, cos, azimuthLimit, alongScratch, acrossScratch, n);
      v = alongScratch;
      u = acrossScratch;
    }
    v = along.evened(v, alongScratch, n);
    u = across.evened(u, acrossScratch, n);
    if (grid.transposed()) {
      kernels.locate(u, across.ruler, v, along.ruler, cell, n);
    } else {
      kernels.locate(v, along.ruler, u, across.ruler, cell, n);
    }
  }

  /**
   * Puts the particles from {@code from} to {@code to} uniformly in a cell. In range-Doppler that
   * fixes their velocity too.
   */
  public void scatter(ParticleCloud cloud, int from, int to, int cell, Draws draws) {
    int row = cell / grid.cols().count();
    int col = cell - row * grid.cols().count();
    int a = grid.transposed() ? col : row;
    int b = grid.transposed() ? row : col;
    float alongWidth = along.width(a);
    float acrossWidth = across.width(b);
    boolean doppler = grid.kind() == Geometry.Kind.RANGE_DOPPLER;
    for (int i = from; i < to; i++) {
      long bits = draws.nextLong();
      float v = along.edges[a] + alongWidth * ((int) (bits >>> 40) * 0x1p-24f);
      float fraction = ((int) bits >>> 8) * 0x1p-24f;
      if (polar) {
        // A turn from the cell's middle, by the rational form of sine and cosine in tan(turn / 2).
        float h = acrossWidth * (fraction - 0.5f) * (float) (Math.PI / 360);
        float t = h + h * h * h / 3;
        float scale = v / (1 + t * t);
        cloud.x[i] = scale * (sines[b] * (1 - t * t) + cosines[b] * 2 * t);
        cloud.y[i] = scale * (cosines[b] * (1 - t * t) - sines[b] * 2 * t);
      } else {
        cloud.x[i] = across.edges[b] + acrossWidth * fraction;
        cloud.y[i] = v;
      }
      if (doppler) {
        cloud.vx[i] = 0;
        cloud.vy[i] = cloud.x[i];
      }
    }
  }

  /** One axis in single precision, relative to an origin. */
  private static final class Scale {
    final float[] edges;
    final Ruler ruler;
    private final boolean even;
    private final float direction;

    Scale(Axis axis, double origin) {
      edges = new float[axis.count() + 1];
      for (int i = 0; i < edges.length; i++) {
        edges[i] = (float) (axis.coordinate(i) - origin);
      }
      even = axis.isEven();
      direction = (float) Math.signum(axis.step());
      float offset = (float) ((origin - axis.start()) / axis.step());
      ruler =
          even
              ? new Ruler((float) (1 / axis.step()), offset, axis.count())
              : new Ruler(1, 0, axis.count());
    }

    float width(int cell) {
      return edges[cell + 1] - edges[cell];
    }

    /** Returns coordinates on which the ruler is right: on an uneven axis, the cells' middles. */
    float[] evened(float[] coordinates, float[] out, int n) {
      if (even) {
        return coordinates;
      }
      for (int i = 0; i < n; i++) {
        float value = coordinates[i] * direction;
        int low = 0;
        for (int span = edges.length; span > 1; span -= span >>> 1) {
          int probe = low + (span >>> 1);
          low = edges[probe] * direction <= value ? probe : low;
        }
        out[i] = value < edges[0] * direction ? -1 : low + 0.5f;
      }
      return out;
    }
  }
}
