import { cellTransmission } from "../../../interactions/cell.ts";
import { adhocTransmission, observedReceptions } from "../../../interactions/messages.ts";
import { csvField } from "../../../results/escape.ts";
import { RESULT_FILES } from "../../../results/names.ts";
import { TextFile } from "../../../results/text-file.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import type { Message } from "../../../sdk/message.ts";
import { formatSeconds } from "../../../support/time.ts";

/** Writes `messages.csv`: a row for each transmission and each reception. */
export function createMessageRecorder(context: FederateContext): Federate {
  const file = new TextFile(context.results, RESULT_FILES.messages);
  file.write("time_s,event,message_id,type,sender,receiver,via,bytes\n");
  const rowStart = (event: string, { id, type, sender }: Message): string =>
    `${formatSeconds(context.clock.nowNs)},${event},${id},${csvField(type)},${csvField(sender)},`;
  const writeSent = (message: Message, via: string): void =>
    file.write(`${rowStart("sent", message)},${via},${message.bytes}\n`);

  context.subscribe(adhocTransmission, ({ message }) => writeSent(message, "adhoc"));
  context.subscribe(cellTransmission, ({ message }) => writeSent(message, "cell"));
  context.subscribe(observedReceptions, ({ message, via, receivers, count }) => {
    const start = rowStart("received", message);
    const end = `,${via},${message.bytes}\n`;
    for (let index = 0; index < count; index++) {
      file.write(start + csvField(context.core.units.nameOf(receivers[index]!)) + end);
    }
  });
  return { close: () => file.flush() };
}
