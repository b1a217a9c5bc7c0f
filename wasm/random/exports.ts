import { DelayModel } from "./delay-model";
import { Hash } from "./hash";
import { RandomStream } from "./random-stream";

export { delayCreateGamma, delayCreateStepped } from "./delay-model";
export { standardNormal as randomNormal } from "./random-stream";

/** Derives a key from a key and a whole number. Keys have 53 bits, so that the host can hold them exactly. */
export function randomDeriveKey(key: f64, salt: f64): f64 {
  return <f64>(Hash.join(Hash.of64(<u64>key), <u64>(<i64>salt)) >> 11);
}

export function randomUniformAt(key: f64, index: f64): f64 {
  return RandomStream.uniformAt(key, <u64>index);
}

export function mathLog(value: f64): f64 {
  return Math.log(value);
}

export function mathExp(value: f64): f64 {
  return Math.exp(value);
}

export function delaySampleNs(model: DelayModel, first: f64, second: f64, speedMps: f64): f64 {
  return model.sampleNs(first, second, speedMps);
}
