/** For a host that runs programs in a worker of its own. */
export { ampleLimits, hasAmpleAddressSpace } from "./runtime/node/launch.js";
export { relaySignals } from "./runtime/node/signals.js";
