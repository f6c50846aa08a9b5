package io.faintline.cli.study;

import io.faintline.tracker.SensorState;
import io.faintline.tracker.SensorTracker;
import io.faintline.tracker.Step;
import io.faintline.tracker.TrackSet;
import io.faintline.tracker.evaluation.Gospa;
import io.faintline.tracker.evaluation.Point;
import io.faintline.tracker.evaluation.Score;
import io.faintline.tracker.evaluation.SwitchCounter;
import io.faintline.tracker.simulation.SimulatedFrame;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One contender on one run.
 *
 * @param scores frame by frame
 * @param switches identity switches in the run
 * @param ids how many track ids it reported
 * @param msPerFrame the thread's CPU time in the tracker
 */
record Trial(List<Score> scores, int switches, int ids, double msPerFrame) {

  private static final double NANOS_PER_MILLI = 1e6;

  static Trial run(
      SensorTracker tracker, String sensorId, List<SimulatedFrame> frames, boolean smoothed) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    List<TrackSet> output = new ArrayList<>();
    long start = threads.getCurrentThreadCpuTime();
    SensorState state = tracker.newState(sensorId);
    for (SimulatedFrame frame : frames) {
      Step step = tracker.advance(state, frame.frame());
      output.addAll(smoothed ? step.smoothed() : List.of(step.live()));
    }
    output.addAll(tracker.flush(state));
    double millis = (threads.getCurrentThreadCpuTime() - start) / NANOS_PER_MILLI;

    SwitchCounter counter = new SwitchCounter();
    List<Score> scores = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    int switches = 0;
    for (int k = 0; k < frames.size(); k++) {
      List<Point> truth = frames.get(k).points();
      List<Point> tracks = Point.of(output.get(k).tracks());
      Score score = Gospa.PAPER.score(truth, tracks);
      scores.add(score);
      switches += counter.next(truth, tracks, score).switches();
      tracks.forEach(track -> ids.add(track.id()));
    }
    return new Trial(scores, switches, ids.size(), millis / frames.size());
  }

  /** Returns the mean of a part over the frames from {@code first} up to {@code end}. */
  double mean(Part part, int first, int end) {
    return scores.subList(first, end).stream().mapToDouble(part::of).sum() / (end - first);
  }

  double mean(Part part) {
    return mean(part, 0, scores.size());
  }
}
