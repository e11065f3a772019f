import type { Design } from '../../cards/design.ts'
import { exampleOf, SAMPLE_CARD } from '../../cards/example.ts'
import { needsTitle } from '../../cards/template.ts'
import { parseChoice } from '../../choice.ts'
import { Problem } from '../../problem.ts'
import type { AppContext } from '../env.ts'
import { hasThumbnail } from '../pages/template-picker.tsx'
import { textSetting } from '../settings.ts'
import { cardResponse } from './card.ts'

/** A template's example card. It takes no parameter, so it needs no signature. */
export function thumbnail(c: AppContext, design: Design): Promise<Response> {
  const name = parseChoice('template', c.req.param('template') ?? '', [...design.templates.keys()])
  const template = design.templates.get(name)!
  if (!hasThumbnail(template, Boolean(textSetting(c.env.URL_SIGNING_SECRET))))
    throw new Problem(404, 'card_not_found', 'This template loads data, and has no thumbnail here.')
  const usual = template.example ? { title: needsTitle(template) ? SAMPLE_CARD.title! : '' } : SAMPLE_CARD
  const site = design.brand.site ?? 'example.com'
  return cardResponse(
    c,
    design,
    new Map(Object.entries({ ...usual, site, ...exampleOf(template), template: name })),
    'owner',
  )
}
