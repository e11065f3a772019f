import { expect, test } from 'vitest'
import { html } from '../../src/og.ts'
import { cardOf } from '../support/cards.ts'
import { readPdf } from './read-pdf.ts'

test("a template's PDF has a page for each forced break, and its links within", async () => {
  const own = ({ card }) =>
    html`<a href="#terms">${card.title}</a><p id="terms" style="break-before: page">Terms</p>`
  const file = await cardOf({ title: 'Ticket', template: 'own', format: 'pdf' }, { templates: { own } })
  const { pages, jumps } = await readPdf(file)
  expect([pages, jumps.map(([page]) => page)]).toEqual([['Ticket', 'Terms'], [2]])
})
