// The vehicles that exist, and what the host has to hear of them after a step.
import { create, release } from "../base/memory";
import { List } from "../base/records";
import { Presence, Vehicle } from "./vehicle";

export class Fleet {
  /** All that have entered and not left, also those beside the road. */
  static present: List<Vehicle> = changetype<List<Vehicle>>(0);
  static entered: List<Vehicle> = changetype<List<Vehicle>>(0);
  /** They arrived, or gave up waiting to enter and so have no unit. */
  static left: List<Vehicle> = changetype<List<Vehicle>>(0);
  /** Records are reused and never freed, so a stale `blocker` or `leaver` still points at a vehicle. */
  private static spare: List<Vehicle> = changetype<List<Vehicle>>(0);

  static setUp(): void {
    Fleet.present = List.create<Vehicle>();
    Fleet.entered = List.create<Vehicle>();
    Fleet.left = List.create<Vehicle>();
    Fleet.spare = List.create<Vehicle>();
  }

  static newVehicle(): Vehicle {
    if (Fleet.spare.count === 0) return create<Vehicle>();
    const vehicle = Fleet.spare.pop();
    const approaches = vehicle.approaches;
    const track = vehicle.track;
    memory.fill(changetype<usize>(vehicle), 0, offsetof<Vehicle>());
    vehicle.approaches = approaches;
    vehicle.track = track;
    return vehicle;
  }

  /** For a vehicle that is on no lane. */
  static dismiss(vehicle: Vehicle): void {
    vehicle.presence = Presence.Gone;
    vehicle.track++;
    Fleet.left.push(vehicle);
  }

  /** Called once the host has read the step's events. */
  static clearEvents(): void {
    for (let index = 0; index < Fleet.left.count; index++) Fleet.recycle(Fleet.left.at(index));
    Fleet.left.count = 0;
    Fleet.entered.count = 0;
  }

  static dropStop(vehicle: Vehicle): void {
    const stop = vehicle.stop!;
    vehicle.stop = stop.next;
    release(changetype<usize>(stop));
  }

  private static recycle(vehicle: Vehicle): void {
    while (vehicle.stop !== null) Fleet.dropStop(vehicle);
    release(changetype<usize>(vehicle.legs));
    vehicle.standingSeconds = 0;
    Fleet.spare.push(vehicle);
  }
}
