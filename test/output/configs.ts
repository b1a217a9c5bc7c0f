import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

export function subscription(id, ...entries) {
  const entryTags = entries.map((entry) => `<entry>${entry}</entry>`).join("\n");
  return `<subscription id="${id}"><entries>${entryTags}</entries></subscription>`;
}

export function fileOutput(name, subscriptions, { attributes = "", children = "<separator>;</separator>" } = {}) {
  return `<output id="${name}" loader="org.eclipse.mosaic.fed.output.generator.file.FileOutputLoader" ${attributes}>
<filename>${name}</filename>${children}<subscriptions>${subscriptions.join("\n")}</subscriptions></output>`;
}

/** Two cars at 20 m/s that are on the road from 1 s and 3 s on, and a roadside unit that greets them each second. */
export function scenarioWithOutputs(outputs, { files = {}, ...rest } = {}) {
  return scenarioWith({
    seconds: 6,
    mapping: {
      vehicles: [
        cars(["Ear"], { maxNumberVehicles: 2, targetFlow: 1800, departSpeed: 20, departSpeedMode: "PRECISE" }),
      ],
      rsus: [rsuAt(100, ["Mouth"])],
    },
    apps: {
      Ear: `unit.adhoc.enable(); unit.onMessage(() => {});`,
      Mouth: `unit.adhoc.enable({ powerMw: 50 });
        unit.every(seconds(1), () => unit.adhoc.broadcast({ type: "Hello", bytes: 80 }));`,
    },
    federates: { output: true },
    files: { "output/output_config.xml": `<configuration>\n${outputs.join("\n")}</configuration>`, ...files },
    ...rest,
  });
}
