package io.faintline.tracker;

import static io.faintline.tracker.Geometry.Kind.RANGE_AZIMUTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GeometryTest {
  @Test
  void azimuthRunsClockwiseFromAhead() {
    Geometry polar = new Geometry(RANGE_AZIMUTH, Axis.even(10, 0, 2), Axis.even(36, 0, 10));

    assertThat(polar.position(5, 9).x()).isCloseTo(10, within(1e-9));
    assertThat(polar.position(5, 9).y()).isCloseTo(0, within(1e-9));
    assertThat(polar.cell(-6, 0).row()).isCloseTo(3, within(1e-9));
    assertThat(polar.cell(-6, 0).col()).isCloseTo(27, within(1e-9));
    assertThat(polar.wraps()).isTrue();
  }

  @Test
  void anUnevenAxisHasEdgesHalfwayBetweenItsCentres() {
    Axis falling = Axis.ofCentres(10, 8, 2);

    assertThat(falling.coordinate(0)).isEqualTo(11);
    assertThat(falling.coordinate(1.5)).isEqualTo(7);
    assertThat(falling.index(2)).isEqualTo(2.5);
    assertThat(falling.index(-7)).isEqualTo(4);
  }

  @Test
  void impossibleGridsAreRefusedWithTheCause() {
    assertThatThrownBy(() -> Geometry.unit(4097, 4096)).hasMessageContaining("limit of 16777216");
    assertThatThrownBy(() -> Axis.ofEdges(0, 2, 1)).hasMessageContaining("all rise or all fall");
    assertThatThrownBy(() -> Axis.even(3, Double.NaN, 1)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> new Geometry(RANGE_AZIMUTH, Axis.even(2, 0, 1), Axis.even(400, 0, 1)))
        .hasMessageContaining("more than one turn");
    assertThatThrownBy(() -> new Frame(0, 0, Geometry.unit(2, 2), ValueScale.POWER, new float[3]))
        .hasMessageContaining("needs 4");
  }
}
