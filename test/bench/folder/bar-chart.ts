import { column, h, page, row, text } from '../elements.ts'

export default {
  element: column(
    { ...page, padding: 64, gap: 28, backgroundColor: '#ffffff' },
    text(52, 700, '#0f172a', 'Requests served this year, by month'),
    row(
      { flexGrow: 1, gap: 18, alignItems: 'flex-end' },
      ...'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ').map((month, at) =>
        column(
          { flexGrow: 1, gap: 10 },
          h('div', {
            height: 70 + ((at * 67) % 130) + at * 14,
            borderRadius: '10px 10px 0 0',
            backgroundImage: 'linear-gradient(180deg, #6366f1, #a5b4fc)',
          }),
          text(22, 400, '#64748b', month),
        ),
      ),
    ),
  ),
}
