// An app as a WebAssembly component, with no C library. Follower.ts is the same app in TypeScript.
//   bun scripts/build-component.ts examples/component/Follower.c SCENARIO/application/Follower.wasm
#include "roadcast.h"

#define SECOND 1000000000ull

// Each unit has its own instance, so these are that unit's state.
static double range;
static uint32_t heard;

EXPORT("describe") const string *describe(void) {
  static const string json = {TEXT("{\"params\": {\"range\": 80}, \"runsOn\": \"vehicle\"}")};
  return &json;
}

EXPORT("start") void start(void) {
  range = unit_number_param(TEXT("range"));
  adhoc_enable(NONE, NONE, NO_TEXT);
  facilities_start_cams();
  unit_listen(SOME(TEXT("CAM")));
  unit_every((uint64_t)((1 + unit_random()) * SECOND));
}

EXPORT("on-timer") void on_timer(uint32_t timer) {
  adhoc_broadcast(TEXT("Hello"), SOME(TEXT("{\"from\": \"Follower\"}")), SOME(50 + heard % 100), NONE);
}

// Slows down to the speed of a slower vehicle nearby.
EXPORT("on-message")
void on_message(uint32_t id, const char *type, size_t type_length, const char *sender, size_t sender_length,
                uint64_t sent_at, uint32_t bytes, int via, int has_signal, double signal) {
  cam_data cam;
  received_cam(&cam);
  heard++;
  if (cam.speed < unit_speed() - 1 && unit_distance_to(local_place(cam.position.x, cam.position.y)) < range) {
    vehicle_slow_down(cam.speed, 3 * SECOND);
  }
  free_arguments();
}

EXPORT("on-update") void on_update(void) {}

EXPORT("on-event") void on_event(const char *name, size_t name_length, const char *json, size_t json_length) {
  free_arguments();
}

EXPORT("on-stop") void on_stop(void) { unit_record(TEXT("heard"), heard); }
