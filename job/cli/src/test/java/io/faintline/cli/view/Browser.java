package io.faintline.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/**
 * Headless Chromium from the PATH, shared by all tests, which are skipped without it. After each,
 * it checks that the console is clean and that the page asked for nothing but itself.
 */
final class Browser implements BeforeEachCallback, AfterEachCallback {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /**
   * Selenium warns of every browser whose DevTools version it lacks, which these tests do not use.
   */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private record Session(ChromeDriver driver) implements AutoCloseable {
    @Override
    public void close() {
      driver.quit();
    }
  }

  private ChromeDriver driver;
  private String origin = "";

  @Override
  public void beforeEach(ExtensionContext context) {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "needs chromium and chromedriver on PATH");
    driver =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(
                Session.class, key -> launch(chromium.get(), chromedriver.get()), Session.class)
            .driver();
  }

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }

  private static Session launch(File chromium, File chromedriver) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(chromium);
    options.addArguments(
        "--headless",
        "--window-size=1400,1000",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build();
    return new Session(new ChromeDriver(service, options));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null && !origin.isEmpty()) {
      leave();
    }
  }

  /** Closes the page, and checks its console and its requests. */
  void leave() {
    String own = origin;
    origin = "";
    driver.get("about:blank");
    List<String> requests = requests();
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    assertThat(requests).isNotEmpty().allMatch(url -> url.startsWith(own));
  }

  private List<String> requests() {
    return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
        .map(entry -> child(new Json().toType(entry.getMessage(), Json.MAP_TYPE), "message"))
        .filter(event -> event.get("method").equals("Network.requestWillBeSent"))
        .map(event -> (String) child(child(event, "params"), "request").get("url"))
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  private static Map<?, ?> child(Map<?, ?> parent, String key) {
    return (Map<?, ?>) parent.get(key);
  }

  /** Opens a page in the light theme. */
  void open(URI page) {
    prefer("light");
    // Whatever a new browser loaded for itself is not the page's doing.
    driver.get("about:blank");
    requests();
    origin = page.toString();
    driver.get(origin);
  }

  void prefer(String colourScheme) {
    Map<String, Object> feature = Map.of("name", "prefers-color-scheme", "value", colourScheme);
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(feature)));
  }

  ChromeDriver driver() {
    return driver;
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Returns the text of every match, all read at one instant. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(n => n.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  String text(String selector) {
    return String.join(" ", texts(selector));
  }

  void slideTo(int index) {
    driver.executeScript(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
        find("#slider"),
        index);
  }

  /** Returns one of the readings of reading.js, as numbers by track id. */
  Map<String, double[]> read(String reading, Object... arguments) throws IOException {
    Object[] all = new Object[arguments.length + 1];
    all[0] = reading;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    Map<String, double[]> numbers = new TreeMap<>();
    try (InputStream script = Browser.class.getResourceAsStream("reading.js")) {
      ((Map<?, ?>) driver.executeScript(new String(script.readAllBytes(), UTF_8), all))
          .forEach(
              (id, values) ->
                  numbers.put(
                      (String) id,
                      ((List<?>) values)
                          .stream().mapToDouble(v -> ((Number) v).doubleValue()).toArray()));
    }
    return numbers;
  }

  /** Returns the heat map's mean of red, green and blue at a position; NaN off the grid. */
  double lightness(double x, double y) throws IOException {
    double[] rgba = read("colour", x, y).get("rgba");
    return rgba[3] == 0 ? Double.NaN : (rgba[0] + rgba[1] + rgba[2]) / 3;
  }

  /** Repeats assertions until they hold. */
  static void eventually(Runnable assertions) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      try {
        assertions.run();
        return;
      } catch (AssertionError notYet) {
        LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
      }
    }
    assertions.run();
  }
}
