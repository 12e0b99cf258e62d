/** Description files, by appendix A of Blume's "CM: The SML/NJ Compilation and Library Manager". */
import type { Located, Name } from "../tree/common.js";

export interface Description extends Located {
  readonly keyword: "library" | "group";
  /** Absent if none is written, which is not the same as a list that `#if` leaves empty. */
  readonly exports: readonly Guarded<ExportSet>[] | undefined;
  readonly members: readonly Guarded<Member>[];
}

/** A path, or a word among a tool's options. In quotes it is native, and has no anchor. */
export interface DescriptionPath extends Name {
  readonly isNative: boolean;
}

export interface Member extends Located {
  readonly tag: "Member";
  readonly path: DescriptionPath;
  readonly toolClass: Name | undefined;
  readonly options: readonly ToolOption[];
}

/** A word, or `word : (options)`. */
export interface ToolOption {
  readonly name: DescriptionPath;
  readonly options: readonly ToolOption[] | undefined;
}

/** `structure A`, and the like. */
export interface ModuleSymbol extends Located {
  readonly tag: "Symbol";
  readonly keyword: "structure" | "signature" | "functor" | "funsig";
  readonly name: Name;
}

export type ExportSet =
  | ModuleSymbol
  | { readonly tag: "Union"; readonly parts: readonly Guarded<ExportSet>[] }
  | { readonly tag: "Difference" | "Intersection"; readonly parts: readonly ExportSet[] }
  /** `source (file)`, `group (-)` and the like. A `-` has no path. */
  | {
      readonly tag: "Exported";
      readonly by: "source" | "group" | "library";
      readonly path: DescriptionPath | undefined;
      readonly options: readonly ToolOption[];
    };

/** An item of a list, or a directive of the preprocessor that stands for some. */
export type Guarded<Item> =
  | Item
  | {
      readonly tag: "If";
      /** The branch of `#else` has no condition. */
      readonly branches: readonly {
        readonly condition: Condition | undefined;
        readonly items: readonly Guarded<Item>[];
      }[];
    }
  | (Located & { readonly tag: "Error"; readonly message: string });

/** The parser has checked that numbers and truth values are not mixed. C's operators are renamed. */
export type Condition = Located &
  (
    | { readonly tag: "Number"; readonly value: bigint }
    | { readonly tag: "Variable"; readonly name: string }
    | { readonly tag: "Defined"; readonly subject: string | ModuleSymbol }
    | { readonly tag: "Not" | "Negate"; readonly operand: Condition }
    | {
        readonly tag: "Binary";
        readonly operator: ConditionOperator;
        readonly left: Condition;
        readonly right: Condition;
      }
  );

// prettier-ignore
export type ConditionOperator =
  "orelse" | "andalso" | "=" | "<>" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "div" | "mod";
