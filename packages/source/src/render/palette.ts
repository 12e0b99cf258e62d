export type Paint = (text: string) => string;

export type Palette = Readonly<Record<"error" | "warning" | "frame" | "strong" | "hint", Paint>>;

const unchanged: Paint = (text) => text;

function ansi(attributes: string): Paint {
  return (text) => `\x1b[${attributes}m${text}\x1b[0m`;
}

export function choosePalette(colour: boolean): Palette {
  const paint = colour ? ansi : () => unchanged;
  return {
    error: paint("1;31"),
    warning: paint("1;33"),
    frame: paint("1;34"),
    strong: paint("1"),
    hint: paint("1;36"),
  };
}
