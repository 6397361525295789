// Reads parts of files for the engine's worker, and makes blobs for it. A read that the engine started
// itself would only advance while it was idle, and making a blob waits for another process.

self.onmessage = ({ data, ports: [answer] }) => {
  try {
    if (!(data instanceof Blob)) return answer.postMessage(new Blob([data]));
    const buffer = new FileReaderSync().readAsArrayBuffer(data);
    answer.postMessage(new Uint8Array(buffer), [buffer]);
  } catch (error) {
    answer.postMessage(String(error));
  }
};
