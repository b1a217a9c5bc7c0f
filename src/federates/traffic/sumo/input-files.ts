import { basename, dirname, resolve } from "node:path";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { InputError } from "../../../support/errors.ts";
import { rewriteXml, type Tag } from "../../../xml/rewrite.ts";
import { mayContain } from "../../../xml/text-chunks.ts";
import type { WorkFolder } from "./work-folder.ts";

type AttributeByElement = Readonly<Record<string, string>>;

/** The attribute that names a file which SUMO writes. */
const OUTPUT_ATTRIBUTES: AttributeByElement = {
  e1Detector: "file",
  inductionLoop: "file",
  instantInductionLoop: "file",
  e2Detector: "file",
  laneAreaDetector: "file",
  e3Detector: "file",
  entryExitDetector: "file",
  edgeData: "file",
  laneData: "file",
  routeProbe: "file",
  vTypeProbe: "file",
  timedEvent: "dest",
  calibrator: "output",
};

/** The same for a `param` of an actuated signal or of a vehicle's device. */
const OUTPUT_PARAMETER = /^(device\.(ssm|toc)\.)?file$/;

/** The attribute that names more XML of the same kind. */
const INCLUDE_ATTRIBUTES: AttributeByElement = {
  include: "href",
  rerouter: "file",
  variableSpeedSign: "file",
  calibrator: "file",
};

/** The attribute that names any other input. */
const LINK_ATTRIBUTES: AttributeByElement = { edgeData: "edgesFile", laneData: "edgesFile" };

const ANY_PATH = /\s(file|dest|output|href|edgesFile)\s*=|file["']/;
const PATH_ELEMENTS = ["param", ...Object.keys({ ...OUTPUT_ATTRIBUTES, ...INCLUDE_ATTRIBUTES })];
const DEMAND_ELEMENTS = ["vType", "vTypeDistribution", "route", "vehicle", "trip", "flow"];

export interface FileType {
  readonly attributes: Readonly<Record<string, string>>;
  /** The XML between its tags. */
  readonly content: string;
}

/** Brings route files and additional files into the work folder, and notes what the mapping must know of them. */
export class InputFiles {
  readonly types = new Map<string, FileType>();
  readonly routes = new Map<string, readonly string[]>();
  /** SUMO reads route files bit by bit, so at first it does not know a route that follows a vehicle. */
  hasLateRoutes = false;
  private readonly vehicleIds = new Set<string>();
  private readonly flowIds = new Set<string>();
  private readonly folder: WorkFolder;
  private readonly settings: TrafficSettings;

  constructor(folder: WorkFolder, settings: TrafficSettings) {
    this.folder = folder;
    this.settings = settings;
  }

  usesVehicleId(id: string): boolean {
    return this.vehicleIds.has(id) || this.flowIds.has(id.replace(/\.\d+$/, ""));
  }

  /** Gives the file's name in the work folder: a link, or a copy if something in it had to change. */
  stage(file: string, includedBy: readonly string[] = []): string {
    if (includedBy.includes(file)) throw new InputError({ file, message: "This file includes itself." });
    const hasMapping = this.settings.vehicleTypes.length > 0 || this.settings.routes.size > 0;
    if (!hasMapping && !mayContain(file, ANY_PATH)) return this.folder.link(file);
    const copy = rewriteXml(file, hasMapping ? [...PATH_ELEMENTS, ...DEMAND_ELEMENTS] : PATH_ELEMENTS, (tag) => ({
      ...this.redirectPaths(tag, file, includedBy),
      ...this.noteDemand(tag),
    }));
    return copy === undefined ? this.folder.link(file) : this.folder.write(basename(file, ".gz"), copy, file);
  }

  private redirectPaths(tag: Tag, file: string, includedBy: readonly string[]): Record<string, string> {
    const { folder } = this;
    const base = dirname(file);
    const changes: Record<string, string> = {};
    const redirect = (attribute: string | undefined, nameFor: (path: string) => string): void => {
      const path = attribute === undefined ? undefined : tag.attributes[attribute];
      if (path) changes[attribute!] = nameFor(path);
    };
    const output = (path: string): string => folder.output(path, base);
    redirect(OUTPUT_ATTRIBUTES[tag.name], output);
    redirect(LINK_ATTRIBUTES[tag.name], (path) => folder.link(resolve(base, path)));
    redirect(INCLUDE_ATTRIBUTES[tag.name], (path) => this.stage(resolve(base, path), [...includedBy, file]));
    if (tag.name === "param" && OUTPUT_PARAMETER.test(tag.attributes.key ?? "")) redirect("value", output);
    return changes;
  }

  private noteDemand(tag: Tag): Record<string, string> | undefined {
    const { id, edges = "" } = tag.attributes;
    if (id === undefined) return undefined;
    if (tag.name === "vehicle" || tag.name === "trip") this.vehicleIds.add(id);
    if (tag.name === "flow") this.flowIds.add(id);
    if (tag.name === "vTypeDistribution") this.types.set(id, { attributes: {}, content: "" });
    if (tag.name === "vType") this.types.set(id, { attributes: tag.attributes, content: tag.content() });
    if (tag.name !== "route") return undefined;
    if (this.vehicleIds.size + this.flowIds.size > 0) this.hasLateRoutes = true;
    const fromDatabase = this.settings.routes.get(id);
    this.routes.set(id, fromDatabase ?? edges.trim().split(/\s+/));
    return fromDatabase && { edges: fromDatabase.join(" ") };
  }
}
