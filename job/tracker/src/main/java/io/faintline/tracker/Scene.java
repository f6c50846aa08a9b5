package io.faintline.tracker;

import io.faintline.tracker.filter.Filter;
import io.faintline.tracker.frontend.FrontEndState;
import io.faintline.tracker.settings.FilterKeys.FilterKind;
import io.faintline.tracker.smoothing.Identities;
import io.faintline.tracker.smoothing.Smoother;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * All that is known of what a sensor sees, for as long as its geometry and filter stay the same.
 */
final class Scene {
  final Geometry geometry;
  final ValueScale scale;
  final FilterKind kind;
  final FrontEndState background;
  final Filter.Posterior posterior;
  final Identities identities;
  final Smoother smoother;

  /** The live tracks of the last frame. */
  List<Track> tracks = List.of();

  Scene(Frame first, FilterKind kind, Filter filter, long firstTrackId) {
    geometry = first.geometry();
    scale = first.scale();
    this.kind = kind;
    background = new FrontEndState();
    posterior = filter.initial();
    identities = new Identities(firstTrackId);
    smoother = new Smoother();
  }

  /** Reads what {@link #write} wrote. */
  Scene(StateReader in, String sensorId, Function<FilterKind, Filter> filters) {
    geometry = in.getGeometry();
    scale = ValueScale.valueOf(in.getString());
    kind = FilterKind.valueOf(in.getString());
    background = FrontEndState.read(in);
    posterior = filters.apply(kind).read(in);
    identities = Identities.read(in);
    smoother = Smoother.read(in, sensorId);
    tracks = new ArrayList<>();
    for (int count = in.getCount(Long.BYTES); count > 0; count--) {
      tracks.add(
          new Track(
              in.getLong(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              Arrays.stream(in.getDoubles()).boxed().toList()));
    }
  }

  void write(StateWriter out) {
    out.putGeometry(geometry);
    out.putString(scale.name());
    out.putString(kind.name());
    background.write(out);
    posterior.write(out);
    identities.write(out);
    smoother.write(out);
    out.putInt(tracks.size());
    for (Track track : tracks) {
      out.putLong(track.id());
      for (double value :
          new double[] {
            track.x(),
            track.y(),
            track.vx(),
            track.vy(),
            track.row(),
            track.col(),
            track.existence(),
            track.snrDb()
          }) {
        out.putDouble(value);
      }
      out.putDoubles(track.covariance().stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
