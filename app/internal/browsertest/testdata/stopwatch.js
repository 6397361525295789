// Notes, in the page's own clock, when the benchmarks' actions begin and their results appear.
var marks = { action: 0, idle: 0, timeline: 0, firstTimeline: 0, longestTask: 0 };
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
  const timelineRequests = new Set(), send = firstWorker.postMessage, paint = hubbubPaint, receive = firstWorker.onmessage;
  let isAnswered = false;
  firstWorker.postMessage = (message) => {
    if (message.kind === "TimelineRequest") timelineRequests.add(message.id);
    send.call(firstWorker, message);
  };
  firstWorker.onmessage = (event) => {
    isAnswered ||= event.data.kind === "reply" && timelineRequests.has(event.data.id);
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
