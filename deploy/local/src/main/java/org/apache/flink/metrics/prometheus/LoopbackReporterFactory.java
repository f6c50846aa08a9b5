package org.apache.flink.metrics.prometheus;

import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Properties;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Stands in for Flink's own factory, whose reporter always listens on every interface. */
public final class LoopbackReporterFactory implements MetricReporterFactory {
  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return new Reporter(Integer.parseInt(String.valueOf(properties.get("port"))));
  }

  private static final class Reporter extends AbstractPrometheusReporter {
    private final HTTPServer server;

    Reporter(int port) {
      try {
        server =
            new HTTPServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), registry);
      } catch (IOException e) {
        throw new UncheckedIOException("Metrics cannot be served on port " + port + ".", e);
      }
    }

    @Override
    public void close() {
      server.stop();
      super.close();
    }
  }
}
