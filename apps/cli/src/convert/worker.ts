import { parentPort, workerData } from "node:worker_threads";
import type { Progress } from "@platen/converter";
import { take } from "./queue.js";
import { conversionOptionsFrom, runTask } from "./task.js";
import type { WorkerReply, WorkerSettings } from "./threads.js";

const { flags, queue, thread, sendsProgress }: WorkerSettings = workerData;
const controller = new AbortController();
const { signal } = controller;
const reply = (message: WorkerReply) => parentPort?.postMessage(message);
parentPort?.once("message", () => controller.abort());

const options = { ...(await conversionOptionsFrom(flags)), signal };
const onProgress = sendsProgress ? (progress: Progress) => reply({ progress }) : undefined;
for (const [task, index] of take(queue, thread, signal)) {
  reply({ started: index });
  reply({ outcome: await runTask(task, options, onProgress) });
}
process.exit();
