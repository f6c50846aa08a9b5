package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Navigation;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What has been learnt of how one sensor shows things. */
public final class MeasurementState {
  /** Null for thresholded video, and before the first frame with noise. */
  @Nullable Background background;

  /** Null unless the frames are thresholded video. */
  @Nullable VideoModel video;

  Integrator integrator = new Integrator();
  EchoShape shape = new EchoShape();
  LandMap land = new LandMap();
  Diagnosis diagnosis = new Diagnosis();

  /** Null for a sensor that is taken to stand still. */
  @Nullable Navigation navigation;

  /** The cells, in rising order, in which a map that had to be given up held clutter. */
  int[] formerClutter = {};

  /** Returns a state that knows only which cells, in rising order, hold clutter. */
  public static MeasurementState withClutter(int[] cells) {
    MeasurementState state = new MeasurementState();
    state.formerClutter = cells;
    return state;
  }

  /** Returns what has been learnt, unless no frame has had noise to learn from. */
  public Optional<NoiseReport> report() {
    return Optional.ofNullable(background).map(learnt -> learnt.report(shape));
  }

  /** Reads what {@link #write} wrote. */
  public static MeasurementState read(StateReader in) {
    MeasurementState state = new MeasurementState();
    state.background = in.getBoolean() ? Background.read(in) : null;
    state.video = in.getBoolean() ? VideoModel.read(in) : null;
    state.navigation = in.getBoolean() ? Navigation.read(in) : null;
    state.integrator = Integrator.read(in);
    state.formerClutter = in.getInts();
    state.shape = EchoShape.read(in);
    state.land = LandMap.read(in);
    state.diagnosis = Diagnosis.read(in);
    return state;
  }

  /** Writes all that the next frame depends on. */
  public void write(StateWriter out) {
    out.putOptional(background, Background::write);
    out.putOptional(video, VideoModel::write);
    out.putOptional(navigation, Navigation::write);
    integrator.write(out);
    out.putInts(formerClutter);
    shape.write(out);
    land.write(out);
    diagnosis.write(out);
  }
}
