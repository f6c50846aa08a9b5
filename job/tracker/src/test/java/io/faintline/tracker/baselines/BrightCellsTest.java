package io.faintline.tracker.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.measurement.CellFrames;
import io.faintline.tracker.measurement.NormalizedFrame;
import org.junit.jupiter.api.Test;

class BrightCellsTest {

  private static final NormalizedFrame FRAME =
      CellFrames.of(
          new CellLocator(Kernels.SCALAR.particles(), Geometry.unit(2, 5)),
          new float[] {3, 9, 1, 4, Float.NaN, 5, 6, 2, 8, 7, 99});

  @Test
  void listsTheCellsOfTheGridThatAreAboveTheThreshold() {
    assertThat(BrightCells.of(FRAME, 5, 100).cells()).containsExactly(1, 6, 8, 9);
  }

  @Test
  void keepsTheStrongestAndCountsTheRest() {
    BrightCells bright = BrightCells.of(FRAME, 2, 2);

    assertThat(bright.cells()).containsExactly(1, 8);
    assertThat(bright.overflow()).isEqualTo(5);
    assertThat(BrightCells.of(FRAME, 2, 0).overflow()).isEqualTo(7);
  }
}
