import { EventQueue } from "./event-queue";

export function queueCreate(): EventQueue {
  return EventQueue.create();
}

export function queuePush(queue: EventQueue, timeNs: f64, priority: i32, payload: i32): void {
  queue.push(timeNs, priority, payload);
}

export function queueNextTimeNs(queue: EventQueue): f64 {
  return queue.nextTimeNs();
}

export function queuePop(queue: EventQueue): i32 {
  return queue.pop();
}
