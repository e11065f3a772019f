import { geometricMean } from './statistics.ts'

export const HEADINGS = {
  start: 'Start-up',
  first: 'First',
  firstTen: 'First ten',
  early: '7th to 12th',
  warm: 'Warm',
  p95: 'p95',
  recoloured: 'New colours',
  bytes: 'KB',
}

const cell = (value) => (typeof value === 'number' ? value.toFixed(value < 100 ? 1 : 0) : (value ?? ''))

/** Prints Markdown, as the docs have it. */
export function printTable(title, headings, rows) {
  const lines = [headings, ...rows].map((cells) => `| ${cells.map(cell).join(' | ')} |`)
  lines.splice(1, 0, `|${'---|'.repeat(headings.length)}`)
  console.log(`\n### ${title}\n\n${lines.join('\n')}`)
}

const shown = (figures, column) =>
  column === 'bytes' ? figures.bytes && figures.bytes / 1000 : figures[column]

/** Our figures for each case, with their ratios to each peer's; then those ratios over all the cases. */
export function printRaces(title, races, columns) {
  if (races.length === 0) return
  const [ours, ...peers] = new Set(races.flatMap(({ results }) => Object.keys(results)))
  const ratio = ({ results }, peer, column) => results[ours][column] / results[peer]?.[column] || undefined
  const rows = races.map((race) => [
    `\`${race.name}\``,
    ...columns.map((column) => {
      const ratios = peers.map((peer) => ratio(race, peer, column)?.toFixed(2) ?? '–')
      const figure = shown(race.results[ours], column)
      return figure && `${cell(figure)}${peers.length > 0 ? ` (${ratios.join(', ')})` : ''}`
    }),
  ])
  const headings = columns.map((column) => HEADINGS[column])
  printTable(`${title}: ms (÷ ${peers.join(', ÷ ')})`, ['Case', ...headings], rows)

  const overAll = (values, text) => (values.some(Boolean) ? text(values.filter(Boolean)) : '')
  const means = [ours, ...peers].map((renderer) => [
    renderer,
    ...columns.map((column) =>
      overAll(
        races.map(({ results }) => shown(results[renderer] ?? {}, column)),
        geometricMean,
      ),
    ),
  ])
  const ratios = peers.map((peer) => [
    `÷ ${peer}`,
    ...columns.map((column) =>
      overAll(
        races.map((race) => ratio(race, peer, column)),
        (all) => `${geometricMean(all).toFixed(2)} (${Math.max(...all).toFixed(2)})`,
      ),
    ),
  ])
  printTable(
    `${title}: geometric mean of ${races.length} (and worst)`,
    ['', ...headings],
    [...means, ...ratios],
  )
  for (const { name, results } of races)
    for (const [renderer, { error }] of Object.entries(results))
      if (error)
        console.log(`\nLeft out: ${renderer} fails on \`${name}\`: ${error.split('\n')[0].slice(0, 200)}`)
}
