/** Pictures as plain data. The playground draws them, and a terminal gets them as text. */

/** How a piece of a drawing stands out. */
export type Tone = "good" | "bad" | "active" | "faint";

/** Memory: a store is one area, and a stack of regions has one for each. */
export interface MemoryPicture {
  readonly areas: readonly MemoryArea[];
  /** How many older areas are in use, but not shown. */
  readonly omitted?: number;
}

export interface MemoryArea {
  readonly label: string;
  readonly freed: boolean;
  readonly cells: readonly {
    readonly label: string;
    readonly contents: string;
    readonly freed: boolean;
  }[];
  /** How many older cells are in use, but not shown. */
  readonly omitted?: number;
}

export interface GraphNode {
  readonly id: string;
  /** May have several lines. */
  readonly label: string;
  readonly tone?: Tone;
  /** The centre, in pixels from the top left. Unless every node has one, the page lays them out. */
  readonly at?: readonly [x: number, y: number];
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  readonly tone?: Tone;
}

export interface TableRow {
  readonly cells: readonly string[];
  readonly tone?: Tone;
}

export type Drawing = { readonly caption?: string } & (
  | ({ readonly tag: "Memory" } & MemoryPicture)
  | { readonly tag: "Text"; readonly text: string; readonly tone?: Tone }
  | {
      readonly tag: "Table";
      readonly headings?: readonly string[];
      readonly rows: readonly TableRow[];
    }
  | {
      readonly tag: "Graph";
      readonly nodes: readonly GraphNode[];
      readonly edges: readonly GraphEdge[];
    }
  /** Parts side by side, one above another, or one at a time with controls to step through them. */
  | { readonly tag: "Row" | "Column" | "Steps"; readonly parts: readonly Drawing[] }
);
