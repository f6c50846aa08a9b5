package io.faintline.tracker.smoothing;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** One object's nodes in successive frames of the smoother's window. */
final class Path {
  final long label;
  final List<Node> nodes = new ArrayList<>();

  /** The track id, or -1 while it has never been reported. */
  long id = -1;

  /** The place in the window of the first node's frame. */
  int start;

  /** The probabilities that the object was there 1, 2, ... frames before the first node. */
  double[] existedEarlier = {};

  /** Whether the first node is the Bernoulli's first, which is what the filter dates from. */
  boolean fromBirth;

  /** The filter's own existence in its last frame with this Bernoulli; see {@link Occlusion}. */
  double filterExistence;

  int framesAlone;

  Path(long label, int start) {
    this.label = label;
    this.start = start;
  }

  /** Returns the place in the window after the last node's. */
  int end() {
    return start + nodes.size();
  }

  static Path read(StateReader in) {
    Path path = new Path(in.getLong(), in.getInt());
    path.id = in.getLong();
    path.existedEarlier = in.getDoubles();
    path.fromBirth = in.getBoolean();
    path.filterExistence = in.getDouble();
    path.framesAlone = in.getInt();
    for (int count = in.getCount(Double.BYTES); count > 0; count--) {
      path.nodes.add(Node.read(in));
    }
    return path;
  }

  void write(StateWriter out) {
    out.putLong(label);
    out.putInt(start);
    out.putLong(id);
    out.putDoubles(existedEarlier);
    out.putBoolean(fromBirth);
    out.putDouble(filterExistence);
    out.putInt(framesAlone);
    out.putInt(nodes.size());
    nodes.forEach(node -> node.write(out));
  }
}
