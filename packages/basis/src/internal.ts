/** For a host that runs programs in a worker of its own. */
export { relaySignals } from "./runtime/node/signals.js";
