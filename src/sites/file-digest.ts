import { createHash } from 'node:crypto'

/** The version of a site's file. It follows the bytes, since a site's dates and headers change with each build. */
export const digestOfFile = (file: Uint8Array): string => createHash('sha256').update(file).digest('hex')
