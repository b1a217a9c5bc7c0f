import { HALTING_MPS, SLACK_M } from "./world";

const KMH_PER_MPS: f64 = 3.6;

/** The numbers of docs/lane-changes.md, each with its symbol there. The page's table has their meanings and sources. */
export class Lc2013 {
  static readonly routeSeconds: f64 = 10; // T_route
  static readonly leftRouteFactor: f64 = 2; // λ
  static readonly marginSpaces: f64 = 2; // the 2 of 2·S
  static readonly returnChanges: i32 = 2; // the 2 of |o| + 2
  static readonly forgettingPerSecond: f64 = 0.1; // φ
  static readonly haltedViewM: f64 = 100; // d_halt
  static readonly turningLaneM: f64 = 200; // d_turn
  static readonly fastRoadMps: f64 = 80 / KMH_PER_MPS; // v_fast
  static readonly standstillMps: f64 = HALTING_MPS; // v_0

  static readonly ringWeight: f64 = 9; // κ
  static readonly ringHeadStartM: f64 = 7.5; // d_car
  static readonly ringViewM: f64 = 300; // d_ring
  static readonly fewestRingRoads: i32 = 2; // the least N

  static readonly reachSeconds: f64 = 1; // T_reach
  static readonly gainNormMps: f64 = 10; // v_norm
  static readonly leftThresholdSeconds: f64 = 0.2; // θ_left
  static readonly rightThresholdSeconds: f64 = 2; // θ_right
  static readonly leastGain: f64 = 0.001; // G_min
  static readonly acceptedLossMps: f64 = 5 / KMH_PER_MPS; // v_loss
  static readonly lastingSeconds: f64 = 20; // T_last
  static readonly closingSeconds: f64 = 8; // T_close
  static readonly jamMps: f64 = 60 / KMH_PER_MPS; // v_jam
  static readonly townMps: f64 = 70 / KMH_PER_MPS; // v_town
  static readonly freeSecondsPerMps: f64 = 7; // α
  static readonly crawlMps: f64 = 1; // the least v in A
  static readonly keepRightSeconds: f64 = 5; // T_right
  static readonly commandRoomM: f64 = 50; // a command's least D

  static readonly urgency: f64 = 2; // γ
  static readonly leastPaceMps: f64 = 0.001; // the least v_mem in T
  static readonly leftSwapRoomM: f64 = 40; // r_left
  static readonly rightSwapRoomM: f64 = 20; // r_right
  static readonly swapSpareM: f64 = 1; // d_spare
  static readonly dawdleMps2: f64 = 1; // b_dawdle
  static readonly fallBackMps2: f64 = 7 / KMH_PER_MPS; // b_back
  static readonly passingMps: f64 = 10 / KMH_PER_MPS; // v_pass
  static readonly helpShare: f64 = 0.5; // η
  static readonly helpSeconds: f64 = 1; // the second of y_sec and M
  static readonly gapMarginM: f64 = SLACK_M; // ε
  static readonly patienceSeconds: f64 = 1; // T_wait
  static readonly boldMps: f64 = 27; // v_bold
  static readonly onRampM: f64 = 200; // d_ramp
  static readonly swapAfterSeconds: f64 = 2; // the wait before two trade places
  static readonly lookSeconds: f64 = 0.5; // T_look

  /** f_fast */
  static fastFading(seconds: f64): f64 {
    return 1 / (1 + seconds * (0.69 + 0.31 * seconds));
  }

  /** f_slow */
  static slowFading(seconds: f64): f64 {
    return 1 / (1 + seconds * (0.22 + 0.03 * seconds));
  }
}
