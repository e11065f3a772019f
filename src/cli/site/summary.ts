import type { Outcome, Skip } from './page.ts'

export type Counts = Partial<Record<Outcome['state'], number>>

const SKIPS: Record<Skip, string> = {
  ownImage: 'with an og:image (--replace gives them cards)',
  optedOut: 'opted out',
  excluded: 'excluded',
  redirect: 'redirecting',
  errorPage: 'for errors',
  untitled: 'with no title',
}

export function summaryOf(counts: Counts, removed: number, dryRun: boolean): string {
  const { changed = 0, unchanged = 0, failed = 0 } = counts
  const skips = (Object.keys(SKIPS) as Skip[]).filter((skip) => counts[skip])
  const skipped = skips.reduce((sum, skip) => sum + counts[skip]!, 0)
  return [
    `${changed} ${dryRun ? 'to change' : 'changed'}, ${unchanged} unchanged, ${skipped} skipped, ${failed} failed.`,
    skipped > 0 && `Skipped: ${skips.map((skip) => `${counts[skip]} ${SKIPS[skip]}`).join(', ')}.`,
    removed > 0 && `Cards that no page uses: ${removed} ${dryRun ? 'to remove' : 'removed'}.`,
    dryRun && 'This was a dry run: nothing was written to the site.',
  ]
    .filter(Boolean)
    .join('\n')
}
