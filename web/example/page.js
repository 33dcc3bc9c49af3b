// Joins the microphone to a worker, and shows what that hears.

const input = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const status = /** @type {HTMLElement} */ (document.querySelector("[role=status]"));
const list = /** @type {HTMLElement} */ (document.querySelector("ol"));

/** @param {import("../src/sayso.js").Speech} utterance */
function show({ text, intent, slots }) {
  if (text === null) return;
  const item = document.createElement("li");
  item.textContent = intent ? `${text}: ${intent} ${JSON.stringify(slots)}` : text;
  list.append(item);
}

/**
 * Resolves with the model's words once the worker can listen to `port`.
 * @param {Worker} worker
 * @param {{ bytes: ArrayBuffer, sampleRate: number, port: MessagePort }} start
 * @returns {Promise<string[]>}
 */
function startWorker(worker, start) {
  return new Promise((resolve, reject) => {
    worker.onerror = () =>
      reject(new Error("the worker did not start; serve this folder over HTTP"));
    worker.onmessage = ({ data }) => {
      if (data.utterance) show(data.utterance);
      else if (data.words) resolve(data.words);
      else reject(new Error(data.error));
    };
    worker.postMessage(start, [start.bytes, start.port]);
  });
}

input.addEventListener("change", async () => {
  const file = input.files?.[0];
  if (!file) return;
  input.disabled = true;
  const context = new AudioContext();
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  try {
    await context.audioWorklet.addModule(new URL("capture.js", import.meta.url));
    const capture = new AudioWorkletNode(context, "capture", {
      numberOfOutputs: 0,
      channelCount: 1,
      channelCountMode: "explicit",
    });
    const { sampleRate } = context;
    const bytes = await file.arrayBuffer();
    const words = await startWorker(worker, { bytes, sampleRate, port: capture.port });
    // The model deals with noise and level itself, and was trained on sound that is not processed.
    const audio = { noiseSuppression: false, autoGainControl: false, echoCancellation: false };
    const microphone = await navigator.mediaDevices.getUserMedia({ audio });
    context.createMediaStreamSource(microphone).connect(capture);
    await context.resume();
    status.textContent = `Listening for: ${words.join(", ")}`;
  } catch (error) {
    status.textContent = `Cannot listen: ${error instanceof Error ? error.message : error}`;
    worker.terminate();
    await context.close();
    input.value = "";
    input.disabled = false;
  }
});
