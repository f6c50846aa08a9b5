package io.faintline.cli.study;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** The paper's figure of one scenario: GOSPA and its three parts against time, as SVG. */
final class Figure {
  private static final int WIDTH = 960;
  private static final int PANEL_HEIGHT = 300;
  private static final int TITLE_HEIGHT = 34;
  private static final int LEGEND_HEIGHT = 30;
  private static final int HEIGHT = TITLE_HEIGHT + LEGEND_HEIGHT + 2 * PANEL_HEIGHT;
  private static final int FRAMES_PER_TICK = 25;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 14);
  private static final Color GRID = new Color(0xE2E2E2);

  /** Colours of the Okabe-Ito palette, with dashes that tell the lines apart in grey too. */
  private record Pen(int rgb, float width, float... dashes) {

    static Pen of(Contender contender) {
      if (contender.lag() > 0) {
        return new Pen(0x000000, 1.2f);
      }
      return switch (contender.filter()) {
        case PMBF_AC -> new Pen(0x0072B2, 2.4f);
        case PMBF_A -> new Pen(0xD55E00, 1.7f, 8, 3);
        case MBF -> new Pen(0xCC79A7, 1.7f, 9, 3, 2, 3);
        case MBF_S -> new Pen(0x009E73, 1.7f, 4, 2);
        case THRESHOLD -> new Pen(0xE69F00, 2, 2, 2);
      };
    }

    BasicStroke stroke() {
      float[] pattern = dashes.length == 0 ? null : dashes;
      return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }
  }

  private Figure() {}

  static void write(Comparison comparison, Path file) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document());
    context.setComment(null);
    context.setPrecision(1);
    SVGGraphics2D canvas = new SVGGraphics2D(context, false);
    canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
    canvas.setPaint(Color.WHITE);
    canvas.fillRect(0, 0, WIDTH, HEIGHT);

    String title = comparison.title() + ": mean GOSPA (c = 10, p = 1)";
    canvas.setPaint(Color.BLACK);
    canvas.setFont(HEADING.deriveFont(16f));
    TextUtils.drawAlignedString(title, canvas, WIDTH / 2f, TITLE_HEIGHT / 2f, TextAnchor.CENTER);
    for (Part part : Part.values()) {
      int index = part.compareTo(Part.GOSPA);
      JFreeChart panel = panel(comparison, part, "(" + (char) ('a' + index) + ") ");
      int top = TITLE_HEIGHT + LEGEND_HEIGHT + (index < 2 ? 0 : PANEL_HEIGHT);
      double half = WIDTH / 2.0;
      panel.draw(canvas, new Rectangle2D.Double(index % 2 * half, top, half, PANEL_HEIGHT));
      if (part == Part.GOSPA) {
        drawLegend(panel.getXYPlot(), canvas);
      }
    }

    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
    root.setAttribute("role", "img");
    root.setAttribute("aria-label", title);
    try (Writer out = Files.newBufferedWriter(file)) {
      canvas.stream(root, out, false, true);
    }
  }

  private static JFreeChart panel(Comparison comparison, Part part, String letter) {
    XYSeriesCollection curves = new XYSeriesCollection();
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
    lines.setDrawSeriesLineAsPath(true);
    lines.setLegendLine(new Line2D.Double(-16, 0, 16, 0));
    for (Tally tally : comparison.tallies()) {
      XYSeries curve = new XYSeries(tally.contender().label());
      for (int frame = 0; frame < tally.frames(); frame++) {
        curve.add(frame, tally.mean(part, frame).value());
      }
      Pen pen = Pen.of(tally.contender());
      lines.setSeriesPaint(curves.getSeriesCount(), new Color(pen.rgb()));
      lines.setSeriesStroke(curves.getSeriesCount(), pen.stroke());
      curves.addSeries(curve);
    }
    NumberAxis time = axis("Frame");
    time.setRange(0, comparison.tallies().get(0).frames());
    time.setTickUnit(new NumberTickUnit(FRAMES_PER_TICK));
    NumberAxis error = axis("Error (m)");
    error.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    XYPlot plot = new XYPlot(curves, time, error, lines);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    String name =
        switch (part) {
          case GOSPA -> "Total";
          case LOCALISATION -> "Localisation";
          case MISSED -> "Missed objects";
          case FALSE -> "False tracks";
        };
    JFreeChart chart = new JFreeChart(letter + name, HEADING, plot, false);
    chart.setBackgroundPaint(null);
    chart.setPadding(new RectangleInsets(4, 4, 4, 10));
    return chart;
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    return axis;
  }

  private static void drawLegend(XYPlot plot, SVGGraphics2D canvas) {
    LegendTitle legend = new LegendTitle(plot);
    legend.setItemFont(TEXT);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
    double width = legend.arrange(canvas).getWidth();
    legend.draw(
        canvas, new Rectangle2D.Double((WIDTH - width) / 2, TITLE_HEIGHT, width, LEGEND_HEIGHT));
  }

  private static Document document() {
    try {
      return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's own XML parser is unusable", e);
    }
  }
}
