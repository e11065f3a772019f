import { createDesign } from '../../src/cards/design.ts'
import { decodeText } from '../../src/cli/decode.ts'
import { Post } from '../../src/cli/posts/post.ts'
import { sourcesOfPost } from '../../src/cli/posts/sources.ts'
import { settle } from '../../src/sites/guesses.ts'

export const postOf = (file, path = 'post.md', encoding = undefined) =>
  new Post(path, decodeText(Buffer.from(file), encoding))

export function requestOf(post, flags = {}) {
  const design = createDesign()
  return settle(sourcesOfPost(post, flags, design), design).request
}

/** What a post's card says, less what it leaves empty. Its date is an ISO one where it can be. */
export function said(post, flags = {}) {
  const { card, lang } = requestOf(post, flags)
  const { isoDate, ...rest } = card
  const all = { ...rest, date: isoDate ?? card.date, lang, tags: card.tags.join(', ') }
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value))
}
