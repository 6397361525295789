// Notes, in the page's own clock, when the benchmarks' actions begin and their results appear.
var marks = { action: 0, idle: 0, timeline: 0, firstTimeline: 0, longestTask: 0, answered: {}, frames: {} };
for (const kind of ["change", "pointerup", "keydown", "click"]) {
  addEventListener(kind, (event) => {
    if (kind !== "change" || event.target.type === "file") marks.action = event.timeStamp;
  }, true);
}
new MutationObserver(() => {
  const isBusy = document.querySelector("main").ariaBusy === "true";
  marks.idle = isBusy ? 0 : marks.idle || performance.now();
}).observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
new PerformanceObserver((tasks) => {
  marks.longestTask = Math.max(marks.longestTask, ...tasks.getEntries().map((task) => task.duration));
}).observe({ type: "longtask" });

{
  const kinds = new Map(), send = firstWorker.postMessage, paint = hubbubPaint, receive = firstWorker.onmessage;
  // The kinds of reply that the next frame will show.
  const fresh = new Set();
  const countFrame = () => {
    fresh.forEach((kind) => (marks.frames[kind] = (marks.frames[kind] ?? 0) + 1));
    fresh.clear();
  };
  let isAnswered = false;
  firstWorker.postMessage = (message) => {
    if (message.kind !== "cancel") kinds.set(message.id, message.kind);
    send.call(firstWorker, message);
  };
  firstWorker.onmessage = (event) => {
    if (event.data.kind === "reply") {
      const kind = kinds.get(event.data.id);
      isAnswered ||= kind === "TimelineRequest";
      marks.answered[kind] = performance.now();
      if (fresh.add(kind).size === 1) requestAnimationFrame(countFrame);
    }
    receive(event);
  };
  hubbubPaint = (canvas, ...rest) => {
    paint(canvas, ...rest);
    if (isAnswered && canvas.ariaLabel === "Timeline") {
      isAnswered = false;
      marks.timeline = performance.now();
      marks.firstTimeline ||= marks.timeline;
    }
  };
}
