package io.faintline.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faintline.schemas.TruthObject;
import io.faintline.schemas.TruthRecord;
import io.faintline.tracker.Axis;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.evaluation.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class TruthRecordsTest {
  @Test
  void rowsAndColumnsArePlacedByTheGeometry() {
    Geometry geometry =
        new Geometry(Geometry.Kind.CARTESIAN, Axis.even(4, 100, 2), Axis.even(4, 0, -3));
    TruthRecord truth =
        truth(
            new TruthObject("a", null, null, 1.5, 2.0), new TruthObject("b", 7.0, 8.0, null, null));
    assertThat(TruthRecords.points(truth, geometry))
        .containsExactly(new Point("a", -6, 103), new Point("b", 7, 8));
  }

  @Test
  void refusesAnObjectWithoutAPosition() {
    assertThatThrownBy(
            () -> TruthRecords.check(truth(new TruthObject("a", 1.0, Double.NaN, 1.0, null))))
        .hasMessageContaining("finite x and y");
  }

  @Test
  void refusesTwoObjectsOfOneId() {
    TruthObject object = new TruthObject("a", 1.0, 1.0, null, null);
    assertThatThrownBy(() -> TruthRecords.check(truth(object, object)))
        .hasMessageContaining("id of an earlier");
  }

  private static TruthRecord truth(TruthObject... objects) {
    return new TruthRecord("s", 0L, 0L, 0L, List.of(objects));
  }
}
