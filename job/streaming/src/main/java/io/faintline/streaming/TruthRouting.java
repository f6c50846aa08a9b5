package io.faintline.streaming;

import io.faintline.config.Config;
import io.faintline.tracker.settings.FilterKeys;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;

/** Sends ordered truth to the live lane, and to the smoothed one where the sensor has a lag. */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
final class TruthRouting extends RichFlatMapFunction<Release, LaneTruth> {
  private static final long serialVersionUID = 1;

  private final Config config;
  private transient PerProfile<Integer> lags;

  TruthRouting(Config config) {
    this.config = config;
  }

  @Override
  public void open(OpenContext context) {
    lags = new PerProfile<>(config, FilterKeys.LAG::in);
  }

  @Override
  public void flatMap(Release release, Collector<LaneTruth> out) {
    for (Envelope truth : release.parts()) {
      out.collect(new LaneTruth(false, truth));
      if (lags.of(release.sensorId()) > 0) {
        out.collect(new LaneTruth(true, truth));
      }
    }
  }
}
