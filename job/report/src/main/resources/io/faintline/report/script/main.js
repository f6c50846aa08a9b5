// A report carries its scene; the live view carries null, and fetches one.
import { byId } from "./dom.js";
import { startLive } from "./live.js";
import { startReport } from "./report.js";

const embedded = JSON.parse(byId("scene").textContent);
if (embedded === null) {
  startLive();
} else {
  startReport(embedded);
}
