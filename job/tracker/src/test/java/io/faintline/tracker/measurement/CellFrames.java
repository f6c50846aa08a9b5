package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.geometry.Lattice;

/** Frames in which each object lights one cell. */
public final class CellFrames {
  private CellFrames() {}

  public static NormalizedFrame of(CellLocator locator, float[] power) {
    Echoes echoes = new Echoes();
    echoes.begin(Lattice.of(locator.grid()), power, power, false, Extent.NONE);
    return new NormalizedFrame(locator, power, echoes, NormalizedFrame.Ground.CLEAR);
  }
}
