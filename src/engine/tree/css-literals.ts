export { blanked } from '../../css/literals.ts'
