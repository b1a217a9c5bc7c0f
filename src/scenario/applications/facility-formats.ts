// What VSimRTI 0.13's `applications_config.json` says about the messages that a unit sends by itself.
import * as v from "valibot";
import { NS_PER_MS } from "../../support/time.ts";
import { alsoSpelt, defineFormat, optional, required } from "../input/keys.ts";
import { distance, nonNegative, sizeInBytes, speed, time } from "../input/quantities.ts";

export const STANDARD_PACKAGE = "com.dcaiti.vsimrti.fed.app.facilitytimerinterceptors";

const classesOf = (timing: string): string[] =>
  ["CAM", "PUM", "CAMandPUM"].map((messages) => `${STANDARD_PACKAGE}.${timing}.${messages}Generation`);
export const ETSI_CLASSES = classesOf("etsi");
export const INTERVAL_CLASSES = classesOf("interval");

/** A time between messages. */
export const messageInterval = v.pipe(
  time("ns"),
  v.minValue(
    NS_PER_MS,
    ({ input }) => `expected at least 1 ms, found ${input} ns. A number without a unit means ns: write "100 ms".`,
  ),
);

const etsiKeys = {
  maxStartOffset: optional(time("ns"), "The first check comes up to this much later."),
  minInterval: optional(messageInterval, "The time between two checks."),
  maxInterval: optional(messageInterval, "The longest time between two messages."),
  positionChange: optional(distance, "A message is sent after moving this far."),
  headingChange: optional(nonNegative, "A message is sent after turning this many degrees."),
  velocityChange: optional(speed, "A message is sent after this change of speed."),
};

export const ETSI_PARAMETERS = defineFormat(
  "ETSIParameter.json",
  "The `configurationFile` of an ETSI interceptor. What it leaves out is as in `EtsiApplication.json`.",
  v.object(etsiKeys),
);

export const INTERVAL_PARAMETERS = defineFormat(
  "IntervalParameter.json",
  "The `configurationFile` of an interval interceptor.",
  v.object({
    interval: optional(messageInterval, "The time between two messages. 1 s if absent."),
    maxStartOffset: optional(time("ns"), "The first comes up to this much after the start. `interval` if absent."),
  }),
);

function interceptor<Name extends v.GenericSchema<string>, Parameters extends v.GenericSchema>(
  className: Name,
  parameters: Parameters,
) {
  return v.object({
    className: required(className, "A standard interceptor's full name, or the name of an app's file."),
    configurationFile: optional(v.string(), "A JSON file with its parameters, in `applications/`."),
    configurationString: optional(
      parameters,
      "Its parameters as JSON in a string, or as an object. They beat the file's.",
    ),
  });
}

const ownClass = v.pipe(
  v.string(),
  v.check((name) => !ETSI_CLASSES.includes(name) && !INTERVAL_CLASSES.includes(name)),
);

/** The `cam` or `pum` section, which interceptors replaced. */
export const olderSection = v.object({
  mode: optional(
    v.picklist(["default", "user", "etsi"]),
    "By speed, at `interval`, or by the ETSI rules. If absent: `user` with an `interval`, else `etsi`.",
  ),
  interval: optional(time("s"), "For the mode `user`. 0 is off."),
  ...etsiKeys,
});

export const facilityKeys = {
  facilityTimerInterceptors: optional(
    v.object({
      interceptors: optional(
        v.array(
          v.variant("className", [
            interceptor(v.picklist(ETSI_CLASSES), ETSI_PARAMETERS.schema),
            interceptor(v.picklist(INTERVAL_CLASSES), INTERVAL_PARAMETERS.schema),
            interceptor(ownClass, v.looseObject({})),
          ]),
        ),
        "Each runs on every vehicle, roadside unit and traffic light that has apps.",
        [],
      ),
    }),
    "What generates CAMs and position updates.",
  ),
  cam: optional(olderSection, "Generates CAMs, unless a standard interceptor does."),
  pum: optional(olderSection, "Generates position updates, unless a standard interceptor does."),
  msg: optional(
    v.object({
      minimalLength: alsoSpelt(
        optional(sizeInBytes("bytes"), "A shorter message is padded to this size."),
        "minimalMessageLength",
        "minimalMsgLength",
        "minLength",
      ),
    }),
    "For all messages.",
  ),
};

const deployment = v.object({
  mapping: optional(
    v.object({
      application: optional(
        v.array(
          v.object({
            filename: required(v.string(), "The app's file in `applications/<kind>/`. `Beacon.jar` finds `Beacon.ts`."),
            portion: optional(nonNegative, "Its share of the equipped units.", 1),
          }),
        ),
        "Each equipped unit gets one of them. With none, it gets every app in the folder.",
        [],
      ),
    }),
    "Which apps the equipped units get from the XML mapping.",
    {},
  ),
  cam: optional(olderSection, "Generates CAMs, unless a standard interceptor does."),
});

export const LEGACY_APPLICATIONS = defineFormat(
  "applications_config.xml",
  "The application federate of VSimRTI 0.9, in `application/`.",
  v.object({
    general: optional(
      v.object({ stochastic: optional(v.boolean(), "Draw each unit's app, in place of an even pattern.", false) }),
      "For all kinds of unit.",
      {},
    ),
    vehicle: optional(deployment, "For vehicles.", {}),
    rsu: optional(deployment, "For roadside units.", {}),
    trafficLight: alsoSpelt(optional(deployment, "For traffic lights.", {}), "traffic-light", "trafficlight"),
  }),
);
