package io.faintline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faintline.recordings.PendingFile;
import io.faintline.recordings.csv.CsvRow;
import io.faintline.report.ReportWriter;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.Track;
import io.faintline.tracker.TrackSet;
import io.faintline.tracker.evaluation.Point;
import io.faintline.tracker.settings.FilterKeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes what --out receives for one sensor. Each kind of input comes in order; however the kinds
 * interleave, the CSV files have the same bytes. No file appears before {@link #finish}.
 */
public final class ResultWriter implements AutoCloseable {
  static final String TRACKS = ".tracks.csv";
  static final String REPORT = ".report.html";

  private static final String TRACK_COLUMNS =
      "sensor_id,frame,time,track_id,x,y,vx,vy,row,col,existence,snr_db,"
          + "cov_xx,cov_xy,cov_yy,cov_xvx,cov_xvy,cov_yvx,cov_yvy,cov_vxvx,cov_vxvy,cov_vyvy";

  /** Where those covariance columns are in the 4 x 4 matrix of x, y, vx and vy. */
  private static final int[] COVARIANCE_ENTRIES = {0, 1, 5, 2, 3, 6, 7, 10, 11, 15};

  private static final String EVALUATION_COLUMNS =
      "sensor_id,frame,gospa,localisation,missed,false,switches,output";

  private final Path stem;
  private final String sensorId;
  private final boolean smoothing;
  private final ReportWriter report;
  private final Summary summary;
  private final List<PendingFile> pending = new ArrayList<>();
  private final PendingFile tracks;
  private final PendingFile smoothed;
  private final PendingFile evaluations;
  private final PendingFile smoothedEvaluations;
  private boolean evaluated;

  /** Creates the folder if need be. Whatever the name, the files stay within the folder. */
  public ResultWriter(Path folder, String name, String sensorId, SensorProfile profile) {
    this.sensorId = sensorId;
    stem = folder.resolve(Names.forFile(name));
    smoothing = FilterKeys.LAG.in(profile) > 0;
    report = new ReportWriter(sensorId, profile);
    summary = new Summary(sensorId, profile, stem);
    tracks = start(TRACKS);
    smoothed = start(".smoothed.csv");
    evaluations = start(".evaluations.csv");
    smoothedEvaluations = start(".evaluations.csv");
    CsvRow.header(tracks, TRACK_COLUMNS);
    CsvRow.header(smoothed, TRACK_COLUMNS);
    CsvRow.header(evaluations, EVALUATION_COLUMNS);
  }

  private PendingFile start(String ending) {
    PendingFile file = new PendingFile(stem.resolveSibling(stem.getFileName() + ending));
    pending.add(file);
    return file;
  }

  /** Adds the next frame, for the report; best just before its live tracks. */
  public void frame(Frame frame) {
    report.frame(frame);
  }

  /** Adds the next live or smoothed tracks. */
  public void tracks(TrackSet set) {
    for (Track track : set.tracks()) {
      CsvRow row = new CsvRow().text(sensorId).whole(set.sequence()).seconds(set.timestampMicros());
      row.whole(track.id()).numbers(track.x(), track.y(), track.vx(), track.vy());
      row.numbers(track.row(), track.col(), track.existence(), track.snrDb());
      for (int entry : COVARIANCE_ENTRIES) {
        row.numbers(track.covariance().get(entry));
      }
      row.writeTo(set.lag() == 0 ? tracks : smoothed);
    }
    summary.add(set);
    report.tracks(set);
  }

  /** Adds a frame's true objects, in the units of tracks, for the report. */
  public void truth(long frame, List<Point> objects) {
    report.truth(frame, objects);
  }

  /** Adds the next evaluation of the live or of the smoothed tracks. */
  public void evaluation(Evaluation score) {
    boolean live = score.lag() == 0;
    evaluated = true;
    new CsvRow()
        .text(sensorId)
        .whole(score.frame())
        .numbers(score.gospa(), score.localisation(), score.missed(), score.falseTracks())
        .whole(score.switches())
        .text(live ? "live" : "smoothed")
        .writeTo(live ? evaluations : smoothedEvaluations);
    summary.add(score);
    report.evaluation(
        score.frame(),
        score.lag(),
        score.gospa(),
        score.localisation(),
        score.missed(),
        score.falseTracks());
  }

  /** Keeps the first notice of each kind for the summary, and returns whether this is one. */
  public boolean notice(Notice notice) {
    return summary.add(notice);
  }

  /** Completes the files, given the tracker's mean time for a frame, or NaN if that is unknown. */
  public Summary finish(double msPerFrame) {
    return finish(msPerFrame, "");
  }

  /** As {@link #finish(double)}, also naming the kernels that ran. */
  public Summary finish(double msPerFrame, String kernels) {
    summary.timed(msPerFrame, kernels);
    tracks.commit();
    if (smoothing) {
      smoothed.commit();
    }
    if (evaluated) {
      evaluations.append(smoothedEvaluations);
      evaluations.commit();
    }
    PendingFile json = start(".summary.json");
    json.write(JsonText.of(summary::write).getBytes(UTF_8));
    json.commit();
    start(REPORT).commit(report::write);
    return summary;
  }

  /** Discards whatever was not finished. */
  @Override
  public void close() {
    pending.forEach(PendingFile::close);
  }
}
