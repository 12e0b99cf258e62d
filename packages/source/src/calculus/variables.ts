/** `base`, with as many primes as it needs to differ from every name that is taken. */
export function freshName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  while (isTaken(name)) name += "'";
  return name;
}

/** What is left of a substitution under a binder of `variables`. */
export function without<Entry>(
  substitution: ReadonlyMap<string, Entry>,
  variables: readonly string[],
): ReadonlyMap<string, Entry> {
  if (!variables.some((variable) => substitution.has(variable))) return substitution;
  return new Map([...substitution].filter(([variable]) => !variables.includes(variable)));
}
