import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { decoded } from '../support/images.ts'

/** What qpdf and Poppler, which share no code with our writer, make of a file. It throws if qpdf finds any fault. */
export async function readPdf(bytes, page = 1) {
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-pdf-'))
  const file = join(folder, 'card.pdf')
  const run = (command, ...flags) => execFileSync(command, flags, { maxBuffer: 2 ** 26 })
  try {
    writeFileSync(file, bytes)
    run('qpdf', '--check', file)
    return {
      // Poppler wraps right-to-left text in marks of its own.
      pages: run('pdftotext', file, '-')
        .toString()
        .replace(/[\u202a-\u202c]/g, '')
        .split('\f')
        .slice(0, -1)
        .map((text) => text.replace(/\s+/g, ' ').trim()),
      images: run('pdfimages', '-list', file)
        .toString()
        .trim()
        .split('\n')
        .slice(2)
        .filter((line) => !line.includes('smask')).length,
      links: Object.values(JSON.parse(run('qpdf', '--json', '--json-key=qpdf', file)).qpdf[1])
        .filter(({ value }) => value?.['/Subtype'] === '/Link')
        .map(({ value }) => [value['/A']['/URI'].replace(/^u:/, ''), value['/Rect']]),
      linkedPages: Array.from(
        `${run('pdfinfo', '-url', file)}`.matchAll(/^ +(\d+) +Annotation/gm),
        ([, page]) => +page,
      ),
      picture: await decoded(run('pdftoppm', '-r', '96', '-png', '-f', `${page}`, '-l', `${page}`, file)),
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
