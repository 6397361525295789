// Starts the worker and the page side by side.

const engineWorker = new Worker("worker.js");

/** @type {unknown[]} */
const earlyMessages = [];

/** @type {(message: unknown) => void} */
let deliver = (message) => earlyMessages.push(message);
engineWorker.onmessage = (event) => deliver(event.data);
engineWorker.onerror = (event) => deliver({ kind: "dead", text: event.message ?? "it could not start" });

/** @param {(message: unknown) => void} receive */
function hubbubConnect(receive) {
  deliver = receive;
  queueMicrotask(() => earlyMessages.forEach((message) => receive(message)));
  return engineWorker;
}

runGo("page.wasm").catch((fault) => {
  const alert = document.createElement("p");
  alert.className = "welcome";
  alert.role = "alert";
  alert.textContent = `Hubbub has stopped (${fault.message}). Reload the page to start again.`;
  document.body.replaceChildren(alert);
});
