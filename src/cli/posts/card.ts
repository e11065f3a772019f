import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { prepareCard } from '../../cards/render.ts'
import type { CardRequest } from '../../cards/request.ts'
import { pixelsOf } from '../../cards/sizes.ts'
import type { Image } from '../../encode/image.ts'
import { metaTags } from '../../links/meta-tags.ts'
import { Problem } from '../../problem.ts'
import { drawSettled } from '../../sites/draw-settled.ts'
import type { Values } from '../../sites/guesses.ts'
import { META_DESCRIPTION_CHARACTERS, shortened } from '../../sites/shortened.ts'
import type { Project } from '../config.ts'
import { CommandFailure } from '../failure.ts'
import { extensionOf, save } from '../output.ts'
import { remarks } from '../progress.ts'
import type { Entry } from './manifest.ts'
import type { Post } from './post.ts'
import { sourcesOfPost } from './sources.ts'

export interface CardSettings {
  out: string
  /** The URL at which `out` is served. */
  baseUrl: string
  flags: Values
  project: Project
  /** The report's absolute path, if there is to be one. */
  report?: string
}

export interface PostCard {
  entry: Entry
  isNew: boolean
  description?: string
  /** What the card goes without. */
  notes: string[]
  /** The keys that have a name of ours, but no value of ours. */
  ignored: string[]
}

interface Attempt {
  fingerprint: string
  file: string
  /** None if the file holds it already. */
  image?: Image
  warnings?: readonly string[]
  notices?: readonly string[]
}

function noneIfUntitled(error: unknown): undefined {
  if (!(error instanceof Problem) || error.code !== 'missing_title') throw error
}

/** Draws a post's card into the file `name`, unless `last` shows that it is there. One with no title has none. */
export async function makeCard(
  post: Post,
  name: string,
  last: Entry | undefined,
  { out, baseUrl, flags, project, report }: CardSettings,
): Promise<PostCard | undefined> {
  async function attempt(request: CardRequest): Promise<Attempt> {
    const card = prepareCard(request, project.resources)
    const fingerprint = createHash('sha256')
      .update(name + (await card.identity()))
      .digest('hex')
    if (last?.fingerprint === fingerprint && existsSync(join(out, last.file))) {
      // Only drawing finds what a card lacks, and a report says that of every card.
      return { fingerprint, file: last.file, notices: report ? (await card.render()).notices : undefined }
    }
    const image = await card.render()
    return {
      fingerprint,
      image,
      file: `${name}.${extensionOf(image.format)}`,
      warnings: image.warnings,
      notices: image.notices,
    }
  }

  const sources = sourcesOfPost(post, flags, project.design)
  const settled = await drawSettled(sources, {
    design: project.design,
    pictures: project.resources.pictures,
    draw: attempt,
  }).catch(noneIfUntitled)
  if (!settled) return undefined
  const { request, drawn, dropped, refused } = settled
  const { file, fingerprint, warnings } = drawn
  if (warnings?.length) throw new CommandFailure(`The ${warnings.join('; the ')}.`)
  if (drawn.image) await save(join(out, file), drawn.image.bytes)

  const { title, site, description } = request.card
  const image = `${baseUrl.replace(/\/+$/, '')}/${file.split('/').map(encodeURIComponent).join('/')}`
  const summary = description && shortened(description, META_DESCRIPTION_CHARACTERS)
  const tags = metaTags({ title, site, image, description: summary, size: request.size, type: 'article' })
  return {
    entry: { file, image, ...pixelsOf(request.size), title, metaTags: tags, fingerprint },
    description,
    isNew: Boolean(drawn.image),
    notes: remarks(
      [...dropped, ...[...sources.missing].map((src) => `picture ${src} was not found`)],
      drawn.notices,
    ),
    ignored: refused,
  }
}
