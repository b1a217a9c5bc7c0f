// The part of wit/app.wit that the example uses, as the component model's canonical ABI lowers it.
// `wit-bindgen c wit/app.wit` generates bindings for all of it.
#include <stddef.h>
#include <stdint.h>

#define IMPORT(interface, name) __attribute__((import_module("roadcast:app/" interface "@0.1.0"), import_name(name)))
#define EXPORT(name) __attribute__((export_name(name)))

// An argument is flattened: a string into pointer and length, an option or a variant into its case and its value.
#define TEXT(literal) literal, sizeof(literal) - 1
#define SOME(...) 1, __VA_ARGS__
#define NONE 0, 0
#define NO_TEXT 0, 0, 0
#define local_place(x, y) 0, x, y

typedef struct {
  const char *text;
  size_t length;
} string;

typedef struct {
  struct {
    double x, y, lat, lon;
  } position;
  double speed, heading, acceleration, length, width;
  uint64_t measured_at;
} cam_data;

IMPORT("unit", "speed") double unit_speed(void);
IMPORT("unit", "distance-to") double unit_distance_to(int place_case, double first, double second);
IMPORT("unit", "number-param") double unit_number_param(const char *name, size_t length);
IMPORT("unit", "random") double unit_random(void);
IMPORT("unit", "record") void unit_record(const char *metric, size_t length, double value);
IMPORT("unit", "every") uint32_t unit_every(uint64_t period);
IMPORT("unit", "listen") uint32_t unit_listen(int has_type, const char *type, size_t length);
IMPORT("received", "cam") void received_cam(cam_data *result);
IMPORT("facilities", "start-cams") void facilities_start_cams(void);
IMPORT("vehicle", "slow-down") void vehicle_slow_down(double speed, uint64_t duration);
IMPORT("adhoc", "enable")
void adhoc_enable(int has_range, double range, int has_power, double power, int has_channel, const char *channel,
                  size_t length);
IMPORT("adhoc", "broadcast")
void adhoc_broadcast(const char *type, size_t type_length, int has_json, const char *json, size_t json_length,
                     int has_bytes, uint32_t bytes, int has_hops, uint32_t hops);

// The host asks here for room for the strings that it passes in.
static _Alignas(8) char arguments[16384];
static size_t arguments_used;

EXPORT("cabi_realloc") void *allocate(void *old, size_t old_size, size_t alignment, size_t size) {
  size_t start = (arguments_used + 7) & ~(size_t)7;
  if (size > sizeof arguments - start) __builtin_trap();
  arguments_used = start + size;
  for (size_t index = 0; index < old_size && index < size; index++) arguments[start + index] = ((char *)old)[index];
  return arguments + start;
}

static void free_arguments(void) { arguments_used = 0; }
