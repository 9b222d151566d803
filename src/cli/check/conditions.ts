const BOUND = /\(\s*(min-|max-)?(width|height|inline-size|block-size)\s*(:|<=?|>=?)\s*([\d.]+)(px|r?em)\s*\)/g;

/** A feature that has one value at a time. The `any-` features and `color-gamut` may have several. */
const CHOICE = /\(\s*(?!any-|color-gamut|(?:video-)?dynamic-range)([a-z-]+)\s*:\s*([a-z-]+)\s*\)|\b(print|screen)\b/g;

interface Bound {
  feature: string;
  isMinimum: boolean;
  isMaximum: boolean;
  /** The size itself is outside. */
  isStrict: boolean;
  pixels: number;
}

/** What a media or container condition demands, as far as it is plain. */
export interface Demands {
  container?: string;
  bounds: Bound[];
  choices: Map<string, string>;
}

export function demandsOf(condition: string, isContainer: boolean): Demands {
  if (/,|\b(not|or)\b/.test(condition)) return { bounds: [], choices: new Map() };
  const bounds = [...condition.matchAll(BOUND)].map(([, prefix, feature, sign, length, unit]) => ({
    feature,
    isMinimum: prefix === 'min-' || sign[0] === '>',
    isMaximum: prefix === 'max-' || sign[0] === '<',
    isStrict: sign === '<' || sign === '>',
    pixels: Number(length) * (unit === 'px' ? 1 : 16),
  }));
  const choices = new Map(
    [...condition.matchAll(CHOICE)].map(([, name, value, type]) => [name ?? 'type', value ?? type]),
  );
  return { container: isContainer ? /^\s*[\w-]*/.exec(condition)![0].trim() : undefined, bounds, choices };
}

const liesAbove = (low: Bound, high: Bound): boolean =>
  low.isMinimum &&
  high.isMaximum &&
  low.feature === high.feature &&
  (low.isStrict || high.isStrict ? low.pixels >= high.pixels : low.pixels > high.pixels);

/** False only where the two plainly rule each other out. */
export function canBothHold(a: Demands, b: Demands): boolean {
  if (a.container !== b.container) return true;
  for (const [name, value] of a.choices) if ((b.choices.get(name) ?? value) !== value) return false;
  return !a.bounds.some(ours => b.bounds.some(theirs => liesAbove(ours, theirs) || liesAbove(theirs, ours)));
}
