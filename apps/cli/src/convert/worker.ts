import { parentPort, workerData } from "node:worker_threads";
import type { WorkerReply, WorkerRequest } from "./lanes.js";
import { conversionOptionsFrom, runTask } from "./task.js";

const controller = new AbortController();
const options = { ...(await conversionOptionsFrom(workerData)), signal: controller.signal };
const reply = (message: WorkerReply) => parentPort?.postMessage(message);

parentPort?.on("message", async (request: WorkerRequest) => {
  if (request === "abort") controller.abort();
  else reply({ outcome: await runTask(request, options, (progress) => reply({ progress })) });
});
