/** A node of a binary search tree that is ordered by hash, and so is balanced on average. */
interface Node<Value> {
  readonly hash: number;
  readonly name: string;
  readonly value: Value;
  readonly left: Node<Value> | undefined;
  readonly right: Node<Value> | undefined;
}

/** An immutable map from names. Adding one takes logarithmic time, so long files stay linear. */
export class NameMap<Value> {
  private constructor(private readonly root: Node<Value> | undefined) {}

  static of<Value>(entries: Iterable<readonly [string, Value]> = []): NameMap<Value> {
    let map = new NameMap<Value>(undefined);
    for (const [name, value] of entries) map = map.set(name, value);
    return map;
  }

  get(name: string): Value | undefined {
    const hash = hashOf(name);
    let node = this.root;
    while (node !== undefined && node.name !== name) {
      node = isLeftOf(hash, name, node) ? node.left : node.right;
    }
    return node?.value;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: Value): NameMap<Value> {
    const hash = hashOf(name);
    const insert = (node: Node<Value> | undefined): Node<Value> => {
      if (node === undefined || node.name === name) {
        return { hash, name, value, left: node?.left, right: node?.right };
      }
      const goesLeft = isLeftOf(hash, name, node);
      const left = goesLeft ? insert(node.left) : node.left;
      const right = goesLeft ? node.right : insert(node.right);
      return { hash: node.hash, name: node.name, value: node.value, left, right };
    };
    return new NameMap(insert(this.root));
  }
}

function isLeftOf(hash: number, name: string, node: Node<unknown>): boolean {
  return hash === node.hash ? name < node.name : hash < node.hash;
}

function hashOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index += 1) {
    hash = Math.imul(hash ^ name.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash >> 2;
}
