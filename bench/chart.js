const ROWS = [
  ['webpack loader', 'loader', 'no style tool', 'burin/loader', '@griffel/webpack-loader'],
  ['webpack, extraction', 'extraction', 'no style tool', 'burin', 'Griffel'],
  ['Babel preset', 'preset', 'no plugin', 'burin/babel-preset', '@griffel/babel-preset'],
];
const [LEFT, TOP, WIDTH, BAR] = [150, 44, 420, 20];

/** An SVG bar chart of build times on Fluent's style files, or undefined unless all its suites have run. */
function chart(of) {
  const rows = ROWS.map(([label, suite, base, ...tools]) => [
    label,
    ...tools.map(tool => of(suite, tool).time / of(suite, base).time),
  ]);
  const longest = Math.max(...rows.flatMap(([, ...ratios]) => ratios));
  if (Number.isNaN(longest)) return undefined;
  const x = ratio => Math.round(LEFT + (ratio / longest) * WIDTH);
  const bar = (y, ratio, name, colour) =>
    `<rect x="${LEFT}" y="${y}" width="${x(ratio) - LEFT}" height="${BAR - 3}" fill="${colour}"/>` +
    `<text x="${x(ratio) + 6}" y="${y + 13}">${name} ${ratio.toFixed(1)}x</text>`;
  const bars = rows.map(([label, burin, griffel], index) => {
    const y = TOP + index * BAR * 2.7;
    const title = `<text x="12" y="${y + BAR + 3}">${label}</text>`;
    return title + bar(y, burin, 'burin', '#0f6cbd') + bar(y + BAR, griffel, 'Griffel', '#adadad');
  });
  const bottom = TOP + rows.length * BAR * 2.7 - 8;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="680" height="${bottom + 24}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="12" y="24" font-weight="bold">Cold build of Fluent's 217 style files, as a multiple of the time with no style tool</text>
${bars.join('\n')}
<path d="M${x(1)} ${TOP - 6}V${bottom}" stroke="black" stroke-dasharray="3"/>
<text x="${x(1) - 6}" y="${bottom + 14}">1x: no style tool</text>
</svg>
`;
}

module.exports = { chart };
