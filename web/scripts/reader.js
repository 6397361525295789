// Reads parts of files for the engine's worker. A read that the engine started itself would only
// advance while it was idle.

self.onmessage = ({ data: part, ports: [answer] }) => {
  try {
    const buffer = new FileReaderSync().readAsArrayBuffer(part);
    answer.postMessage(new Uint8Array(buffer), [buffer]);
  } catch (error) {
    answer.postMessage(String(error));
  }
};
