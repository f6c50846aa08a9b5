package io.faintline.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.faintline.cli.Faintline;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ViewCommandTest {
  /** Takes connections and never answers: both a port in use and a broker that is not one. */
  @AutoClose private final ServerSocket taken = listen(0);

  private final StringWriter err = new StringWriter();

  ViewCommandTest() throws IOException {}

  private static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 50, InetAddress.getByName("127.0.0.1"));
  }

  private int view(int port) {
    return Faintline.run(
        new PrintWriter(new StringWriter()),
        new PrintWriter(err),
        "view",
        "--port=" + port,
        "--bootstrap-servers=127.0.0.1:" + taken.getLocalPort(),
        "--set=job.broker-timeout=1");
  }

  @Test
  void namesAPortInUseInOneSentence() {
    assertThat(view(taken.getLocalPort())).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("port " + taken.getLocalPort(), "--port");
  }

  @Test
  void namesAnAbsentBrokerInOneSentenceAndFreesItsPort() throws IOException {
    int free;
    try (ServerSocket probe = listen(0)) {
      free = probe.getLocalPort();
    }

    assertThat(view(free)).isEqualTo(1);
    assertThat(err.toString())
        .hasLineCount(1)
        .contains("broker at 127.0.0.1:" + taken.getLocalPort());
    assertThatNoException().isThrownBy(() -> listen(free).close());
  }

  @Test
  void refusesAPortThatCannotExist() {
    assertThat(view(70_000)).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("--port", "70000");
  }
}
