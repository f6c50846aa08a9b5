package io.faintline.tracker.measurement;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.geometry.Navigation;
import java.util.List;

/** One frame on its way through the model, and what the filter knew some seconds before it. */
record Pass(
    MeasurementState state,
    Frame frame,
    CellLocator locator,
    List<KnownObject> known,
    double seconds) {
  List<KnownObject.Expected> expect(Extent point) {
    return known.stream().map(one -> one.expect(locator.projection(), seconds, point)).toList();
  }

  boolean isMarine() {
    return state.video != null && frame.geometry().kind() == Geometry.Kind.RANGE_AZIMUTH;
  }

  /** A marine radar that sees all round may swing, even if its frames do not say so. */
  void aim() {
    boolean moves = frame.sweep() != null || (isMarine() && frame.geometry().wraps());
    if (moves
        && state.navigation == null
        && frame.geometry().kind() != Geometry.Kind.RANGE_DOPPLER) {
      state.navigation = new Navigation();
    }
    locator.aim(state.navigation == null ? null : state.navigation.follow(frame));
  }
}
