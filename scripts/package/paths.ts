import { join } from 'node:path'

export const ROOT: string = join(import.meta.dirname, '../..')
export const DIST: string = join(ROOT, 'dist')
export const CODE: string = join(DIST, 'lib')
