/** A small line chart. */

export type Point = [x: number, y: number];

export interface Chart {
  title: string;
  xLabel: string;
  /** Both axes are then logarithmic, after 1 is added. */
  isLogarithmic: boolean;
  /** By class name. */
  lines: Record<string, Point[]>;
  dots: Record<string, Point[]>;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [340, 130, 46, 330, 24, 110];

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value.toString());
  made.append(...children);
  return made;
}

export function chart({ title, xLabel, isLogarithmic, lines, dots }: Chart): SVGElement {
  const all = Object.values(lines).flat();
  const axis = (values: number[], from: number, to: number): [least: number, most: number, place: (value: number) => number] => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const scaled = (value: number): number => (isLogarithmic ? Math.log1p(value) : value);
    return [least, most, (value) => from + ((to - from) * (scaled(value) - scaled(least))) / (scaled(most) - scaled(least) || 1)];
  };
  const [firstX, lastX, x] = axis(all.map((point) => point[0]), LEFT, RIGHT);
  const [leastY, mostY, y] = axis(all.map((point) => point[1]), BOTTOM, TOP);
  const label = (left: number, top: number, anchor: string, text: string | number): SVGElement =>
    shape("text", { x: left, y: top, "text-anchor": anchor }, text.toString());
  return shape(
    "svg",
    { class: "chart", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": title },
    shape("path", { class: "axis", d: `M${LEFT},${TOP}V${BOTTOM}H${RIGHT}` }),
    label(LEFT, 11, "start", title),
    label((LEFT + RIGHT) / 2, HEIGHT - 4, "middle", xLabel),
    ...[...new Set([firstX, lastX])].map((value) => label(x(value), HEIGHT - 4, value === firstX ? "start" : "end", value)),
    ...[...new Set([leastY, mostY])].map((value) => label(LEFT - 8, y(value) + 4, "end", value)),
    ...Object.entries(lines).map(([name, points]) =>
      shape("path", { class: name, d: points.map((point, at) => `${at === 0 ? "M" : "L"}${x(point[0])},${y(point[1])}`).join("") }),
    ),
    ...Object.entries(dots).flatMap(([name, points]) =>
      points.map((point) => shape("circle", { class: name, cx: x(point[0]), cy: y(point[1]), r: name === "now" ? 6 : 3.5 })),
    ),
  );
}
