import { column, page, text } from '../elements.ts'

export default {
  element: column(
    { ...page, padding: 96, gap: 36, justifyContent: 'center', backgroundColor: '#fdf6e3' },
    text(
      54,
      400,
      '#3b3024',
      '“A program is finished when nothing more can be taken out of it without someone noticing.”',
      { lineHeight: 1.3, paddingLeft: 40, borderLeft: '8px solid #cb4b16' },
    ),
    text(30, 700, '#8a7b66', 'From the handbook'),
  ),
}
