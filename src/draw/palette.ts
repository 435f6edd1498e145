/**
 * The colours, each for light and for dark. The hues are those of Okabe and Ito, which stay apart under the common
 * kinds of colour blindness. No picture leans on hue alone: width, dashes, shapes and arrows differ too.
 */
export const PALETTE = {
  paper: ['#ffffff', '#14181d'],
  ground: ['#f7f6f2', '#1b2027'],
  rule: ['#e1dfd8', '#313843'],
  faint: ['#c3c6c9', '#47505b'],
  plain: ['#8f979f', '#727e8b'],
  muted: ['#59636e', '#a3aeba'],
  text: ['#1c232b', '#e9edf1'],
  blue: ['#0072b2', '#56b4e9'],
  orange: ['#e69f00', '#f0b03a'],
  green: ['#009e73', '#2fc79b'],
  pink: ['#cc79a7', '#e39bc4'],
  red: ['#d55e00', '#ff8640'],
  sky: ['#56b4e9', '#b5e1fa'],
  violet: ['#5d4a9c', '#a996f0'],
  blueTint: ['#d3e6f2', '#213d50'],
  blueBand: ['#a9cfe6', '#2d5a77'],
  redTint: ['#fbdcc4', '#54301a'],
  violetTint: ['#e9e5f6', '#2f2b4a'],
  violetLine: ['#a99cd6', '#7568b3'],
  glow: ['#f5e663', '#6f6720'],
} as const;

export type Ink = keyof typeof PALETTE;

/** For things that differ only in number, such as trees. */
export const SERIES: readonly Ink[] = ['blue', 'orange', 'green', 'pink', 'sky', 'red', 'text'];

export const FONT = "'Helvetica Neue', Helvetica, Arial, sans-serif";

/** The rules that turn an SVG's light colours dark. They apply to nothing outside it. */
export function darkRules(inks: Iterable<Ink>): string {
  const rules = Array.from(inks, (ink) => {
    const colour = PALETTE[ink][1];
    return `.subflow .f-${ink}{fill:${colour}}.subflow .s-${ink}{stroke:${colour}}`;
  });
  return `@media (prefers-color-scheme:dark){${rules.join('')}}`;
}
