// Replays a batch of app/internal/paint on a canvas. The commands are numbered there.

/** @type {WeakMap<HTMLCanvasElement, OffscreenCanvas[]>} The images that each canvas was last sent. */
const hubbubLayers = new WeakMap();

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} width in CSS pixels
 * @param {number} height
 * @param {Uint8Array} numberBytes
 * @param {Uint8Array} stringBytes
 * @param {Uint8Array<ArrayBuffer>[]} images the pixels of each
 * @param {number} [magnification] of the screen's density
 */
function hubbubPaint(canvas, width, height, numberBytes, stringBytes, images, magnification = 1) {
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  // Setting the size also clears the canvas and its state.
  canvas.width = Math.round(width * devicePixelRatio * magnification);
  canvas.height = Math.round(height * devicePixelRatio * magnification);
  pen.scale(canvas.width / width, canvas.height / height);
  pen.lineJoin = pen.lineCap = "round";

  const numbers = new Float32Array(numberBytes.buffer);
  const strings = new TextDecoder().decode(stringBytes).split("\n");
  let numberAt = 0, stringAt = 0, imageAt = 0, layerAt = 0;
  const layers = hubbubLayers.get(canvas) ?? [];
  hubbubLayers.set(canvas, layers);
  const next = () => numbers[numberAt++];
  const color = () => {
    const rgb = next();
    return `rgba(${rgb >> 16},${(rgb >> 8) & 255},${rgb & 255},${next().toFixed(3)})`;
  };

  const commands = [
    function tracePath() {
      const closed = next();
      pen.beginPath();
      for (let lines = next(); lines > 0; lines--) {
        const points = next();
        if (points === 0) continue;
        const x = next(), y = next();
        pen.moveTo(x, y);
        for (let i = 1; i < points; i++) pen.lineTo(next(), next());
        // closePath takes time in proportion to the whole path, and round caps hide the difference.
        if (closed) pen.lineTo(x, y);
      }
    },
    function traceCircle() {
      pen.beginPath();
      pen.arc(next(), next(), next(), 0, 2 * Math.PI);
    },
    function fill() {
      pen.fillStyle = color();
      pen.fill("evenodd");
    },
    function stroke() {
      pen.lineWidth = next();
      const dash = next();
      pen.setLineDash(dash ? [dash] : []);
      pen.strokeStyle = color();
      pen.stroke();
    },
    function writeText() {
      pen.font = strings[stringAt++];
      const text = strings[stringAt++], x = next(), y = next();
      pen.textAlign = /** @type {const} */ (["left", "center", "right"])[next()];
      const room = next();
      pen.letterSpacing = `${next()}px`;
      pen.lineWidth = next();
      pen.setLineDash([]);
      pen.strokeStyle = color();
      pen.strokeText(text, x, y, room);
      pen.fillStyle = color();
      pen.fillText(text, x, y, room);
    },
    function drawImage() {
      const columns = next(), rows = next();
      if (next()) {
        const image = new ImageData(new Uint8ClampedArray(images[imageAt++].buffer), columns, rows);
        layers[layerAt] = new OffscreenCanvas(columns, rows);
        layers[layerAt].getContext("2d")?.putImageData(image, 0, 0);
      }
      pen.imageSmoothingEnabled = next() === 1;
      pen.drawImage(layers[layerAt++], next(), next(), next(), next());
    },
    function clip() {
      pen.save();
      pen.clip("evenodd");
    },
    function unclip() {
      pen.restore();
    },
  ];
  while (numberAt < numbers.length) commands[next()]();
}
