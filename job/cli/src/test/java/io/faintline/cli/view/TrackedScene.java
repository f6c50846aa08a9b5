package io.faintline.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faintline.cli.Faintline;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Scenario S1 as simulate and track leave it in a folder: the files that a page must agree with.
 */
record TrackedScene(Path folder) {
  static final int LAG = 5;

  /** A fifth of a pixel, where 32 m take about 650. */
  static final double METRES = 0.01;

  record Row(Map<String, String> cells) {
    String text(String column) {
      return cells.get(column);
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    double[] position() {
      return new double[] {number("x"), number("y")};
    }
  }

  static TrackedScene in(Path folder) {
    run("simulate", "--scenario=s1", "--seed=1", "--out=" + folder);
    run(
        "track",
        folder.resolve("s1.npy").toString(),
        "--truth=" + folder.resolve("s1.truth.csv"),
        "--preset=paper",
        "--lag=" + LAG,
        "--out=" + folder);
    return new TrackedScene(folder);
  }

  static void run(String... arguments) {
    StringWriter printed = new StringWriter();
    int status = Faintline.run(new PrintWriter(printed), new PrintWriter(printed), arguments);
    assertThat(status).as(printed.toString()).isZero();
  }

  /** Returns the rows of s1.KIND.csv. */
  List<Row> rows(String kind) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("s1." + kind + ".csv"));
    String[] columns = lines.get(0).split(",");
    return lines.stream().skip(1).map(line -> row(columns, line.split(","))).toList();
  }

  Stream<Row> rows(String kind, int frame) throws IOException {
    return rows(kind).stream().filter(row -> row.number("frame") == frame);
  }

  private static Row row(String[] columns, String[] values) {
    Map<String, String> cells = new HashMap<>();
    for (int i = 0; i < columns.length; i++) {
      cells.put(columns[i], values[i]);
    }
    return new Row(cells);
  }

  /** Checks that the page marks and labels exactly the tracks that a file has for a frame. */
  void assertDrawn(Browser browser, String kind, int frame) throws IOException {
    List<Row> rows = rows(kind, frame).toList();
    List<String> ids = rows.stream().map(row -> row.text("track_id")).toList();
    Map<String, double[]> marks = browser.read("marks");

    assertThat(browser.text("#clock")).isEqualTo("Frame %d · %d s", frame, frame);
    assertThat(marks.keySet()).isNotEmpty().containsExactlyInAnyOrderElementsOf(ids);
    assertThat(browser.texts("#overlay text")).containsExactlyInAnyOrderElementsOf(ids);
    for (Row row : rows) {
      assertThat(marks.get(row.text("track_id"))).containsExactly(row.position(), within(METRES));
    }
  }

  /** Checks the legend of the GOSPA chart, which has two decimals, against the evaluations. */
  void assertScored(Browser browser, String output, int frame) throws IOException {
    Row score =
        rows("evaluations", frame)
            .filter(row -> row.text("output").equals(output))
            .findAny()
            .orElseThrow();
    double[] expected =
        Stream.of("gospa", "localisation", "missed", "false").mapToDouble(score::number).toArray();

    assertThat(browser.texts("#gospa-legend b").stream().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(expected, within(0.0051));
  }
}
