export { FreeVariables } from "./syntax/free-variables.js";
export { Block, Scope } from "./syntax/scope.js";
export { baseName, FreshNames, Substitution, variableCon } from "./syntax/substitution.js";
