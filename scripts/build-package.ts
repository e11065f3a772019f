// Builds the package into dist.
import { chmodSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import own from '../package.json' with { type: 'json' }
import { bundle } from './package/bundle.ts'
import { writeDeclarations } from './package/declarations.ts'
import { writeEngines } from './package/engines.ts'
import { writeNotices } from './package/notices/write.ts'
import { DIST, ROOT } from './package/paths.ts'
import { writeSwitches } from './package/switches.ts'

rmSync(DIST, { recursive: true, force: true })
writeEngines()
writeSwitches()
writeNotices(await bundle())
writeDeclarations()
chmodSync(join(ROOT, own.bin.gasfire), 0o755)
