import { column, h, page, row, text } from '../elements.ts'

export default {
  element: row(
    { ...page, padding: 90, gap: 80, backgroundColor: '#e7e5e4' },
    column(
      {
        padding: '20px 20px 70px',
        backgroundColor: '#ffffff',
        transform: 'rotate(-6deg)',
        boxShadow: '0 16px 32px rgba(0, 0, 0, 0.25)',
      },
      h('div', { width: 320, height: 320, backgroundImage: 'linear-gradient(160deg, #0ea5e9, #fde047)' }),
    ),
    text(60, 700, '#292524', 'Ten days on the coast road, by bicycle', {
      width: 560,
      textShadow: '0 2px 4px rgba(0, 0, 0, 0.2)',
    }),
  ),
}
