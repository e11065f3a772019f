import { structuredPatch } from 'diff'
import { placesOf } from './patches.ts'

/** The fewest lines to quote above and below a change, so that it has one place in the source. */
function contextOf(
  source: readonly string[],
  start: number,
  end: number,
): [above: string[], below: string[]] {
  for (let count = 0; ; count++)
    for (let above = 0; above <= count; above++) {
      const [from, to] = [Math.max(0, start - above), end + count - above]
      const quoted = source.slice(from, to)
      // Brackets and comments alone would be a weak sign that the place is still the right one.
      const hasCode = quoted.some((line) => /^(?!\s*(?:\/\/|\/?\*)).*\w/.test(line))
      if (quoted.length === source.length || (hasCode && placesOf(quoted, source).length === 1))
        return [source.slice(from, start), source.slice(end, to)]
    }
}

/** A unified diff of one module that quotes only the lines that it needs. It is empty if nothing changed. */
export function smallestDiff(module: string, before: string, after: string): string {
  const source = before.split('\n')
  // With a line end after each text, the diff has no remark about a missing one.
  const { hunks } = structuredPatch('', '', `${before}\n`, `${after}\n`, '', '', { context: 0 })
  const written = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => {
    const [above, below] = contextOf(source, oldStart - 1, oldStart - 1 + oldLines)
    const range = (start: number, count: number): string =>
      `${Math.max(1, start - above.length)},${above.length + count + below.length}`
    const unchanged = (line: string): string => ` ${line}`
    const header = `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`
    return [header, ...above.map(unchanged), ...lines, ...below.map(unchanged)]
  })
  return hunks.length === 0 ? '' : [`--- a/${module}`, `+++ b/${module}`, ...written, ''].join('\n')
}
