// Does for the engine's worker what would only advance while that was idle: reads feeds, and makes
// blobs. Each job comes with a port for its answers.

/** @typedef {{address: string, protocol: string}} FeedAddress */

self.onmessage = ({ ports: [engine] }) => (engine.onmessage = doJob);

/** @param {MessageEvent<ArrayBuffer | FeedAddress>} event */
function doJob({ data: job, ports: [port] }) {
  try {
    if (job instanceof ArrayBuffer) {
      port.postMessage(new Blob([job]));
    } else {
      listen(job, port);
    }
  } catch (error) {
    port.postMessage(String(error));
  }
}

/**
 * Sends "open", any number of "frames", and at last "close" or "refused". Any message hangs up.
 * @param {FeedAddress} feed
 * @param {MessagePort} port
 */
function listen({ address, protocol }, port) {
  /** @type {WebSocket} */
  let socket;
  try {
    socket = new WebSocket(address, protocol ? [protocol] : []);
  } catch (error) {
    // The message would repeat the token.
    return port.postMessage({ kind: "refused", reason: /** @type {Error} */ (error).name });
  }
  socket.binaryType = "arraybuffer";
  /** @type {(string | ArrayBuffer)[]} */
  const frames = [];
  const handOver = () => {
    if (frames.length === 0) return;
    const { bytes, ends } = joined(frames.splice(0));
    port.postMessage({ kind: "frames", bytes, ends }, [bytes.buffer]);
  };
  const close = (/** @type {number} */ code) => {
    handOver();
    socket.onopen = socket.onclose = socket.onmessage = null;
    socket.close();
    port.postMessage({ kind: "close", code });
  };
  socket.onopen = () => port.postMessage({ kind: "open" });
  // A message costs more than a frame does, so they go together.
  socket.onmessage = ({ data }) => frames.push(data) === 1 && setTimeout(handOver, 50);
  socket.onclose = ({ code }) => close(code);
  port.onmessage = () => close(0);
}

const encoder = new TextEncoder();

/**
 * @param {(string | ArrayBuffer)[]} frames
 * @returns the frames' bytes, and where each ends in them as a little-endian uint32
 */
function joined(frames) {
  const room = frames.reduce((sum, frame) => sum + (typeof frame === "string" ? 3 * frame.length : frame.byteLength), 0);
  const bytes = new Uint8Array(room), ends = new DataView(new ArrayBuffer(4 * frames.length));
  let end = 0;
  frames.forEach((frame, i) => {
    if (typeof frame === "string") {
      end += encoder.encodeInto(frame, bytes.subarray(end)).written;
    } else {
      bytes.set(new Uint8Array(frame), end);
      end += frame.byteLength;
    }
    ends.setUint32(4 * i, end, true);
  });
  return { bytes: bytes.subarray(0, end), ends: new Uint8Array(ends.buffer) };
}
