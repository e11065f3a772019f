import { column, page, row, star, text } from '../elements.ts'

export default {
  element: column(
    { ...page, width: 1080, height: 1350, padding: 100, gap: 40, backgroundColor: '#052e16' },
    text(100, 700, '#bbf7d0', 'Five habits of teams that ship'),
    ...['Small changes', 'Quick tests', 'One owner', 'Written decisions', 'Rest'].map((habit) =>
      row(
        { gap: 28, paddingBottom: 28, borderBottom: '2px dashed #166534' },
        star('#4ade80'),
        text(52, 400, '#f0fdf4', habit),
      ),
    ),
  ),
  options: { width: 1080, height: 1350 },
}
