import type { MemoryPicture, View } from "./definition.js";
import { doc, type Doc } from "./doc.js";

/** A view of a machine's memory whose text says what its picture shows, one area to a line. */
export function memoryView<State>(
  name: string,
  description: string,
  draw: (state: State) => MemoryPicture,
): View<State> {
  const show = (state: State): Doc | undefined => {
    const { areas } = draw(state);
    return areas.length === 0 ? undefined : doc.join(doc.hardLine, areas.map(printArea));
  };
  return { name, description, show, draw };
}

function printArea(area: MemoryPicture["areas"][number]): Doc {
  const mark = (freed: boolean): string => (freed ? " (freed)" : "");
  const cells = area.cells.map((cell) => `${cell.label} ↦ ${cell.contents}${mark(cell.freed)}`);
  return ["  ", doc.indent(area.label, mark(area.freed), " ", doc.list("{", "}", cells))];
}
