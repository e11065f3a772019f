import type { PictureSource } from '../assets/types.ts'
import type { Design } from '../cards/design.ts'
import { type CardRequest, picturesOf } from '../cards/request.ts'
import { type CardSources, type Settled, settle } from './guesses.ts'

export interface Drawing<Drawn> {
  design: Design
  pictures: PictureSource
  draw(request: CardRequest): Promise<Drawn>
  /** Guessed pictures that are known to fail. Those that are found to are added. */
  failed?: Set<string>
}

/** The warnings that guessed pictures are sure to earn, since they are not there. It saves drawing to find out. */
async function absences({ request, guessed }: Settled, pictures: PictureSource): Promise<string[]> {
  const warnings = picturesOf(request).map(async ([name, src]) => {
    if (!guessed.has(name.toLowerCase()) || (await pictures.version(src)) !== 'missing') return []
    return pictures.read(src).then(
      () => [],
      ({ message }: Error) => [`${name} ${message}`],
    )
  })
  return (await Promise.all(warnings)).flat()
}

/**
 * Draws a card, and draws it anew with the next guess whenever a picture that was only a guess fails.
 * `dropped` holds the warnings about those.
 */
export async function drawSettled<Drawn extends { warnings?: readonly string[] }>(
  sources: CardSources,
  { design, pictures, draw, failed = new Set() }: Drawing<Drawn>,
): Promise<Settled & { drawn: Drawn; dropped: string[] }> {
  const dropped: string[] = []
  for (;;) {
    const settled = settle(sources, design, failed)
    const absent = await absences(settled, pictures)
    const drawn = absent.length > 0 ? undefined : await draw(settled.request)
    const before = dropped.length
    for (const warning of drawn?.warnings ?? absent) {
      // A warning begins with the names of its picture: "logo and avatar is missing".
      const names = /^[\w-]+(?: and [\w-]+)*/.exec(warning)?.[0].toLowerCase().split(' and ') ?? []
      const guesses = names
        .flatMap((name) => settled.guessed.get(name) ?? [])
        .filter((src) => !failed.has(src))
      if (guesses.length > 0) dropped.push(warning)
      for (const src of guesses) failed.add(src)
    }
    if (drawn && dropped.length === before) return { ...settled, drawn, dropped }
  }
}
