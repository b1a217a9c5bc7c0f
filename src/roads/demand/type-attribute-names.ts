import { didYouMean } from "../../support/nearest-name.ts";
import { wordsOf } from "../sumo-net/attributes.ts";

/** What a `vType` may have in SUMO 1.28, which ignores any other name without a word. */
const TYPE_ATTRIBUTE_NAMES: ReadonlySet<string> = new Set(
  wordsOf(`accel actionStepLength adaptFactor adaptTime apparentDecel applyDriverState apProb boardingDuration
    boardingFactor c1 carFollowModel cc1 cc2 cc3 cc4 cc5 cc6 cc7 cc8 cc9 ccAccel ccDecel ccoolness
    collisionAvoidanceGainGap collisionAvoidanceGainGapDot collisionAvoidanceGainSpace
    collisionAvoidanceGainSpeed collisionAvoidanceOverride collisionMinGapFactor color constSpacing
    containerCapacity curveIntegration curveResistance decel delta desAccelProfile desiredMaxSpeed
    emergencyDecel emissionClass epsilonacc estimation flatbedD flatbedH flatbedKa flatbedKp flatbedKv
    gapClosingControlGainGap gapClosingControlGainGapDot gapClosingControlGainSpace gapClosingControlGainSpeed
    gapControlGainGap gapControlGainGapDot gapControlGainSpace gapControlGainSpeed guiShape hasDriverState
    height id imgFile impatience jerkmax jmAdvance jmAllwayStopWait jmCrossingGap jmDriveAfterRedTime
    jmDriveAfterYellowTime jmDriveRedSpeed jmExtraGap jmIgnoreFoeProb jmIgnoreFoeSpeed jmIgnoreJunctionFoeProb
    jmIgnoreKeepClearTime jmSigmaMinor jmStoplineGap jmStoplineGapMinor jmStopSignWait jmTimegapMinor k kp
    lambda laneChangeModel lanesCount latAlignment lcAccelLat lcAssertive lcContRight lcCooperative
    lcCooperativeHelpThreshold lcCooperativeHelpTime lcCooperativeMinSpeed lcCooperativeRoundabout
    lcCooperativeSpeed lcImpatience lcKeepRight lcKeepRightAcceptanceTime lcLaneDiscipline lcLookaheadLeft
    lcMaxDistLatStanding lcMaxSpeedLatFactor lcMaxSpeedLatStanding lcOpposite lcOvertakeDeltaSpeedFactor
    lcOvertakeRight lcPushy lcPushyGap lcSigma lcSpeedGain lcSpeedGainLookahead lcSpeedGainRemainTime
    lcSpeedGainRight lcSpeedGainUrgency lcStrategic lcStrategicLookahead lcSublane lcTimeToImpatience
    lcTurnAlignmentDistance length loadingDuration maneuverAngleTimes mass massFactor maxAccelProfile maxPower
    maxSpeed maxSpeedLat maxTraction maxvehpreview Mbegin Mflatness minGap minGapLat omegaN osgFile
    parkingBadges personCapacity phi ploegH ploegKd ploegKp probability refId resCoef_constant resCoef_linear
    resCoef_quadratic resistanceTable roeckl_numerator roeckl_numerator_sharp roeckl_offset roeckl_offset_sharp
    roeckl_sharp_radius scale security sigma sigmaerror sigmagap sigmaleader sigmaStep speedControlGain
    speedControlGainCACC speedControlMinGap speedDev speedFactor speedFactorPremature speedTable startupDelay
    stepping taccmax tau tauCACCToACC tauEngine tauLast timeToTeleport timeToTeleportBidi tmp1 tmp2 tmp3 tmp4
    tmp5 tPersDrive tPersEstimate tpreview tractionTable trainType treaction vClass vehdynamics width xi`),
);

/** A name with a dot is a `<param>`, which may have any key. */
export function isTypeAttribute(name: string): boolean {
  return name.includes(".") || TYPE_ATTRIBUTE_NAMES.has(name);
}

export function unknownTypeAttributeWarning(name: string): string {
  return `has no effect, as SUMO's vType has no such attribute.${didYouMean(name, TYPE_ATTRIBUTE_NAMES)}`;
}
