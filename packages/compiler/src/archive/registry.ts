import { builtinNames } from "@knotml/elaborator";

/** A numbered collection of objects that an archive may point into. */
export interface Home {
  readonly id: string;
  /** Two homes with one fingerprint hold equal objects under equal numbers, but for spans. */
  readonly fingerprint: string;
  object(index: number): object;
}

export interface Address {
  readonly home: Home;
  readonly index: number;
}

/** The types that the elaborator knows by identity. */
const builtins: Home = {
  id: "$builtin",
  fingerprint: "builtin",
  object: (index) => builtinNames[index] as object,
};

/** Knows the homes by name, and where each object that was read from one came from. */
export class Registry {
  private readonly homes = new Map<string, Home>();
  private readonly addresses = new Map<object, Address>();

  /** A build's registry has the library's as its `parent`, which can `open` a home on demand. */
  constructor(
    private readonly parent?: Registry,
    private readonly open?: (id: string) => Home,
  ) {
    if (parent) return;
    this.add(builtins);
    builtinNames.forEach((name, index) => this.record(name, builtins, index));
  }

  add<Added extends Home>(home: Added): Added {
    this.homes.set(home.id, home);
    return home;
  }

  home(id: string): Home {
    const home = this.homes.get(id) ?? this.parent?.home(id) ?? this.open?.(id);
    if (!home) throw new Error(`no archive is named \`${id}\``);
    return home;
  }

  record(object: object, home: Home, index: number): void {
    this.addresses.set(object, { home, index });
  }

  addressOf(object: object): Address | undefined {
    return this.addresses.get(object) ?? this.parent?.addressOf(object);
  }
}
