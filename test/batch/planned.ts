import { join } from 'node:path'
import { planOf } from '../../src/cli/batch/plan.ts'
import { parseSettings } from '../../src/cli/batch/settings.ts'
import { folderWith } from '../support/folders.ts'

export const TEMPLATE = `{{ name }} {{ first_name }} {{ city }} {{ date }} {{ price | times: 1 }} {{ due | date: '%d' }}
{% if paid %}<img src="{{ photo }}">{% endif %} {% for perk in perks %}{{ perk }}{% endfor %} {{ host.name }}`

/** What `gasfire batch` would draw for a sheet: each row's values or its fault, the files, and the notes. */
export async function planned(sheet, { file = 'sheet.csv', flags = [], template = TEMPLATE, beside } = {}) {
  const folder = folderWith({ [file]: sheet, 'card.html': template, ...beside })
  const args = [join(folder, file), '--template', join(folder, 'card.html'), '--out', join(folder, 'out')]
  const { rows, notes } = await planOf(await parseSettings([...args, ...flags]))
  return {
    folder,
    values: rows.map(({ number, values, fault }) => (fault ? `${number}: ${fault}` : values)),
    files: rows.map((row) => row.file),
    notes: notes.filter((note) => !note.startsWith('No column fills')),
    allNotes: notes,
  }
}
