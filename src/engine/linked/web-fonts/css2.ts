// https://developers.google.com/fonts/docs/css2
// The API answers HTTP 400 alike for an unknown family and for a style that a family lacks, and it has no list.
import { withoutComments } from '../../../css/tokeniser.ts'
import type { Download } from '../../../pictures/download.ts'
import { HttpFailure, PictureFailure } from '../../../pictures/failure.ts'
import type { FontChoice } from '../../fonts/descriptors.ts'
import { bestMatches, NORMAL_WIDTH } from '../../fonts/matching.ts'
import type { FileKind } from '../file-kind.ts'
import type { ScannedSheet } from '../scan-sheet.ts'
import { SHEET } from '../sheet-kind.ts'

/** A value for each axis. `ital` and `wght` are always among them. */
type Style = Record<string, number> & { ital: number; wght: number }
type Ask = (styles: readonly Style[]) => Promise<Download | undefined>

const WEIGHTS = [100, 200, 300, 400, 500, 600, 700, 800, 900]
const NAMED_STYLES: Style[] = [0, 1].flatMap((ital) => WEIGHTS.map((wght) => ({ ital, wght })))
/** Nearly every family has the first. The few that lack it are all italic, all bold or all light. */
const TELLING_STYLES: Style[] = [
  { ital: 0, wght: 400 },
  { ital: 1, wght: 400 },
  { ital: 0, wght: 700 },
  { ital: 0, wght: 300 },
]

export class UnknownFamily extends PictureFailure {}

/** The API wants its axes in order, those in lower case first. */
function urlOf(service: string, family: string, styles: readonly Style[]): URL {
  const isLower = (axis: string): number => Number(axis === axis.toLowerCase())
  const axes = Object.keys(styles[0]!).sort((a, b) => isLower(b) - isLower(a) || (a < b ? -1 : 1))
  const tuples = styles.map((style) => axes.map((axis) => style[axis])).join(';')
  const name = encodeURIComponent(family).replaceAll('%20', '+')
  return new URL(`${service}${service.includes('?') ? '&' : '?'}family=${name}:${axes}@${tuples}`)
}

/** CSS heeds no case in a name, but the API does. Its families are in title case, with initials in capitals. */
const titled = (family: string): string =>
  family
    .toLowerCase()
    .replace(/\S+/g, (word) =>
      /^(?:..|ibm|biz|stix)$/.test(word) ? word.toUpperCase() : word[0]!.toUpperCase() + word.slice(1),
    )

/** The styles of `NAMED_STYLES` with one slant, in the order in which CSS would take them for a weight. */
function byNearness(ital: number, weight: number): Style[] {
  const left = new Set(WEIGHTS.map((wght) => ({ weights: [wght, wght] as const, italic: false })))
  return WEIGHTS.map(() => {
    const [nearest] = bestMatches([...left], { weight })
    left.delete(nearest!)
    return { ital, wght: nearest!.weights[0] }
  })
}

/** For a service that refuses a list if the family lacks any style in it. */
async function nearestByTrial({ ital, wght }: Style, ask: Ask): Promise<Download | undefined> {
  const answers = await Promise.all(TELLING_STYLES.map((style) => ask([style])))
  const slants = TELLING_STYLES.flatMap((style, at) => (answers[at] ? style.ital : []))
  if (slants.length === 0) return undefined
  for (const style of byNearness(slants.includes(ital) ? ital : slants[0]!, wght)) {
    const answer = await ask([style])
    if (answer) return answer
  }
  return undefined
}

/** A sheet with the style, or else with the family's nearest. The axes that a request does not name are lost. */
async function sheetWith(style: Style, ask: Ask): Promise<Download | undefined> {
  const { ital, wght } = style
  return (
    (await ask([style])) ??
    (await ask([{ ital, wght }])) ??
    (await ask(NAMED_STYLES)) ??
    nearestByTrial(style, ask)
  )
}

const isEmptySheet = (file: Uint8Array): boolean =>
  !withoutComments(new TextDecoder().decode(file), '').trim()

/** Asks for each list of styles once at most, and gives nothing for one that the service refuses. */
function asking(service: string, family: string, download: (url: URL) => Promise<Download>): Ask {
  const answers = new Map<string, Promise<Download | undefined>>()
  const answerTo = (url: URL): Promise<Download | undefined> =>
    download(url).then(
      // A compatible service may refuse with an empty sheet.
      (answer) => (answer.file && isEmptySheet(answer.file) ? undefined : answer),
      (error: unknown) =>
        error instanceof HttpFailure && error.status === 400 ? undefined : Promise.reject(error),
    )
  return (styles) => {
    const url = urlOf(service, family, styles)
    if (!answers.has(url.href)) answers.set(url.href, answerTo(url))
    return answers.get(url.href)!
  }
}

function styleOf({ weight, italic, stretch = NORMAL_WIDTH, variations }: FontChoice): Style {
  const axes = Object.entries(variations ?? {}).filter(([tag]) => /^[a-z]{4}$/i.test(tag))
  return {
    ital: italic ? 1 : 0,
    wght: Math.round(weight),
    ...(stretch !== NORMAL_WIDTH && { wdth: stretch }),
    ...Object.fromEntries(axes),
  }
}

/**
 * The sheet for one family in one style. Whichever request finds it, it is kept under the URL of the first. It fails
 * with an `UnknownFamily` if the service has no such family.
 */
export function sheetFor(
  service: string,
  family: string,
  choice: FontChoice,
): { url: string; kind: FileKind<ScannedSheet> } {
  const style = styleOf(choice)
  const spellings = family === family.toLowerCase() ? [titled(family)] : [family, titled(family)]
  async function search(download: (url: URL) => Promise<Download>): Promise<Download> {
    for (const spelling of new Set(spellings)) {
      const answer = await sheetWith(style, asking(service, spelling, download))
      if (answer) return answer
    }
    throw new UnknownFamily()
  }
  return { url: urlOf(service, spellings[0]!, [style]).href, kind: { ...SHEET, search } }
}
