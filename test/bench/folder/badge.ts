import { page, row, star, text } from '../elements.ts'

export default {
  element: row(
    { ...page, width: 600, height: 200, padding: 40, gap: 20, backgroundColor: '#f4f4f5' },
    star('#eab308'),
    text(40, 700, '#18181b', 'Product of the week'),
  ),
  options: { width: 600, height: 200 },
}
