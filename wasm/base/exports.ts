export { allocate, release } from "./memory";
