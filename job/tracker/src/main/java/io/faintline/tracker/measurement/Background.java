package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What has been learnt of the noise and clutter of one grid, seen through one matched filter. */
final class Background {
  private static final int SETTLING_FRAMES = 8;

  /** Clutter with this many times an object's power is something else. */
  private static final double BRIGHTER = 4;

  final MatchedFilter filter;

  /** Whether the noise adds to the values as they are, rather than to their logarithms. */
  final boolean additive;

  final NoiseFloor floor;
  Projection view;
  long frames;

  /** Whether the levels count from a {@link Calibration}, which then vouches for the map. */
  boolean calibrated;

  /** Whether the map began with any knowledge, and so not with objects in it. */
  private boolean primed;

  NoiseLaw law = new NoiseLaw();

  /** The deviations by which this frame's excess lies low, though not in every cell. */
  private float bias;

  private ClutterMap map = new ClutterMap();
  private Texture texture = new Texture();
  private NoiseSpread spread = new NoiseSpread();

  /**
   * What a profile says of the background.
   *
   * @param memory the frames of the clutter map; 0 for none
   * @param hold the frames for which an object keeps a cell out of the map
   * @param free whether the noise may be patchy, and other than Rayleigh's
   */
  record Options(int memory, int hold, boolean free) {}

  Background(MatchedFilter filter, boolean additive, NoiseFloor floor, Projection view) {
    this.filter = filter;
    this.additive = additive;
    this.floor = floor;
    this.view = view;
  }

  /** Returns the cells that clutter would light through a filter, in rising order. */
  int[] clutter() {
    return map.cluttered(Lattice.of(view.grid()), floor.sd);
  }

  /** Has these cells learnt from the first frame on, even under an object. */
  void expectClutter(int[] cells) {
    map.neverWait(cells);
    primed = calibrated || cells.length > 0;
  }

  /** Keeps the clutter map on the ground. The cells may lie elsewhere, but are as many. */
  void moveTo(Projection now, ParticleKernels kernels) {
    if (map.size() > 0 && !view.coincides(now)) {
      map.carry(kernels, view, now);
    }
    view = now;
  }

  /**
   * Takes an object out of a young clutter map, if the map began with it. Later its start is a
   * guess, and may fall on true clutter.
   */
  void release(KnownObject object, Extent point, double seconds) {
    if (map.size() > 0 && !primed && frames <= 2 * SETTLING_FRAMES) {
      double power = BRIGHTER * (1 + object.gain());
      map.release(
          Lattice.of(view.grid()),
          object.expect(view, seconds * (1 - frames), point),
          object.expect(view, seconds, point),
          additive ? floor.sd * Math.sqrt(2 * power) : StrictMath.log(power),
          floor.sd);
    }
  }

  /**
   * Turns the levels into their excess over the background, and learns from them.
   *
   * @return whether clutter could be told from objects, as it cannot in the map's first frame
   */
  boolean subtract(
      Workspace cells,
      EchoShape shape,
      @Nullable Sidelobes sidelobes,
      Options options,
      CellKernels kernels) {
    Extent grain = shape.grain().atLeast(filter.grain());
    Extent point = shape.point(cells.lattice).atLeast(grain);
    int count = cells.lattice.cells();
    boolean mapped = options.memory() > 0;
    boolean known = mapped && (calibrated || map.size() == count);
    if (map.size() != (mapped ? count : 0)) {
      map.reset(mapped ? count : 0, calibrated ? options.memory() : 0);
    }
    floor.subtract(cells, frames, grain, kernels);
    boolean lobed = known == mapped && !additive;
    bias = 0;
    for (int round = 0; ; round++) {
      if (known) {
        bias =
            map.subtract(
                cells,
                floor.sd,
                (int) Math.min(calibrated ? Long.MAX_VALUE : frames, options.memory()),
                kernels);
      } else {
        System.arraycopy(cells.level, 0, cells.excess, 0, count);
      }
      filter.evenEdges(cells);
      if (lobed && sidelobes != null) {
        sidelobes.suppressInLogarithms(cells, point, texture.isUsed());
      }
      cells.drawSample(cells.excess, frames);
      float jump = round < 2 && cells.sampled > 0 ? floor.follow(cells, frames, bias) : 0;
      if (jump == 0) {
        break;
      }
      kernels.ramp(cells.level, cells.level, 1, -jump, -Float.MAX_VALUE, Float.MAX_VALUE, 0, count);
    }
    if (lobed && sidelobes != null) {
      sidelobes.hide(cells.level);
    }
    floor.learn(cells, frames, kernels);
    if (mapped) {
      map.learn(cells, floor.sd, options.memory(), options.hold(), kernels);
      // So early the floor's changes are corrections, and not changes of the noise.
      if (frames < NoiseFloor.MEMORY / 2) {
        floor.rebase(map.means(), frames + 1, kernels);
      }
    }
    if (options.free() && known == mapped) {
      texture.subtract(cells, floor.sd, gap(point.rows()), gap(point.cols()), frames);
      spread.even(cells, floor, frames, kernels);
    }
    return known == mapped;
  }

  /** Turns the excess into powers. */
  void normalize(Workspace cells, Options options, Echoes echoes, CellKernels kernels) {
    // While the clutter map settles, no frame's noise is like the last one's.
    if (frames <= (map.size() > 0 ? SETTLING_FRAMES : 0)) {
      law.learn(cells, floor, frames, echoes);
    }
    // Until clutter or large echoes have been taken out of the sample, only its bulk is noise.
    law.fit(additive ? 0 : floor.sd, frames > 0, options.free());
    law.apply(cells, floor.sd, bias, kernels);
  }

  /** Returns the noise floor's power in a cell over that of floor and clutter. */
  double visibility(int cell) {
    return additive || map.size() == 0 ? 1 : map.visibility(cell, floor.sd);
  }

  boolean isRestless() {
    return texture.lasts();
  }

  NoiseReport report(EchoShape shape) {
    law.fit(additive ? 0 : floor.sd, true, true);
    NoiseReport.Shape kind =
        additive
            ? NoiseReport.Shape.ADDITIVE
            : floor.sd < NoiseLaw.NARROW_SD
                ? NoiseReport.Shape.AVERAGED
                : law.isHeavy(floor.sd) ? NoiseReport.Shape.HEAVY : NoiseReport.Shape.RAYLEIGH;
    return new NoiseReport(
        kind,
        texture.isUsed(),
        texture.lasts(),
        shape.grain().exceeds(Extent.CELL.plus(Extent.CELL, 1)),
        shape.spreads(),
        shape.point(Lattice.of(view.grid())),
        filter.rows(),
        filter.cols());
  }

  /** Ends a frame whose large echoes are known. */
  void finish(Workspace cells, Echoes echoes) {
    if (frames > SETTLING_FRAMES || map.size() == 0) {
      law.learn(cells, floor, frames, echoes);
    }
    frames++;
  }

  /** Returns a cell's power above the noise's, in a unit of its own. */
  double echo(Workspace cells, int cell) {
    if (law.bend < 0.2) {
      return cells.power[cell] - 1;
    }
    return additive ? cells.excess[cell] : StrictMath.expm1(cells.excess[cell]);
  }

  /** Returns how far from a cell a box of 3 x 3 must lie to be clear of a point there. */
  private static int gap(double variance) {
    return 1 + (int) Math.round(3 * Math.sqrt(variance));
  }

  static Background read(StateReader in) {
    Projection view = Projection.read(in);
    MatchedFilter filter = MatchedFilter.read(in);
    Background read =
        new Background(filter, in.getBoolean(), NoiseFloor.read(in, Lattice.of(view.grid())), view);
    read.calibrated = in.getBoolean();
    read.primed = in.getBoolean();
    read.frames = in.getLong();
    in.require(read.frames >= 0);
    read.law = NoiseLaw.read(in);
    read.map = ClutterMap.read(in);
    in.require(read.map.size() == 0 || read.map.size() == view.grid().cells());
    read.texture = Texture.read(in);
    read.spread = NoiseSpread.read(in);
    return read;
  }

  void write(StateWriter out) {
    view.write(out);
    filter.write(out);
    out.putBoolean(additive);
    floor.write(out);
    out.putBoolean(calibrated);
    out.putBoolean(primed);
    out.putLong(frames);
    law.write(out);
    map.write(out);
    texture.write(out);
    spread.write(out);
  }
}
