/** For `node --import`: lets Node load the packages' sources. */
import { register } from "node:module";

register("./source-hooks.js", import.meta.url);
