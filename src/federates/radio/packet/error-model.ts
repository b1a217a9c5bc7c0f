// The NIST model of OFDM errors (Pei and Henderson, 2010): the bit error rate of the modulation in white noise, put
// into the union bound of the convolutional code.
import type { Coding } from "../../../core/packet-radio-setup.ts";
import type { ExactMath } from "../../../core/random.ts";

/** The bit error rate is `factor` times erfc of the root of SINR over `spread`. */
interface Modulation {
  readonly spread: number;
  readonly factor: number;
}

const BPSK: Modulation = { spread: 1, factor: 1 / 2 };
const QPSK: Modulation = { spread: 2, factor: 1 / 2 };
const QAM16: Modulation = { spread: 10, factor: 3 / 8 };
const QAM64: Modulation = { spread: 42, factor: 7 / 24 };

/** The distance spectrum of 802.11's code of constraint length 7 at one rate: its weights from the free distance on. */
interface Code {
  readonly dataBits: number;
  readonly freeDistance: number;
  readonly weights: readonly number[];
}

const HALF: Code = {
  dataBits: 1,
  freeDistance: 10,
  weights: [36, 0, 211, 0, 1404, 0, 11633, 0, 77433, 0, 502690, 0, 3322763, 0, 21292910, 0, 134365911],
};
const TWO_THIRDS: Code = {
  dataBits: 2,
  freeDistance: 6,
  weights: [3, 70, 285, 1276, 6160, 27128, 117019, 498860, 2103891, 8784123],
};
const THREE_QUARTERS: Code = {
  dataBits: 3,
  freeDistance: 5,
  weights: [42, 201, 1492, 10469, 62935, 379644, 2253373, 13073811, 75152755, 428005675],
};

const BY_BITS_PER_SYMBOL: Readonly<Record<number, readonly [Modulation, Code]>> = {
  24: [BPSK, HALF],
  36: [BPSK, THREE_QUARTERS],
  48: [QPSK, HALF],
  72: [QPSK, THREE_QUARTERS],
  96: [QAM16, HALF],
  144: [QAM16, THREE_QUARTERS],
  192: [QAM64, TWO_THIRDS],
  216: [QAM64, THREE_QUARTERS],
};

/** Stands for a certain error, and is finite so that it can be interpolated. */
const MAX_HAZARD = 30;
/** A smaller rate of errors is none. It would be a denormal number in the core, and those are slow. */
const NEGLIGIBLE_ERROR_RATE = 1e-18;

export function codingOf(math: ExactMath, bitsPerSymbol: number): Coding {
  const [{ spread, factor }, code] = BY_BITS_PER_SYMBOL[bitsPerSymbol]!;
  return {
    bitsPerSymbol,
    hazardPerBit(sinr) {
      const errorRate = decodedErrorRate(code, factor * erfcOfRoot(math, sinr / spread));
      if (errorRate < NEGLIGIBLE_ERROR_RATE) return 0;
      if (errorRate < 1e-8) return errorRate;
      return errorRate < 1 ? Math.min(MAX_HAZARD, -math.log(1 - errorRate)) : MAX_HAZARD;
    },
  };
}

function decodedErrorRate({ dataBits, freeDistance, weights }: Code, rawErrorRate: number): number {
  const bhattacharyya = Math.sqrt(4 * rawErrorRate * (1 - rawErrorRate));
  let sum = 0;
  for (let index = weights.length - 1; index >= 0; index--) sum = sum * bhattacharyya + weights[index]!;
  for (let distance = 0; distance < freeDistance; distance++) sum *= bhattacharyya;
  return sum / (2 * dataBits);
}

/** erfc(√x): by the power series of erf while that keeps its digits, and then by Laplace's continued fraction. */
function erfcOfRoot(math: ExactMath, x: number): number {
  const root = Math.sqrt(x);
  const scale = math.exp(-x) / Math.sqrt(Math.PI);
  if (x > 9) {
    let fraction = root;
    for (let depth = 12; depth > 0; depth--) fraction = root + depth / 2 / fraction;
    return scale / fraction;
  }
  let sum = root;
  for (let odd = 3, term = root; term > 1e-14 * sum; odd += 2) {
    term *= (2 * x) / odd;
    sum += term;
  }
  return 1 - 2 * scale * sum;
}
