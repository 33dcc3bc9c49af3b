// Starts the page.

import "./views.js";
import "./words.js";
import "./takes.js";
import "./recording.js";
import "./training.js";
import "./listening.js";
import "./inside.js";
import { byId } from "./dom.js";
import { complain, poll } from "./store.js";

byId("dismiss").onclick = () => complain();
poll();
