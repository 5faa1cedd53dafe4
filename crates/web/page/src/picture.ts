/** The drawn automaton, which pans and zooms. */

import Panzoom from "@panzoom/panzoom";
import { part, settle } from "./dom";

const viewport = part("viewport");
const canvas = part("canvas");
const panzoom = Panzoom(canvas, { canvas: true, minScale: 0.5, maxScale: 400 });
const STRIDE = 60;
const ARROWS: Partial<Record<string, [number, number]>> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS: Partial<Record<string, string>> = { "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", "0": "zoom-fit" };
let drawn: string | null = null;

part("zoom-in").onclick = () => panzoom.zoomIn({ animate: false });
part("zoom-out").onclick = () => panzoom.zoomOut({ animate: false });
part("zoom-fit").onclick = () => panzoom.reset({ animate: false });
// The wheel scrolls the page until the picture has been clicked.
viewport.addEventListener("pointerdown", () => viewport.focus({ preventScroll: true }), { capture: true });
viewport.addEventListener("wheel", (event) => {
  if (event.ctrlKey || document.activeElement === viewport) panzoom.zoomWithWheel(event);
});
viewport.onkeydown = (event) => {
  const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey || !(arrow ?? zoom)) return;
  event.preventDefault();
  if (arrow) pan(arrow[0] * STRIDE, arrow[1] * STRIDE);
  if (zoom) part(zoom).click();
};

/** In pixels of the screen. */
function pan(x: number, y: number): void {
  panzoom.pan(x / panzoom.getScale(), y / panzoom.getScale(), { relative: true });
}

/** `svg` comes from the libraries, which have escaped the names in it. */
export function draw(svg: string | null): void {
  part("picture").hidden = svg === null;
  settle("picture");
  if (svg === drawn) return;
  drawn = svg;
  canvas.replaceChildren(...(svg === null ? [] : [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement]));
  panzoom.reset({ animate: false });
}

/** Lights the state with this number, and brings it into view. */
export function light(state: number | null): void {
  canvas.querySelector(".lit")?.classList.remove("lit");
  const lit = state === null ? undefined : canvas.querySelectorAll(".state")[state];
  if (!lit) return;
  lit.classList.add("lit");
  const [own, frame] = [lit.getBoundingClientRect(), viewport.getBoundingClientRect()];
  if (own.left < frame.left || own.right > frame.right || own.top < frame.top || own.bottom > frame.bottom) {
    pan(frame.x + frame.width / 2 - own.x - own.width / 2, frame.y + frame.height / 2 - own.y - own.height / 2);
  }
}
