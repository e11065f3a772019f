import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { prepareCard, type Resources } from '../../cards/render.ts'
import type { CardRequest } from '../../cards/request.ts'
import { PICTURE_FORMATS } from '../../encode/image.ts'
import { extensionOf, save } from '../output.ts'
import type { Settings } from './settings.ts'

export interface SiteCard {
  /** In the folder of cards. None if it has warnings. */
  file?: string
  isNew: boolean
  warnings?: readonly string[]
  notices?: readonly string[]
}

/** 80 bits: two cards of even a vast site will not meet. */
const DIGEST_DIGITS = 20
export const CARD_FILE = /card-[\da-f]{20}\.[a-z]+$/

/** Where new cards are written. A dry run writes none, unless its report needs them. */
export function folderForNew({ folder, cards, dryRun, report }: Settings): string | undefined {
  if (!dryRun) return join(folder, cards)
  return report && `${report.replace(/\.html?$/i, '')}-cards`
}

/** Draws a card, named for all that decides its picture, unless the site has a file of that name. */
export async function siteCard(
  request: CardRequest,
  resources: Resources,
  settings: Settings,
): Promise<SiteCard> {
  const folder = join(settings.folder, settings.cards)
  const card = prepareCard(request, resources)
  const digest = createHash('sha256').update(await card.identity())
  const name = `card-${digest.digest('hex').slice(0, DIGEST_DIGITS)}`
  const there = PICTURE_FORMATS.map((format) => `${name}.${extensionOf(format)}`).find((file) =>
    existsSync(join(folder, file)),
  )
  // Only drawing finds what a card lacks, and a report says that of every card.
  if (there && !settings.report) return { file: there, isNew: false }
  const { bytes, format, warnings, notices } = await card.render()
  if (warnings?.length) return { isNew: true, warnings }
  const file = `${name}.${extensionOf(format)}`
  const target = folderForNew(settings)
  if (target && (!there || settings.dryRun)) await save(join(target, file), bytes)
  return { file, isNew: !there, notices }
}

/** The card that a page names, read with no parsing, for a page that is left as it is. */
export const cardNamedIn = (page: string): Promise<string | undefined> =>
  readFile(page, 'latin1').then(
    (text) => /card-[\da-f]{20}\.[a-z]+/.exec(text.replaceAll('\0', ''))?.[0],
    () => undefined,
  )

/** Deletes the cards of earlier runs that no page names any longer, and counts them. */
export async function removeUnused(
  folder: string,
  used: ReadonlySet<string>,
  dryRun: boolean,
): Promise<number> {
  const files = existsSync(folder) ? await readdir(folder) : []
  const unused = files.filter((file) => CARD_FILE.exec(file)?.[0] === file && !used.has(file))
  if (!dryRun) for (const file of unused) await rm(join(folder, file), { force: true })
  return unused.length
}
