import { median, rate } from './figures.js';

const WIDTH = 760;
const TOP = 62;
const PANEL = { width: 380, height: 148 };
const BAR = { left: 116, longest: 190, height: 18, pitch: 26 };
/** About as far from white as from black, since the chart has no background of its own. */
const INK = '#737c87';
const SERIES = [
  { key: 'ours', label: 'securid-graphql', colour: '#2f81f7' },
  { key: 'mercurius', label: 'Mercurius', colour: '#3fa06a' },
  { key: 'apollo', label: 'Apollo Server', colour: '#d9822b' },
  { key: 'relay', label: 'bare relay', colour: '#8c959f' },
];

function drawPanel({ name, rates, leads }, index) {
  const values = SERIES.map(({ key }) => median(rates[key]));
  const bars = SERIES.flatMap(({ label, colour }, row) => {
    const y = 14 + row * BAR.pitch;
    const length = Math.max(1, Math.round((values[row] / Math.max(...values)) * BAR.longest));
    return [
      `<text x="${BAR.left - 8}" y="${y + 14}" text-anchor="end">${label}</text>`,
      `<rect x="${BAR.left}" y="${y}" width="${length}" height="${BAR.height}" rx="2" fill="${colour}"/>`,
      `<text x="${BAR.left + length + 6}" y="${y + 14}">${rate(values[row])}</text>`,
    ];
  });
  const [x, y] = [(index % 2) * PANEL.width, TOP + 16 + Math.floor(index / 2) * PANEL.height];
  return `  <g transform="translate(${x} ${y})">
    <text x="8" font-size="14"><tspan font-weight="600">${name}:</tspan> ${median(leads.mercurius).toFixed(2)} × Mercurius</text>
    ${bars.join('\n    ')}
  </g>`;
}

/** A panel for each speed case, as SVG. */
export function drawChart(results) {
  const height = TOP + Math.ceil(results.length / 2) * PANEL.height;
  const title = 'Requests per second of server CPU';
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"
  role="img" font-family="system-ui, sans-serif" font-size="13" fill="${INK}">
  <title>${title}</title>
  <text x="8" y="22" font-size="17" font-weight="600">${title}</text>
  <text x="8" y="42">Medians. Longer is better, and each panel has its own scale.</text>
${results.map(drawPanel).join('\n')}
</svg>
`;
}
