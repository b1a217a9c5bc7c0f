// Passes each shape of value across the border, and records what came back.
#include "../../examples/component/roadcast.h"

#define SECOND 1000000000ull
#define OPTION(type) struct { uint8_t is_some; type value; }

typedef struct { const string *items; size_t count; } strings;
typedef struct { uint8_t is_geo; double first, second; } place;
typedef struct { double x, y, lat, lon; } position;
typedef struct { strings roads; double length, travel_time; } route;
typedef struct { const route *items; size_t count; } routes;
typedef struct {
  string hazard; OPTION(double) strength; OPTION(place) position; strings roads; OPTION(double) speed, radius;
  OPTION(uint64_t) validity; uint8_t via; OPTION(string) to;
} denm_request;
typedef struct {
  string hazard; double strength; position position; strings roads; OPTION(double) speed; double radius;
  uint64_t detected_at, validity; uint16_t sequence_number;
} denm_data;

IMPORT("unit", "now") uint64_t now(void);
IMPORT("unit", "get-position") void get_position(position *);
IMPORT("unit", "log") void log_text(int level, const char *, size_t);
IMPORT("unit", "after") uint32_t after(uint64_t);
IMPORT("unit", "cancel") void cancel(uint32_t);
IMPORT("unit", "follow-traffic") uint32_t follow_traffic(void);
IMPORT("unit", "listen-for-event") uint32_t listen_for_event(const char *, size_t);
IMPORT("unit", "emit") void emit(const char *, size_t, int, const char *, size_t, uint64_t);
IMPORT("received", "denm") void received_denm(denm_data *);
IMPORT("received", "json") void received_json(string *);
IMPORT("cell", "enable") void cell_enable(int, double, int, double);
IMPORT("cell", "update-position") void update_position(void);
IMPORT("cell", "geocast")
void cell_geocast(const char *, size_t, int, const char *, size_t, int, uint32_t, int, int, int64_t, double, double);
IMPORT("facilities", "send-denm") void send_denm(const denm_request *);
IMPORT("navigation", "routes")
void find_routes(int, int, int, int64_t, double, int, int, int, int64_t, double, int, int, void *, size_t, routes *);
IMPORT("vehicle", "stop") void stop(const char *, size_t, double, uint32_t, int, uint64_t, int);
IMPORT("vehicle", "lane-position") double lane_position(void);

static uint32_t updates;

EXPORT("describe") const string *describe(void) {
  static const string json = {TEXT("{}")};
  return &json;
}

EXPORT("start") void start(void) {
  cell_enable(NONE, NONE);
  update_position();
  unit_listen(NO_TEXT);
  listen_for_event(TEXT("bell"));
  emit(TEXT("bell"), SOME(TEXT("[1]")), SECOND);
  cancel(after(SECOND));
  after(2 * SECOND);
  updates = follow_traffic();
  stop(TEXT("main"), 150, 0, NONE, 0);
}

EXPORT("on-timer") void on_timer(uint32_t timer) {
  position here;
  get_position(&here);
  static const string roads[] = {{TEXT("main")}};
  static denm_request request = {{TEXT("Fog")}, .roads = {roads, 1}, .speed = {1, 7.5}, .validity = {1, 9 * SECOND}, .via = 1};
  request.position.is_some = 1;
  request.position.value = (place){1, here.lat, here.lon};
  send_denm(&request);
  cell_geocast(TEXT("Note"), SOME(TEXT("{\"a\":\"車\"}")), NONE, 0, local_place(((union { double value; int64_t bits; }){here.x}).bits, here.y), 900);
  unit_record(TEXT("timerSeconds"), (double)now() / SECOND);
}

EXPORT("on-message")
void on_message(uint32_t id, const char *type, size_t type_length, const char *sender, size_t sender_length,
                uint64_t sent_at, uint32_t bytes, int via, int has_signal, double signal) {
  if (type[0] == 'D') {
    denm_data denm;
    received_denm(&denm);
    log_text(1, denm.hazard.text, denm.hazard.length);
    unit_record(TEXT("allowedSpeed"), denm.speed.value);
    unit_record(TEXT("validSeconds"), (double)denm.validity / SECOND);
  } else {
    string json;
    received_json(&json);
    log_text(1, json.text, json.length);
  }
  unit_record(TEXT("via"), via);
  free_arguments();
}

EXPORT("on-update") void on_update(void) {
  routes found;
  find_routes(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, &found);
  log_text(1, found.items[0].roads.items[0].text, found.items[0].roads.items[0].length);
  cancel(updates);
}

EXPORT("on-event") void on_event(const char *name, size_t name_length, const char *json, size_t json_length) {
  log_text(1, json, json_length);
}

EXPORT("on-stop") void on_stop(void) { unit_record(TEXT("stoppedAt"), lane_position()); }
