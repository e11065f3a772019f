import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { prepareCard, type Resources } from '../../cards/render.ts'
import type { CardRequest } from '../../cards/request.ts'
import { PICTURE_FORMATS } from '../../encode/image.ts'
import { extensionOf, save } from '../output.ts'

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

/** Draws a card into `folder`, named for all that decides its picture, unless a file of that name is there. */
export async function siteCard(
  request: CardRequest,
  resources: Resources,
  { folder, dryRun }: { folder: string; dryRun: boolean },
): Promise<SiteCard> {
  const card = prepareCard(request, resources)
  const digest = createHash('sha256').update(await card.identity())
  const name = `card-${digest.digest('hex').slice(0, DIGEST_DIGITS)}`
  const there = PICTURE_FORMATS.map((format) => `${name}.${extensionOf(format)}`).find((file) =>
    existsSync(join(folder, file)),
  )
  if (there) return { file: there, isNew: false }
  const { bytes, format, warnings, notices } = await card.render()
  if (warnings?.length) return { isNew: true, warnings }
  const file = `${name}.${extensionOf(format)}`
  if (!dryRun) await save(join(folder, file), bytes)
  return { file, isNew: true, notices }
}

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
