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
  setText(byId("empty"), "Waiting for frames. Publish some with faintline replay, or from a sensor.");
  const viewer = new Viewer(new Scene(null), true);
  viewer.refresh();
  let wanted = null;
  let cursor = 0;
  let run = null;
  byId("sensors").addEventListener("change", ({ target }) => (wanted = target.value));

  for (;;) {
    const asked = wanted;
    const feed = await fetchFeed(asked, asked === viewer.scene.sensor ? cursor : 0);
    let pause = feed === null ? RETRY_MS : 0;
    if (feed !== null && run !== null && feed.run !== run) {
      // Another server has the port now, and counts from its own beginning.
      viewer.open(new Scene(null));
      run = null;
      cursor = 0;
    } else if (feed !== null && asked === wanted) {
      ({ run, cursor, sensor: wanted } = feed);
      pause = showFeed(viewer, feed) ? POLL_MS : IDLE_POLL_MS;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

async function fetchFeed(sensor, after) {
  const query = new URLSearchParams(sensor === null ? { after } : { sensor, after });
  try {
    const response = await fetch(`feed?${query}`);
    return await response.json();
  } catch (unreachable) {
    showStatus("The view has stopped; trying again", true);
    return null;
  }
}

/** Returns whether anything was new. */
function showFeed(viewer, feed) {
  const opened = feed.sensor !== viewer.scene.sensor;
  if (opened) {
    viewer.open(new Scene(feed.sensor));
  }
  const news = opened || feed.moments.length + feed.normalised.length > 0;
  if (news) {
    viewer.scene.add(feed);
    viewer.scene.trim();
    viewer.refresh();
  }
  const { rate, lagFrames, lagSeconds, silentSeconds } = feed.pace;
  const delay = lagSeconds === undefined ? "" : ` · ${fixed(lagSeconds, 1)} s`;
  showHeading(viewer.scene, [
    ["Frame rate", `${fixed(rate ?? 0, 1)} /s`],
    ["Lag", lagFrames === undefined ? "no tracks" : counted(lagFrames, "frame") + delay],
  ]);
  const silence = silentSeconds > SILENT_SECONDS ? `No frame for ${fixed(silentSeconds, 0)} s` : null;
  showStatus(feed.trouble ?? silence ?? "Live", feed.trouble !== undefined);
  showSensors(feed.sensors, feed.sensor);
  showRejections(feed.rejections, feed.rejected);
  return news;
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
