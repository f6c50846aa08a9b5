package io.faintline.streaming;

import static java.util.Objects.requireNonNull;

import io.faintline.schemas.EvaluationRecord;
import io.faintline.schemas.FaintlineDeserializer;
import io.faintline.schemas.FaintlineSerializer;
import io.faintline.schemas.TruthRecord;
import io.faintline.tracker.evaluation.Gospa;
import io.faintline.tracker.evaluation.Point;
import io.faintline.tracker.evaluation.Score;
import io.faintline.tracker.evaluation.SwitchCounter;
import io.faintline.wire.TruthRecords;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Scores tracks against truth. Both come in order, so the join is a merge, and its result does not
 * depend on which side is ahead.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
final class Scoring extends KeyedCoProcessFunction<String, Estimates, LaneTruth, OutputRecord> {
  /** Frames kept for a sensor without truth: enough that truth sent live needs no recall. */
  static final int KEPT_WITHOUT_TRUTH = 64;

  static final int KEPT_WITH_TRUTH = 1024;
  static final long RECALL_POLL_MILLIS = 250;

  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(Scoring.class);
  private static final int MAX_TRUTH_AHEAD = 1_000_000;

  private final JobSettings settings;
  private final Recall recall;
  private transient ValueState<Lane> lanes;
  private transient MapState<Long, Estimates> tracks;
  private transient MapState<Long, LaneTruth> truths;
  private transient Map<String, Future<Recall.Found>> recalls;
  private transient FaintlineDeserializer<TruthRecord> deserializer;
  private transient FaintlineSerializer<EvaluationRecord> serializer;
  private transient Gospa gospa;
  private transient Counter evaluations;
  private transient Counter unscored;
  private transient @Nullable Long startedMillis;

  Scoring(JobSettings settings, Recall recall) {
    this.settings = settings;
    this.recall = recall;
  }

  @Override
  public void open(OpenContext context) {
    RuntimeContext runtime = getRuntimeContext();
    lanes = runtime.getState(new ValueStateDescriptor<>("lane", Formats.LANE.serializer()));
    tracks =
        runtime.getMapState(
            new MapStateDescriptor<>(
                "tracks", LongSerializer.INSTANCE, Formats.ESTIMATES.serializer()));
    truths =
        runtime.getMapState(
            new MapStateDescriptor<>("truth", LongSerializer.INSTANCE, Formats.TRUTH.serializer()));
    recalls = new HashMap<>();
    deserializer = settings.input().deserializer(TruthRecord.class);
    serializer = settings.output().serializer();
    gospa = settings.gospa();
    MetricGroup metrics = Topology.metrics(runtime);
    evaluations = metrics.counter("evaluations");
    unscored = metrics.counter("unscoredTruth");
  }

  @Override
  public void processElement1(Estimates estimates, Context context, Collector<OutputRecord> out)
      throws Exception {
    Lane lane = activeLane(context.timerService());
    if (!lane.hasTracks()) {
      lane.head = estimates.serial();
      lane.keptFrom = estimates.serial();
      lane.headWrittenMillis = estimates.writtenMillis();
    }
    tracks.put(estimates.serial(), estimates);
    lane.tail = estimates.serial() + 1;
    boolean truthLately =
        lane.truthSeenMillis > lane.activeMillis - settings.limits().expiryMillis();
    while (lane.tail - lane.keptFrom > (truthLately ? KEPT_WITH_TRUTH : KEPT_WITHOUT_TRUTH)) {
      Estimates oldest = tracks.get(lane.keptFrom);
      tracks.remove(lane.keptFrom);
      lane.letGo(oldest);
    }
    merge(lane, context, out);
  }

  @Override
  public void processElement2(LaneTruth truth, Context context, Collector<OutputRecord> out)
      throws Exception {
    Lane lane = activeLane(context.timerService());
    lane.truthSeenMillis = lane.activeMillis;
    if (lane.truthTail - lane.truthHead < MAX_TRUTH_AHEAD) {
      truths.put(lane.truthTail++, truth);
    } else {
      unscored.inc();
    }
    merge(lane, context, out);
  }

  /** Serves both to look after a recall and to let an idle lane expire. */
  @Override
  public void onTimer(long timestamp, OnTimerContext context, Collector<OutputRecord> out)
      throws Exception {
    Lane lane = lanes.value();
    if (lane == null) {
      return;
    }
    TimerService timers = context.timerService();
    long now = now(timers);
    // Twice the sensor's expiry, so that what ordering and the smoother hold back still comes.
    long period = 2 * settings.limits().expiryMillis() + settings.limits().silenceMillis();
    if (now - Math.max(lane.activeMillis, requireNonNull(startedMillis)) >= period) {
      unscored.inc(lane.truthTail - lane.truthHead);
      recalls.remove(context.getCurrentKey());
      lanes.clear();
      tracks.clear();
      truths.clear();
      return;
    }
    takeRecalled(lane, context.getCurrentKey());
    merge(lane, context, out);
    wakeWithin(settings.limits().expiryMillis(), timers);
  }

  @Override
  public void close() {
    recall.close();
  }

  private Lane activeLane(TimerService timers) throws IOException {
    Lane lane = lanes.value();
    if (lane == null) {
      lane = new Lane();
      wakeWithin(settings.limits().expiryMillis(), timers);
    }
    lane.activeMillis = now(timers);
    return lane;
  }

  private void merge(Lane lane, Context context, Collector<OutputRecord> out) throws Exception {
    while (lane.hasTracks() && lane.hasTruth()) {
      LaneTruth truth = truths.get(lane.truthHead);
      Estimates estimates = tracks.get(lane.head);
      if (estimates == null) {
        Topics topics = settings.topics();
        String topic = truth.smoothed() ? topics.smoothed() : topics.tracks();
        recalls.computeIfAbsent(
            context.getCurrentKey(),
            key -> recall.start(lane.request(topic, truth.envelope().sensorId(), KEPT_WITH_TRUTH)));
        wakeWithin(RECALL_POLL_MILLIS, context.timerService());
        break;
      }
      Place tracksPlace = lane.tracksPlace.then(estimates.stamp());
      Place truthPlace = lane.truthPlace.then(truth.envelope().stamp());
      int order = tracksPlace.against(truthPlace);
      if (order == 0) {
        score(estimates, truth, lane.switches, out);
      } else if (order > 0) {
        unscored.inc();
      }
      if (order <= 0) {
        tracks.remove(lane.head);
        lane.advanceTo(lane.head + 1);
        lane.tracksPlace = tracksPlace;
        lane.headWrittenMillis = estimates.writtenMillis();
      }
      if (order >= 0) {
        truths.remove(lane.truthHead++);
        lane.truthPlace = truthPlace;
      }
    }
    lanes.update(lane);
  }

  private void takeRecalled(Lane lane, String key) throws Exception {
    Future<Recall.Found> pending = recalls.get(key);
    if (pending == null || !pending.isDone()) {
      return;
    }
    recalls.remove(key);
    try {
      Recall.Found found = pending.get();
      lane.advanceTo(found.firstSerial());
      for (Estimates estimates : found.tracks()) {
        tracks.put(estimates.serial(), estimates);
      }
    } catch (ExecutionException e) {
      LOG.warn("Tracks could not be read back for late truth; trying again.", e.getCause());
    }
  }

  private void score(
      Estimates estimates, LaneTruth truth, SwitchCounter counter, Collector<OutputRecord> out) {
    List<Point> objects;
    try {
      objects =
          TruthRecords.points(
              Decoding.decode(deserializer, truth.envelope().source()), estimates.geometry());
    } catch (SerializationException e) {
      // It decoded when it came, so the job has since been restored with another framing.
      unscored.inc();
      return;
    }
    List<Point> points = estimates.points();
    Score score = gospa.score(objects, points);
    Stamp stamp = estimates.stamp();
    EvaluationRecord evaluation =
        new EvaluationRecord(
            estimates.sensorId(),
            stamp.epoch(),
            stamp.sequence(),
            stamp.timestampMicros(),
            estimates.lag(),
            score.gospa(),
            score.localisation(),
            score.missed(),
            score.falseTracks(),
            counter.next(objects, points, score).switches(),
            objects.size(),
            points.size(),
            gospa.cutoff(),
            gospa.order());
    evaluations.inc();
    out.collect(
        OutputRecord.of(
            serializer,
            settings.topics().evaluations(),
            estimates.sensorId(),
            evaluation,
            OutputRecord.NO_SERIAL));
  }

  /** Timers lie on a grid of their period, so that asking again adds none. */
  private void wakeWithin(long periodMillis, TimerService timers) {
    timers.registerProcessingTimeTimer((now(timers) / periodMillis + 1) * periodMillis);
  }

  private long now(TimerService timers) {
    long now = timers.currentProcessingTime();
    if (startedMillis == null) {
      startedMillis = now;
    }
    return now;
  }
}
