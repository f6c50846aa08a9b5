// What the two charts show: GOSPA with its parts, and the number of objects.
import { Chart } from "./chart.js";
import { byId } from "./dom.js";
import { fixed } from "./numbers.js";

const OUTPUTS = ["live", "smoothed"];
const PARTS = ["localisation", "missed", "false"];

function greatest(values) {
  return values.reduce((top, value) => (value > top ? value : top), 0);
}

/** Both outputs share one scale, so that switching shows the difference. */
function greatestPeak(moments, suffix) {
  return greatest(moments.flatMap(({ peaks }) => OUTPUTS.map((name) => peaks[name + suffix])));
}

/** Returns the curve of the peaks of the frames that a reduced report leaves out, if they differ. */
function peakCurves(moments, name, values) {
  const peaks = moments.map((moment) => moment.peaks[name] ?? null);
  const higher = peaks.some((peak, i) => peak > values[i] * 1.0001);
  return higher ? [{ label: "peak", colour: "muted", shape: "line", values: peaks }] : [];
}

function gospaCurves(moments, output) {
  const scores = moments.map((moment) => moment.score(output));
  const column = (i) => scores.map((score) => (Number.isFinite(score[i]) ? score[i] : null));
  const sum = (parts) => parts.reduce((total, part) => total + part, 0);
  const totals = column(0);
  // At an order above 1 the parts are powers, so each is drawn as its share of the total.
  const stacked = (count) =>
    scores.map(([total, ...parts], i) =>
      totals[i] === null ? null : (total * sum(parts.slice(0, count))) / sum(parts) || 0,
    );
  return [
    { label: "total", colour: "ink", shape: "line", values: totals },
    ...PARTS.map((part, i) => ({
      label: part,
      colour: part,
      shape: "area",
      values: column(i + 1),
      heights: stacked(i + 1),
    })),
    ...peakCurves(moments, `${output}Gospa`, totals),
  ];
}

export class Charts {
  constructor(onSeek) {
    this.gospa = new Chart("gospa", { whole: false, format: (v) => fixed(v, 2), onSeek });
    this.count = new Chart("count", { whole: true, format: (v) => fixed(v, 0), onSeek });
  }

  show(scene, output) {
    const { moments } = scene;
    const frames = moments.map(({ frame }) => frame);
    byId("gospa-panel").hidden = !scene.has("liveScore");
    this.gospa.show(frames, gospaCurves(moments, output), greatestPeak(moments, "Gospa"));

    const tracks = moments.map((m) => (m.has(output) ? m.tracks(output).length : null));
    const truth = moments.map((m) => (m.has("truth") ? m.truth().length : null));
    const curves = [
      { label: "tracked", colour: "accent", shape: "line", values: tracks },
      ...(scene.has("truth")
        ? [{ label: "true", colour: "ink", shape: "dashed", values: truth }]
        : []),
      ...peakCurves(moments, `${output}Count`, tracks),
    ];
    this.count.show(frames, curves, Math.max(greatestPeak(moments, "Count"), greatest(truth)));
  }

  mark(index) {
    this.gospa.mark(index);
    this.count.mark(index);
  }
}
