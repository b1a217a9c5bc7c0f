export { allocate } from "./memory";
