import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { unescape as percentDecode } from 'node:querystring'
import type { PictureSource } from '../../assets/types.ts'
import { BESIDE_TEMPLATES } from '../../cards/files/beside.ts'
import type { CompiledTemplate } from '../../cards/files/compiled.ts'
import { fileTemplates } from '../../cards/files/index.ts'
import type { AnyTemplate } from '../../cards/template.ts'
import { CommandFailure } from '../failure.ts'
import { compileTemplate, type TemplateFolder } from './compile.ts'
import { isTemplatePath, TEMPLATES_FOLDER } from './names.ts'

/** Each HTML file at the top of the folder, by its name less the ending. One that starts with `_` is only for including. */
export function compileFolder(folder: TemplateFolder): Record<string, CompiledTemplate> {
  const files = (existsSync(folder.path) ? readdirSync(folder.path) : [])
    .filter((file) => isTemplatePath(file) && !/^[_.#~]/.test(file))
    .sort()
  const compiled = new Map<string, CompiledTemplate>()
  for (const file of files) {
    const name = file
      .replace(/\.\w+$/, '')
      .normalize('NFC')
      .toLowerCase()
    const other = compiled.get(name)?.name
    if (other)
      throw new CommandFailure(
        `${other} and ${file} in ${folder.label} would both be the template ${name}. Rename one.`,
      )
    compiled.set(name, compileTemplate(folder, file))
  }
  return Object.fromEntries(compiled)
}

export interface TemplateFiles {
  templates: Record<string, AnyTemplate>
  /** The pictures, with those beside the templates where a Worker would have them. */
  withBeside(pictures: PictureSource): PictureSource
}

/** The templates in the project at `root`, or the one file if `asked` is a path. A mistake in that one is thrown at once. */
export function loadTemplateFiles(root: string, asked: string | undefined): TemplateFiles {
  const file = asked && isTemplatePath(asked) ? resolve(asked) : undefined
  if (file && !existsSync(file)) throw new CommandFailure(`There is no file ${asked}.`)
  const path = file ? dirname(file) : join(root, TEMPLATES_FOLDER)
  const folder = { path, label: relative('', path).replaceAll(sep, '/') }
  const compiled = file ? { [asked!]: compileTemplate(folder, basename(file)) } : compileFolder(folder)
  const { mistake } = compiled[(file ? asked : asked?.toLowerCase()) ?? ''] ?? {}
  if (mistake) throw new CommandFailure(mistake)

  function onDisk(src: string): string {
    if (!src.startsWith(BESIDE_TEMPLATES)) return src
    // From a root of its own, no `..` leads out of the folder.
    return join(path, join(sep, percentDecode(src.slice(BESIDE_TEMPLATES.length))))
  }
  return {
    templates: fileTemplates(compiled),
    withBeside: (pictures) => ({
      ...pictures,
      read: (src, ...rest) => pictures.read(onDisk(src), ...rest),
      version: (src) => pictures.version(onDisk(src)),
    }),
  }
}
