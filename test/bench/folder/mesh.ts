import { column, page, text } from '../elements.ts'

export default {
  element: column(
    {
      ...page,
      padding: 80,
      gap: 20,
      justifyContent: 'flex-end',
      backgroundColor: '#0c0a1d',
      backgroundImage:
        'radial-gradient(circle at 15% 10%, rgba(236, 72, 153, 0.6), transparent 50%), radial-gradient(circle at 85% 30%, rgba(56, 189, 248, 0.5), transparent 55%)',
    },
    text(76, 700, '#ffffff', 'Everything new in the winter edition', { lineHeight: 1.1 }),
    text(32, 400, 'rgba(255, 255, 255, 0.7)', 'example.com/editions'),
  ),
}
