import { BIN_WIDTH_M } from "../../../core/ledger.ts";
import type { Transmitter } from "../../../core/packet-radio.ts";
import { type Curve, FARTHEST_LINK_M, type PacketRadioSetup } from "../../../core/packet-radio-setup.ts";
import type { ExactMath } from "../../../core/random.ts";
import { UNIT_KINDS, type UnitKind } from "../../../core/unit-kinds.ts";
import type { AdhocRadioSetup } from "../../../interactions/messages.ts";
import type { PacketRadioSettings } from "../../../scenario/model/packet-radio.ts";
import { fromDecibels } from "./decibels.ts";

/** A transmitter's reach ends where fading lifts a frame over the receiver's threshold less often than this. */
const REACH_CHANCE = 1e-6;
/** Its interference ends where fading lifts a frame over the level that is ignored less often than this. */
const INTERFERENCE_CHANCE = 1e-2;
/** Apps that vary their power freely must not make memory grow with time. */
const MAX_CACHED = 4096;

/** Works out how strongly and how far each radio sends. */
export class Transmitters {
  private readonly setup: PacketRadioSetup;
  private readonly defaultPowersMw: readonly number[];
  private readonly interferenceRangeM: number | undefined;
  private readonly cache = new Map<string, Transmitter>();

  constructor(math: ExactMath, settings: PacketRadioSettings, setup: PacketRadioSetup) {
    this.setup = setup;
    this.defaultPowersMw = [settings.vehicle, settings.rsu].map(({ txPowerDbm }) => fromDecibels(math, txPowerDbm));
    this.interferenceRangeM = settings.interferenceRangeM;
  }

  /** A range stands for the power that, without fading, just reaches a vehicle so far away. A given power wins. */
  of(unitKind: UnitKind, wish: Partial<Pick<AdhocRadioSetup, "powerMw" | "rangeM">>): Transmitter {
    const kind = UNIT_KINDS[unitKind].moves ? 0 : 1;
    const { kinds } = this.setup;
    const powerMw =
      wish.powerMw ??
      (wish.rangeM === undefined
        ? this.defaultPowersMw[kind]!
        : kinds[0]!.lockMw / kinds[kind]!.gainTo[0]!(Math.min(wish.rangeM, FARTHEST_LINK_M)));
    const key = `${kind} ${powerMw}`;
    if (this.cache.size === MAX_CACHED) this.cache.clear();
    if (!this.cache.has(key)) this.cache.set(key, this.create(kind, powerMw));
    return this.cache.get(key)!;
  }

  private create(kind: number, powerMw: number): Transmitter {
    const { kinds, ignoreBelowMw } = this.setup;
    const { gainTo } = kinds[kind]!;
    const decodableM = gainTo.map((gain, to) => this.farthestM(gain, kinds[to]!.lockMw / powerMw, REACH_CHANCE));
    const audibleM = gainTo.map((gain) => this.farthestM(gain, ignoreBelowMw / powerMw, INTERFERENCE_CHANCE));
    // A reach that ended inside one of the summary's bins of distance would overstate its delivery ratio.
    const reachM = BIN_WIDTH_M * Math.ceil(Math.max(...decodableM) / BIN_WIDTH_M);
    return { kind, powerMw, reachM, cutOffM: Math.max(reachM, this.interferenceRangeM ?? Math.max(...audibleM)) };
  }

  /** The farthest distance at which the gain, with fading, reaches `neededGain` by that chance. */
  private farthestM(gain: Curve, neededGain: number, chance: number): number {
    const { fadingZones } = this.setup;
    let farthestM = 1;
    let startM = farthestM;
    for (const { endM, highGain } of fadingZones.length > 0 ? fadingZones : [{ endM: Infinity, highGain: () => 1 }]) {
      const neededMean = neededGain / highGain(chance);
      let nearM = startM;
      let farM = Math.min(endM, FARTHEST_LINK_M);
      startM = farM;
      if (gain(nearM) < neededMean) continue;
      while (farM - nearM > 0.01) {
        const middleM = (nearM + farM) / 2;
        if (gain(middleM) >= neededMean) nearM = middleM;
        else farM = middleM;
      }
      farthestM = farM;
    }
    return farthestM;
  }
}
