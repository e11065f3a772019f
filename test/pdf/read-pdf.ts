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
    const json = JSON.parse(run('qpdf', '--json', '--json-key=qpdf', '--json-key=pages', file))
    const annotations = Object.values(json.qpdf[1]).flatMap(({ value }) =>
      value?.['/Subtype'] === '/Link' ? value : [],
    )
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
      links: annotations.flatMap((link) =>
        link['/A'] ? [[link['/A']['/URI'].replace(/^u:/, ''), link['/Rect']]] : [],
      ),
      /** The page, counted from 1, and the point that each link within the file leads to. */
      jumps: annotations.flatMap(({ '/Dest': to }) =>
        to ? [[json.pages.findIndex(({ object }) => object === to[0]) + 1, to[2], to[3]]] : [],
      ),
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
