package io.faintline.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faintline.cli.CommandFailure;
import io.faintline.cli.Progress;
import io.faintline.cli.Terminal;
import io.faintline.config.Config;
import io.faintline.recordings.PendingFile;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.FilterKeys.FilterKind;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code study} command. */
@Command(
    name = "study",
    description = "Compare the filters on the paper's scenarios, by Monte Carlo runs.",
    footer = {
      "",
      "Examples:",
      "  faintline study --runs 500 --out results",
      "  faintline study --runs 20 --scenario s1 --filter pmbf-ac,threshold"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class StudyCommand implements Runnable {
  private static final int MAX_RUNS = 1_000_000;
  private static final int MAX_THREADS = 1024;

  private static final String KEY =
      """
      Means over runs ± their standard errors. GOSPA has c = 10 and p = 1; lower is better.
      Difference is from the first row, run by run. Switches and ids are per run of 10 objects.
      Ids kept: objects with the same track in frames 60 and 140. Time is a thread's CPU time.
      """;

  @Spec CommandSpec command;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs of each scenario (default: 100; the paper has 500).")
  int runs = 100;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Receives study.md, study.csv, study.frames.csv, s1.svg and s2.svg (default: study).")
  Path folder = Path.of("study");

  @Option(
      names = "--scenario",
      paramLabel = "s1|s2",
      split = ",",
      description = "Only this scenario (default: both).")
  List<Setup> setups = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "NAME",
      split = ",",
      description = "Only these of pmbf-ac, pmbf-a, mbf, mbf-s and threshold (default: all).")
  List<String> filters = new ArrayList<>();

  @Option(
      names = "--lag",
      paramLabel = "N",
      description =
          "Add a row for the first filter smoothed at this lag (default: 15; 0 for none).")
  String lag = "15";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the first run; each further run takes the next (default: 0).")
  long seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a key of the paper preset, for every filter; may be repeated.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time; only the timings depend on it (default: all cores).")
  int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Override
  public void run() {
    requireWithin("--runs", runs, MAX_RUNS);
    requireWithin("--threads", threads, MAX_THREADS);
    Map<String, String> changes = Config.parse(assignments);
    for (String key : List.of(FilterKeys.FILTER.key(), FilterKeys.LAG.key())) {
      if (changes.containsKey(key)) {
        throw new InvalidInputException(
            "In a study, %1$s differs from row to row; use --%1$s, not --set.".formatted(key));
      }
    }
    List<MonteCarlo> plans =
        (setups.isEmpty() ? Stream.of(Setup.values()) : setups.stream().distinct())
            .map(setup -> new MonteCarlo(setup, contenders(), changes))
            .toList();

    // Opened first, so that a folder that cannot be written fails before the runs and not after.
    try (PendingFile table = new PendingFile(folder.resolve("study.md"));
        PendingFile means = new PendingFile(folder.resolve("study.csv"));
        PendingFile curves = new PendingFile(folder.resolve("study.frames.csv"))) {
      List<Comparison> comparisons = compare(plans);
      String text = String.join("\n", comparisons.stream().map(Tables::markdown).toList());
      table.write((text + "\n" + KEY).getBytes(UTF_8));
      Tables.means(comparisons, means);
      Tables.curves(comparisons, curves);
      List.of(table, means, curves).forEach(PendingFile::commit);
      PrintWriter out = command.commandLine().getOut();
      out.println(text + "\n" + KEY);
      comparisons.forEach(this::draw);
      out.println(Terminal.printable("Tables and figures are in " + folder));
    }
  }

  private List<Contender> contenders() {
    Stream<FilterKind> kinds =
        filters.isEmpty()
            ? Stream.of(FilterKind.values())
            : filters.stream()
                .map(name -> SensorProfile.defaults().with(FilterKeys.FILTER.key(), name))
                .map(FilterKeys.FILTER::in);
    List<Contender> contenders =
        new ArrayList<>(kinds.distinct().map(kind -> new Contender(kind, 0)).toList());
    int frames = FilterKeys.LAG.in(SensorProfile.defaults().with(FilterKeys.LAG.key(), lag));
    if (frames > 0) {
      contenders.add(new Contender(contenders.get(0).filter(), frames));
    }
    return contenders;
  }

  private List<Comparison> compare(List<MonteCarlo> plans) {
    try (Progress progress = Progress.of("study", (long) runs * plans.size())) {
      return plans.stream().map(plan -> plan.run(seed, runs, threads, progress::step)).toList();
    }
  }

  private void draw(Comparison comparison) {
    try (PendingFile svg =
        new PendingFile(folder.resolve(comparison.setup().lowerCase() + ".svg"))) {
      svg.commit(file -> Figure.write(comparison, file));
    } catch (LinkageError | InternalError e) {
      throw new CommandFailure(
          "The tables are written, but Java found no fonts to lay out the figures with;"
              + " install fontconfig, FreeType and a font.",
          e);
    }
  }

  private static void requireWithin(String option, int value, int max) {
    if (value < 1 || value > max) {
      throw new InvalidInputException(
          option + " must be a whole number from 1 to " + max + ", not " + value + ".");
    }
  }
}
