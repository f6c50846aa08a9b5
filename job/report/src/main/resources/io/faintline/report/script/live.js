// The page as a live view: asks its server for what is new, one request at a time.
import { byId, html, setText } from "./dom.js";
import { showHeading } from "./heading.js";
import { counted, fixed } from "./numbers.js";
import { Scene } from "./scene.js";
import { Viewer } from "./viewer.js";

const POLL_MS = 80;
const IDLE_POLL_MS = 400;
const RETRY_MS = 2000;
const SILENT_SECONDS = 10;

export async function startLive() {
  byId("picker").hidden = false;
  byId("rejections-panel").hidden = false;
  setText(
    byId("empty"),
    "Waiting for frames. Publish some with faintline replay, or from a sensor.",
  );
  const viewer = new Viewer(new Scene(null), true);
  viewer.refresh();
  let place = {};
  byId("sensors").addEventListener("change", ({ target }) => (place = { sensor: target.value }));

  for (;;) {
    const asked = place;
    const feed = await fetchFeed(asked);
    let pause = feed === null ? RETRY_MS : 0;
    if (feed !== null && asked === place) {
      const { sensor, run, cursor } = feed;
      pause = IDLE_POLL_MS;
      if (sensor !== null && (run !== asked.run || cursor !== asked.cursor)) {
        if (run !== asked.run) {
          viewer.open(new Scene(sensor));
        }
        viewer.scene.add(feed);
        viewer.scene.trim();
        viewer.refresh();
        place = { sensor, run, cursor };
        pause = POLL_MS;
      }
      showHealth(viewer.scene, feed);
      showSensors(feed.sensors, sensor);
      showRejections(feed.rejections, feed.rejected);
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

async function fetchFeed(place) {
  try {
    const response = await fetch(`feed?${new URLSearchParams(place)}`);
    return await response.json();
  } catch (unreachable) {
    showStatus("The view has stopped; trying again", true);
    return null;
  }
}

function showHealth(scene, { pace = {}, trouble }) {
  const { rate = 0, lagFrames, lagSeconds, silentSeconds } = pace;
  const delay = lagSeconds === undefined ? "" : ` · ${fixed(lagSeconds, 1)} s`;
  showHeading(scene, [
    ["Frame rate", `${fixed(rate, 1)} /s`],
    ["Lag", lagFrames === undefined ? "no tracks" : counted(lagFrames, "frame") + delay],
  ]);
  const silent = silentSeconds > SILENT_SECONDS;
  const state = silent ? `No frame for ${fixed(silentSeconds, 0)} s` : "Live";
  showStatus(trouble ?? state, trouble !== null);
}

function showStatus(text, trouble) {
  setText(byId("status"), text);
  byId("status").classList.toggle("trouble", trouble);
}

function showSensors(sensors, current) {
  const picker = byId("sensors");
  const listed = Array.from(picker.options, ({ value }) => value);
  if (JSON.stringify(listed) !== JSON.stringify(sensors)) {
    picker.replaceChildren(...sensors.map((value) => html("option", { value }, value)));
  }
  if (picker.value !== current) {
    picker.value = current;
  }
}

function showRejections(rejections, total) {
  const note = total === 0 ? "none" : `${total.toLocaleString("en")} seen, of all sensors`;
  if (byId("rejections-note").textContent !== note) {
    setText(byId("rejections-note"), note);
    byId("rejections").hidden = total === 0;
    byId("rejections").replaceChildren(
      ...rejections.map(({ sensor, reason, source }) =>
        html("li", {}, html("b", {}, sensor), reason, html("small", {}, source)),
      ),
    );
  }
}
