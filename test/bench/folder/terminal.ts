import { column, h, page, row, text } from '../elements.ts'

export default {
  element: column(
    { ...page, padding: 60, backgroundColor: '#1e293b' },
    column(
      {
        flexGrow: 1,
        padding: 36,
        gap: 18,
        borderRadius: 18,
        border: '1px solid #475569',
        backgroundColor: '#020617',
      },
      row(
        { gap: 12 },
        ...['#ef4444', '#f59e0b', '#22c55e'].map((backgroundColor) =>
          h('div', { width: 20, height: 20, borderRadius: 10, backgroundColor }),
        ),
      ),
      text(34, 700, '#e2e8f0', '$ deploy --production --region all'),
      ...['Built in 4 s', 'Uploaded 212 files', 'Checks passed', 'Live at example.com'].map((line) =>
        text(30, 400, '#86efac', line),
      ),
    ),
  ),
}
