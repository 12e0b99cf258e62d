import { arrays } from "./arrays.js";
import { lists } from "./lists.js";
import { logic } from "./logic.js";
import { privacy } from "./privacy.js";

/** The text of each policy that comes with the library. They are data, like a user's. */
export const standardPolicies: Readonly<Record<"logic" | "lists" | "arrays" | "privacy", string>> =
  { logic, lists, arrays, privacy };
